import type { Dataset } from "../../data/dataset.ts";
import { withStates } from "../../data/prepare/with-states.ts";
import { WhenceError } from "../../errors.ts";
import type { Graph } from "../../graph/graph.ts";
import { listOf } from "../../wording.ts";
import { checkAdjustment, minimalAdjustmentSets, type Problem } from "../identification/adjustment.ts";
import { adjustmentFormula, probability, product, sum, termsOf, type Formula } from "../identification/formula.ts";
import { runIdBriefly } from "../identification/id-algorithm.ts";
import { adjustingText, explainHedge } from "../identification/identify.ts";
import { findFrontDoor, findInstruments } from "../identification/instruments.ts";
import { cannotBeTold } from "../identification/pag.ts";
import { indexOfNode, isPag, namesOf } from "../structure/diagram.ts";
import { doublyRobust, regressionAdjustment } from "./adjusting.ts";
import type { Estimator, Setting } from "./estimator.ts";
import { linearFrontDoor, twoStageLeastSquares } from "./linear-routes.ts";
import { plugIn } from "./plug-in.ts";
import { valueText, type Question } from "./question.ts";
import { columnOf, sampleOf, stateColumn, variableOf, weightedMean } from "./sample.ts";

export const EFFECT_METHODS = [
  "regression",
  "doubly-robust",
  "instrument",
  "front-door",
  "formula",
  "network",
] as const;

export type EffectMethod = (typeof EFFECT_METHODS)[number];

/** How to get an effect out of the data. `variables` are those used beside the treatment and the outcome. */
export type Plan =
  | { method: "no-path" | "regression" | "doubly-robust" | "instrument" | "front-door"; variables: string[] }
  | { method: "formula"; variables: string[]; formula: Formula };

export interface Wishes {
  /** Default "auto": the network if there is one, else adjustment, else the front door, else the ID formula. */
  method?: "auto" | EffectMethod;
  /** Your own confounders. A list that the graph shows to be wrong is refused. */
  adjustFor?: string[];
  instrument?: string;
}

function instrumentPlan(problem: Problem, wanted: string | undefined): Plan {
  const { diagram, x, y } = problem;
  const found = findInstruments(problem).find(({ instrument, isPreTreatment }) =>
    wanted === undefined ? isPreTreatment : instrument === indexOfNode(diagram.names, wanted),
  );
  if (found)
    return { method: "instrument", variables: [diagram.names[found.instrument], ...namesOf(diagram, found.given)] };
  const [treatment, outcome] = namesOf(diagram, x).concat(namesOf(diagram, y));
  throw new WhenceError(
    "method-unfit",
    `${wanted === undefined ? "No variable is" : `${wanted} is not`} an instrument here: one must move ${treatment}, and bear on ${outcome} in no other way. Choose another method.`,
  );
}

function ownAdjustment(graph: Graph, problem: Problem, names: readonly string[]): number[] {
  const set = [...new Set(names)].map((name) => indexOfNode(graph.nodes, name));
  const { isValid, reason } = checkAdjustment(graph, problem, set);
  if (isValid) return set;
  throw new WhenceError("invalid-adjustment", `${reason} Change the list, or leave it out to use one that works.`);
}

