import { WhenceError } from "../../errors.ts";
import { isModelled } from "../dataset.ts";
import type { Dataset, Variable } from "../dataset.ts";
import { aggregatesBetween, correlationThresholds, stateCorrelations } from "./aggregate.ts";
import type { Correlations } from "./aggregate.ts";
import { writeDiscretizations } from "./discretize/dictionary.ts";
import { askedOf, Discretizer } from "./discretize/discretizer.ts";
import type { Cuts } from "./discretize/discretizer.ts";
import { sampleOf } from "./discretize/sample.ts";
import type { Sample } from "./discretize/sample.ts";
import { learningWeights, weighStates } from "./learning-weights.ts";
import { cleanRows, planStates } from "./prepare.ts";
import type { Aggregate, Discretization, Preparation } from "./recipe.ts";

export interface TargetState {
  target: string;
  state: string;
}

export interface StateShare {
  state: string;
  /** Of the weighted learning rows that have a value. */
  share: number;
}

export interface SplitCode {
  code: string;
  rows: number;
  isTest: boolean;
}

function variableOf(data: Dataset, name: string): Variable {
  const variable = data.variables.find((candidate) => candidate.name === name);
  if (!variable) throw new WhenceError("unknown-variable", `${data.name} has no column named ${name}. Choose another.`);
  return variable;
}

/** What a recipe would make of single variables, for an editor that cannot wait for the whole table. */
export class PreparationPreview {
  private readonly cleaned: Dataset;
  private readonly recipe: Preparation;
  private readonly weights: Float64Array | undefined;
  private plan?: { data: Dataset; discretizer: Discretizer };
  private latest?: { name: string; sample: Sample };

  constructor(typed: Dataset, recipe: Preparation) {
    this.cleaned = cleanRows(typed, recipe);
    this.recipe = recipe;
    this.weights = learningWeights(this.cleaned);
  }

  /** Made on first need, so that a faulty aggregate can still be shown and deleted. */
  private planned(): { data: Dataset; discretizer: Discretizer } {
    if (this.plan) return this.plan;
    const data = planStates(this.cleaned, this.recipe);
    return (this.plan = { data, discretizer: new Discretizer(data) });
  }

  private finalVariable(name: string): Variable {
    const { data, discretizer } = this.planned();
    return discretizer.withStates(variableOf(data, name));
  }

  distribution(name: string): Sample {
    if (this.latest?.name !== name)
      this.latest = { name, sample: sampleOf(variableOf(this.cleaned, name), this.weights) };
    return this.latest.sample;
  }

  /** By the recipe's method, or by `asked`. */
  cuts(name: string, asked?: Discretization): Cuts {
    const { data, discretizer } = this.planned();
    const variable = variableOf(data, name);
    return discretizer.cut(variable, asked ?? askedOf(variable), this.distribution(name));
  }

  /** Before aggregation, and without the filtered state. */
  shares(name: string): StateShare[] {
    const { codes, states, filteredState } = variableOf(this.cleaned, name);
    const weights = weighStates(codes!, states!.length, this.weights);
    const total = weights.reduce((sum, weight) => sum + weight, 0);
    return states!.slice(0, filteredState).map((state, index) => ({ state, share: weights[index] / total }));
  }

  /** After aggregation or discretization. */
  finalStates(name: string): string[] {
    return this.finalVariable(name).states ?? [];
  }

  correlations(names: readonly string[], { target, state }: TargetState): Correlations[] {
    const outcome = this.finalVariable(target);
    const index = isModelled(outcome) ? outcome.states!.indexOf(state) : -1;
    if (index < 0) throw new WhenceError("unknown-state", `${target} has no state named ${state}. Choose another.`);
    const variables = new Map(this.cleaned.variables.map((variable) => [variable.name, variable]));
    return names.map((name) => stateCorrelations(variables.get(name)!, outcome, index, this.weights));
  }

  /** Per variable, the aggregates that leave it at most `count` states. One that has no more than that gets none. */
  aggregates(names: readonly string[], target: TargetState, count: number): Aggregate[][] {
    return this.correlations(names, target).map(({ states }) =>
      states.length <= count ? [] : aggregatesBetween(states, correlationThresholds(states, count)),
    );
  }

  /** The sum of a weight column as it was read, and the number of rows. */
  weightTotal(name: string): { rows: number; total: number } {
    return {
      rows: this.cleaned.rows,
      total: variableOf(this.cleaned, name).values!.reduce((sum, weight) => sum + weight, 0),
    };
  }

  splitCodes(name: string): SplitCode[] {
    const { codes, states } = variableOf(this.cleaned, name);
    const counts = weighStates(codes!, states!.length);
    return states!.map((code, index) => ({
      code,
      rows: counts[index],
      isTest: this.cleaned.isTest?.[codes!.indexOf(index)] === 1,
    }));
  }

  dictionary(): string {
    return writeDiscretizations(this.planned().data);
  }
}
