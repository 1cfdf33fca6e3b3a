import type { RunOptions } from "../../../run.ts";
import { countOf } from "../../../wording.ts";
import { isModelled, MISSING } from "../../dataset.ts";
import type { Dataset, Variable } from "../../dataset.ts";
import { FILTERED_STATE, intervalNames, intervalOf } from "../intervals.ts";
import { learningWeights } from "../learning-weights.ts";
import { DEFAULT_DISCRETIZATION } from "../recipe.ts";
import type { AutomaticDiscretization, Discretization, DiscretizationMethod } from "../recipe.ts";
import type { DiscretizationRecord } from "../records.ts";
import { densityCuts } from "./density.ts";
import { equalDistanceCuts, equalFrequencyCuts, normalizedEqualDistanceCuts } from "./equal.ts";
import { forestCuts } from "./forest.ts";
import { kMeansCuts } from "./k-means.ts";
import { leastSquaresCutter } from "./least-squares.ts";
import { DEFAULT_INTERVALS, DEFAULT_SEED, METHODS } from "./methods.ts";
import { rSquared, sampleOf, totalOf } from "./sample.ts";
import type { Cutter, Sample } from "./sample.ts";
import { labelledRows, perturbedTreeCuts, treeCuts } from "./tree.ts";
import type { Target } from "./tree.ts";
import { cutSample } from "./univariate.ts";
import { mostVoted } from "./votes.ts";

export interface Cuts extends DiscretizationRecord {
  thresholds: number[];
}

export function askedOf(variable: Variable): Discretization {
  const { discretization, thresholds } = variable;
  return discretization?.asked ?? (thresholds ? { method: "manual", thresholds } : DEFAULT_DISCRETIZATION);
}

/** The variable with the states and codes that `thresholds` give it. */
function applyThresholds(variable: Variable, thresholds: number[]): Variable {
  const { isFiltered } = variable;
  const values = variable.values!;
  const states = intervalNames(thresholds);
  const filteredState = isFiltered ? states.push(FILTERED_STATE) - 1 : undefined;
  const cuts = Float64Array.from(thresholds);
  const codes = new Int32Array(values.length);
  for (let row = 0; row < codes.length; row++)
    codes[row] = isFiltered?.[row] ? filteredState! : intervalOf(values[row], cuts);
  return { ...variable, states, codes, thresholds, filteredState };
}

function forestKey(asked: Discretization): string {
  if (asked.method === "manual") return "";
  return JSON.stringify([asked.method, METHODS[asked.method].supervised && asked.target]);
}

/** Finds thresholds for the continuous variables of one data set, sharing targets and forests among them. */
export class Discretizer {
  private readonly weights: Float64Array | undefined;
  private readonly targets = new Map<string | undefined, Target | string>();
  private readonly ballots = new Map<Variable, number[][]>();

  constructor(
    private readonly data: Dataset,
    private readonly options: RunOptions = {},
  ) {
    this.weights = learningWeights(data);
  }

  /** A continuous variable with its states; any other as it is. */
  withStates(variable: Variable): Variable {
    if (variable.type !== "continuous" || variable.codes) return variable;
    const { thresholds, ...discretization } = this.cut(variable, askedOf(variable));
    return { ...applyThresholds(variable, thresholds), discretization };
  }

  cut(variable: Variable, asked: Discretization, sample: Sample = sampleOf(variable, this.weights)): Cuts {
    function result(obtained: Cuts["obtained"], thresholds: number[], note?: string): Cuts {
      return { asked, obtained, thresholds, note, r2: rSquared(sample, thresholds) };
    }
    if (asked.method === "manual") return result("manual", asked.thresholds);
    if (sample.values.length < 2) return result("none", [], "The learning rows hold fewer than two different values.");

    let failure: string | undefined;
    for (const method of new Set([asked.method, asked.fallback ?? "r2-genopt", "r2-genopt"] as const)) {
      const outcome = this.attempt(variable, sample, { ...asked, method });
      if (typeof outcome !== "string" && outcome.length > 0) {
        const wanted = asked.intervals ?? DEFAULT_INTERVALS;
        const count = `${countOf(outcome.length + 1, "interval")} obtained, ${wanted} asked for.`;
        return result(method, outcome, failure ?? (outcome.length + 1 === wanted ? undefined : count));
      }
      failure ??= typeof outcome === "string" ? outcome : this.explainNoCut(asked);
    }
    // With no minimum weight, two different values can always be separated.
    return result("equal-frequency", equalFrequencyCuts(sample, asked.intervals ?? DEFAULT_INTERVALS, 0), failure);
  }