/** Never an instrument unless asked for: that answers a narrower question, under stronger assumptions. */
export function planFor(graph: Graph, problem: Problem, question: Question, wishes: Wishes): Plan {
  const { diagram, x, y } = problem;
  const { treatment, outcome } = question.contrast;
  const { method = "auto", adjustFor, instrument } = wishes;
  if (problem.forbidden.size === 0) return { method: "no-path", variables: [] };
  const wantsInstrument = method === "instrument" || (method === "auto" && instrument !== undefined);
  if (isPag(graph) && (wantsInstrument || method === "front-door"))
    throw cannotBeTold("with circle marks, only adjustment is sound. Choose that method.");
  if (wantsInstrument) return instrumentPlan(problem, instrument);

  const set = adjustFor ? ownAdjustment(graph, problem, adjustFor) : minimalAdjustmentSets(problem, 20).at(0);
  if (set && method !== "front-door") {
    const variables = namesOf(diagram, set);
    if (method === "formula")
      return { method, variables, formula: adjustmentFormula([treatment], [outcome], variables) };
    if (method === "regression" || method === "doubly-robust") return { method, variables };
    return {
      method: question.treatment.levels === 2 && variables.length > 0 ? "doubly-robust" : "regression",
      variables,
    };
  }
  if (isPag(graph))
    throw cannotBeTold("no set of measured variables blocks every biasing path. Measure more of the common causes.");

  const { formula, hedge } = runIdBriefly(diagram, x, y);
  if (hedge) {
    const helper = findInstruments(problem).find(({ isPreTreatment }) => isPreTreatment);
    const remedy = helper
      ? `If the effect is linear, use ${diagram.names[helper.instrument]} as an instrument.`
      : "Measure the hidden cause, or run an experiment.";
    throw new WhenceError(
      "not-identifiable",
      `The effect of ${treatment} on ${outcome} cannot be worked out from the data alone: ${explainHedge(hedge, [treatment])}. ${remedy}`,
    );
  }
  if (method === "regression" || method === "doubly-robust") {
    throw new WhenceError(
      "method-unfit",
      "No set of measured variables blocks every biasing path, so adjustment would be biased. Choose the automatic method, which has a formula for this graph.",
    );
  }
  const door = method === "formula" ? undefined : findFrontDoor(problem);
  if (door) return { method: "front-door", variables: namesOf(diagram, door) };
  if (method === "front-door") {
    throw new WhenceError(
      "method-unfit",
      `No measured, unconfounded mediators carry all of the effect of ${treatment} on ${outcome}. Choose another method.`,
    );
  }
  const variables = [...new Set(termsOf(formula).flat())].filter((name) => name !== treatment && name !== outcome);
  return { method: "formula", variables, formula };
}

export const NO_PATH = "as no chain of arrows leads from the one to the other";

/** "adjusting for Age", "using Z as an instrument". */
export function planText({ method, variables }: Plan): string {
  switch (method) {
    case "no-path":
      return NO_PATH;
    case "instrument":
      return `using ${variables[0]} as an instrument${variables.length > 1 ? ` and ${adjustingText(variables.slice(1))}` : ""}`;
    case "front-door":
      return `following the effect through ${listOf(variables)}`;
    case "formula":
      return `by the do-calculus formula${variables.length > 0 ? ` over ${listOf(variables)}` : ""}`;
    default:
      return adjustingText(variables);
  }
}

export function settingOf(data: Dataset, question: Question, plan: Plan): Setting {
  const { treatment, outcome, from, to, contrast } = question;
  const labels = [valueText(contrast.from), valueText(contrast.to)] as const;
  if (plan.method !== "formula") {
    const others = plan.variables.map((name) => columnOf(variableOf(data, name)));
    return { sample: sampleOf(data, [treatment, outcome, ...others]), from, to, labels };
  }
  if (!treatment.levels) {
    throw new WhenceError(
      "method-unfit",
      `The formula for this effect compares groups, but ${treatment.name} is continuous. Discretize it, and compare two of its intervals.`,
    );
  }
  const continuous = plan.variables.filter((name) => variableOf(data, name).type === "continuous");
  const others = plan.variables.map((name) =>
    stateColumn(variableOf(continuous.length > 0 ? withStates(data) : data, name)),
  );
  const sample = sampleOf(data, [treatment, outcome, ...others]);
  if (continuous.length > 0)
    sample.warnings.push(
      `${listOf(continuous)} had to be cut into intervals, which can leave some confounding behind.`,
    );
  return { sample, from, to, labels };
}

function frontDoorFormula(treatment: string, outcome: string, mediators: string[]): Formula {
  return sum(
    mediators,
    product([probability(mediators, [treatment]), adjustmentFormula(mediators, [outcome], [treatment])]),
  );
}

export function estimatorOf(setting: Setting, plan: Plan): Estimator {
  const [treatment, outcome, ...others] = setting.sample.columns;
  switch (plan.method) {
    case "regression":
      return regressionAdjustment(setting);
    case "doubly-robust":
      return doublyRobust(setting);
    case "instrument":
      return twoStageLeastSquares(setting);
    case "formula":
      return plugIn(setting, plan.formula);
    case "front-door":
      return [treatment, ...others].every(({ levels }) => levels)
        ? plugIn(setting, frontDoorFormula(treatment.name, outcome.name, plan.variables))
        : linearFrontDoor(setting);
    case "no-path":
      return {
        levels(weights) {
          const mean = weightedMean(outcome.cells, weights);
          return [mean, mean];
        },
        assumptions: [],
        warnings: [],
      };
  }
}
