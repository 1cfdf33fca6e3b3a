import { WhenceError } from "../../errors.ts";
import type { Edge, Graph } from "../../graph/graph.ts";
import type { Network } from "../../network/network.ts";
import { isQuantum } from "../../network/quantum/parts.ts";
import { listOf } from "../../wording.ts";
import { isNetwork, structureOf } from "../model.ts";
import { whyNotEstablished } from "../quantum/structure.ts";
import { checkFields } from "../query-fields.ts";
import { indexOfNode, isPag, isUndecided, namesOf } from "../structure/diagram.ts";
import { GRAPH_IS_RIGHT } from "../wording.ts";
import { checkAdjustment, minimalAdjustmentSets, type AdjustmentCheck, type Problem } from "./adjustment.ts";
import { adjustmentFormula, probability, type Formula } from "./formula.ts";
import { runIdBriefly, type Hedge } from "./id-algorithm.ts";
import { findFrontDoor, findInstruments } from "./instruments.ts";
import { writeFormula } from "./notation.ts";
import { cannotBeTold } from "./pag.ts";
import { isEquivalenceClass, questionNodes, readingsOf, type Reading } from "./readings.ts";

export interface IdentificationQuery {
  treatment: string | string[];
  outcome: string | string[];
  /** Asks for the effect among the cases with given values of these nodes. */
  given?: string[];
  /** A list of confounders to check. */
  adjustFor?: string[];
}

export interface Instrument {
  instrument: string;
  /** What must be held fixed for it to be one. */
  given: string[];
  /** False when it, or a node in `given`, is affected by the treatment. */
  isPreTreatment: boolean;
}

export interface Identification {
  /** Whether the observed variables fix the effect, whatever the form of the mechanisms. */
  isIdentifiable: boolean;
  /** How, or why not, in plain words. */
  summary: string;
  assumptions: string[];
  formula?: Formula;
  formulaText?: string;
  hedge?: Hedge;
  /** The minimal ones, smallest first. `[[]]` means that no adjustment is needed, and `[]` that none will do. */
  adjustmentSets: string[][];
  hasMoreAdjustmentSets: boolean;
  /** The verdict on `adjustFor`. */
  check?: AdjustmentCheck;
  frontDoor?: string[];
  /** These identify an effect only if it is linear. */
  instruments: Instrument[];
  /** The undirected edges on which the effect depends. */
  undecidedEdges: Edge[];
}

const MOST_SETS = 100;

const NOTHING = {
  isIdentifiable: false,
  adjustmentSets: [],
  hasMoreAdjustmentSets: false,
  instruments: [],
  undecidedEdges: [],
};

export function explainHedge(hedge: Hedge, treatments: readonly string[]): string {
  const confounded = listOf(hedge.outer.filter((name) => treatments.includes(name)));
  return (
    `hidden common causes tie ${confounded} to ${listOf(hedge.inner)}, which lie${hedge.inner.length === 1 ? "s" : ""} on the route of the effect, ` +
    "so two worlds with different effects could give exactly the same data"
  );
}

export function adjustingText(set: readonly string[]): string {
  return set.length === 0 ? "with no adjustment" : `adjusting for ${listOf(set)}`;
}

export function assumptionsOfGraph(graph: Graph): string[] {
  if (isPag(graph))
    return [
      "The graph is right, whichever way its circle marks are read, and the rows were not selected by their values.",
    ];
  if (!graph.edges.some(isUndecided)) return [GRAPH_IS_RIGHT];
  const proviso = isEquivalenceClass(graph) ? "a loop or a new pair of colliding arrows" : "a loop";
  return [GRAPH_IS_RIGHT, `Each undirected edge may point either way, short of making ${proviso}.`];
}

function checkEverywhere(graph: Graph, readings: readonly Reading[], names: readonly string[]): AdjustmentCheck {
  const set = [...new Set(names)].map((name) => indexOfNode(graph.nodes, name));
  const checks = readings.map(({ problem }) => checkAdjustment(graph, problem, set));
  const failed = checks.findIndex((check) => !check.isValid);
  if (failed === -1 || readings.length === 1) return checks[0];
  const supposed = listOf(readings[failed].directions.map(({ from, to }) => `${from} → ${to}`));
  return { isValid: false, reason: `Suppose ${supposed}, as the graph allows. ${checks[failed].reason}` };
}