  private explainNoCut({ method, target }: AutomaticDiscretization): string {
    const { label, supervised } = METHODS[method];
    return supervised
      ? `No cut tells enough about ${target}. Choose another target, or a method without one.`
      : `${label} found no cut that leaves the minimum weight on both sides.`;
  }

  /** The thresholds, or why the method cannot run. */
  private attempt(variable: Variable, sample: Sample, asked: AutomaticDiscretization): number[] | string {
    const { method, intervals = DEFAULT_INTERVALS, seed = DEFAULT_SEED } = asked;
    const { supervised, multivariate, scalable } = METHODS[method];
    const minWeight = asked.minWeight ?? METHODS[method].minWeight;
    // The allowance keeps an interval of exactly the minimum weight from failing on rounding.
    const least = minWeight * totalOf(sample) * (1 - 1e-9);
    if (supervised && asked.target === variable.name) return "A variable cannot be its own target.";
    const target = supervised ? this.targetOf(asked.target) : undefined;
    if (typeof target === "string") return target;

    if (multivariate) {
      if (!this.ballots.has(variable)) {
        const group = this.groupOf(variable, asked);
        if (!target && group.length < 2) return `${METHODS[method].label} needs at least two variables.`;
        const ballots = forestCuts(group, this.weights, { ...this.options, target, minWeight, seed });
        group.forEach((member, index) => this.ballots.set(member, ballots[index]));
      }
      return mostVoted(sample, this.ballots.get(variable)!, intervals, least);
    }
    if (target) {
      const rows = labelledRows(variable, this.weights, sample, target);
      return method === "tree"
        ? treeCuts(rows, intervals, least)
        : perturbedTreeCuts(rows, sample, intervals, least, seed);
    }
    const options = { ...(scalable && asked), intervals, chooseCount: method === "r2-genopt-star" };
    return cutSample(sample, options, (stretch) => cutterOf(method, stretch, least, seed));
  }

  /** The variables that share a forest: those with the same method and target. The first one's settings grow it. */
  private groupOf(variable: Variable, asked: AutomaticDiscretization): Variable[] {
    const key = forestKey(asked);
    if (forestKey(askedOf(variable)) !== key) return [variable];
    const isTarget = (other: Variable): boolean =>
      METHODS[asked.method].supervised === true && other.name === asked.target;
    return this.data.variables.filter(
      (other) => other.type === "continuous" && !isTarget(other) && forestKey(askedOf(other)) === key,
    );
  }

  private targetOf(name: string | undefined): Target | string {
    if (!this.targets.has(name)) this.targets.set(name, this.readTarget(name));
    return this.targets.get(name)!;
  }

  private readTarget(name: string | undefined): Target | string {
    if (name === undefined) return "This method needs a target. Choose one.";
    const variable = this.data.variables.find((candidate) => candidate.name === name);
    if (!variable || !isModelled(variable))
      return `The target ${name} is not among the variables in use. Choose another.`;
    const asked = askedOf(variable);
    const isCircular =
      !variable.codes && asked.method !== "manual" && METHODS[asked.method].supervised && asked.target !== name;
    if (isCircular) return `The target ${name} has a target of its own. Give it thresholds by another method.`;
    const { codes, states, filteredState, isImputed } = this.withStates(variable);
    return {
      codes: codes!.map((code, row) => (code === filteredState || isImputed?.[row] ? MISSING : code)),
      classes: states!.length,
    };
  }
}

function cutterOf(method: DiscretizationMethod, sample: Sample, least: number, seed: number): Cutter {
  switch (method) {
    case "k-means":
      return (intervals) => kMeansCuts(sample, intervals, least, seed);
    case "density":
      return (intervals) => densityCuts(sample, intervals, least);
    case "normalized-equal-distance":
      return (intervals) => normalizedEqualDistanceCuts(sample, intervals, least);
    case "equal-distance":
      return (intervals) => equalDistanceCuts(sample, intervals, least);
    case "equal-frequency":
      return (intervals) => equalFrequencyCuts(sample, intervals, least);
    default:
      return leastSquaresCutter(sample, least);
  }
}