function identifyIn(graph: Graph, problem: Problem, given: readonly number[]): Omit<Identification, "assumptions"> {
  const { diagram, x, y, forbidden } = problem;
  const named = (nodes: readonly number[]): string[] => namesOf(diagram, nodes);
  const [treatments, outcomes] = [named(x), named(y)];
  const effect = `The effect of ${listOf(treatments)} on ${listOf(outcomes)}`;
  // Sets, doors and instruments are for the effect in the whole population; the last two need a single diagram.
  const isPlain = given.length === 0;
  const isWhole = isPlain && !graph.edges.some(isUndecided) && !isPag(graph);
  const sets = isPlain ? minimalAdjustmentSets(problem, MOST_SETS + 1).map(named) : [];
  const door = isWhole ? findFrontDoor(problem) : undefined;
  const instruments = (isWhole ? findInstruments(problem) : []).map((found) => ({
    ...found,
    instrument: diagram.names[found.instrument],
    given: named(found.given),
  }));
  const found = {
    ...NOTHING,
    adjustmentSets: sets.slice(0, MOST_SETS),
    hasMoreAdjustmentSets: sets.length > MOST_SETS,
    instruments,
    ...(door && { frontDoor: named(door) }),
  };
  const identified = (formula: Formula, summary: string): ReturnType<typeof identifyIn> => ({
    ...found,
    isIdentifiable: true,
    summary,
    formula,
    formulaText: writeFormula({ treatments, outcomes, given: named(given) }, formula),
  });

  if (isPlain && forbidden.size === 0) {
    return identified(
      probability(outcomes),
      `${effect} is zero, as no chain of arrows leads from the one to the other.`,
    );
  }
  if (sets.length > 0) {
    const how =
      sets[0].length === 0 ? "with no adjustment, as no biasing path is open" : `by ${adjustingText(sets[0])}`;
    return identified(
      adjustmentFormula(treatments, outcomes, sets[0]),
      `${effect} can be worked out from the data ${how}.`,
    );
  }
  if (isPag(graph))
    throw cannotBeTold("no set of measured variables blocks every biasing path. Measure more of the common causes.");
  const { formula, hedge } = runIdBriefly(diagram, x, y, given);
  if (formula) {
    const how = door
      ? `through the front door, by following it through ${listOf(named(door))}`
      : "with the do-calculus";
    return identified(
      formula,
      `${effect} can be worked out from the data ${how}${isPlain ? ", though no adjustment will do" : ""}.`,
    );
  }
  const remedy = instruments[0]?.isPreTreatment
    ? `; if the effect is linear, ${instruments[0].instrument} can serve as an instrument`
    : "";
  return {
    ...found,
    hedge,
    summary: `${effect} cannot be worked out from the data alone: ${explainHedge(hedge, treatments)}${remedy}.`,
  };
}

export function checkMeasured(graph: Graph, names: readonly string[]): void {
  const latent = names.find((name) => graph.latents?.includes(name));
  if (latent === undefined) return;
  throw new WhenceError(
    "not-measured",
    `${latent} was not measured, so the data cannot speak of it. Choose a measured variable.`,
  );
}

/** Whether and how P(outcome | do(treatment), given) follows from observed data. */
export function identifyEffect(model: Graph | Network, query: IdentificationQuery): Identification {
  checkFields(query, ["treatment", "outcome", "given", "adjustFor"]);
  const graph = structureOf(model);
  const [treatments, outcomes] = [[query.treatment].flat(), [query.outcome].flat()];
  const [x, y] = questionNodes(graph, treatments, outcomes);
  const given = [...new Set(query.given)].map((name) => indexOfNode(graph.nodes, name));
  const doubt =
    isNetwork(model) && isQuantum(model) && whyNotEstablished(model, treatments, [...outcomes, ...(query.given ?? [])]);
  if (doubt) return { ...NOTHING, summary: doubt, assumptions: [GRAPH_IS_RIGHT] };
  checkMeasured(graph, [...treatments, ...outcomes, ...(query.given ?? [])]);
  const repeated = given.find((node) => x.includes(node) || y.includes(node));
  if (repeated !== undefined) {
    throw new WhenceError(
      "invalid-query",
      `${graph.nodes[repeated]} is asked about, so it cannot also be given. Take it off that list.`,
    );
  }
  if (given.length > 0 && (isPag(graph) || graph.edges.some(isUndecided))) {
    throw new WhenceError(
      "direction-unknown",
      "An effect within a subgroup needs a direction on every edge. Give them one, or ask about all cases.",
    );
  }
  const assumptions = assumptionsOfGraph(graph);
  try {
    const readings = readingsOf(graph, x, y);
    const check = query.adjustFor && { check: checkEverywhere(graph, readings, query.adjustFor) };
    const answers = readings.map(({ problem }) => identifyIn(graph, problem, given));
    if (answers.every(({ formulaText }) => formulaText === answers[0].formulaText)) {
      const isShared = (set: string[]): boolean => checkEverywhere(graph, readings, set).isValid;
      return { ...answers[0], adjustmentSets: answers[0].adjustmentSets.filter(isShared), assumptions, ...check };
    }
    const undecidedEdges = readings[0].directions.map((edge): Edge => ({ ...edge, toMark: "tail" }));
    const edges = listOf(undecidedEdges.map(({ from, to }) => `${from} — ${to}`));
    const summary = `The effect of ${listOf(treatments)} on ${listOf(outcomes)} depends on the direction of ${edges}, which the graph leaves open.`;
    return { ...NOTHING, summary, assumptions, undecidedEdges, ...check };
  } catch (error) {
    if (error instanceof WhenceError && error.code === "not-identifiable")
      return { ...NOTHING, summary: error.message, assumptions };
    throw error;
  }
}

/** The verdict of `identifyEffect` alone. */
export function isIdentifiable(model: Graph | Network, query: IdentificationQuery): boolean {
  return identifyEffect(model, query).isIdentifiable;
}
