import { entryOf } from "../../entry-of.ts";
import { WhenceError } from "../../errors.ts";
import type { RunOptions } from "../../run.ts";
import { isModelled, takeRows } from "../dataset.ts";
import type { Dataset, Variable } from "../dataset.ts";
import { aggregateStates } from "./aggregate.ts";
import { MANUAL_KEYWORD, METHODS } from "./discretize/methods.ts";
import { selectRows } from "./filters.ts";
import { processGaps } from "./gaps.ts";
import { learningWeights, weighStates } from "./learning-weights.ts";
import { linkColumns, withNodeNames } from "./links.ts";
import { DEFAULT_DISCRETIZATION } from "./recipe.ts";
import type { Preparation } from "./recipe.ts";
import type { PreparationChange } from "./records.ts";
import { sampledRows } from "./source-rows.ts";
import { dropStates } from "./states.ts";
import { weighRows } from "./weights.ts";
import { discretize } from "./with-states.ts";

/** A state whose rows were all removed goes with them. */
function withoutEmptied(variable: Variable, before: Variable): Variable {
  const kept = variable.isFiltered?.includes(1) ? variable : { ...variable, isFiltered: undefined };
  if (!variable.codes || !variable.states || variable.type === "continuous" || variable.type === "split") return kept;
  const had = weighStates(before.codes!, variable.states.length);
  const has = weighStates(variable.codes, variable.states.length);
  return dropStates(
    kept,
    Array.from(has, (count, state) => count === 0 && had[state] > 0),
  );
}

function keepRows(typed: Dataset, rows: Int32Array): Dataset {
  const data = takeRows(typed, rows);
  if (data.rows === 0 || data.isTest?.includes(0) === false) {
    const left = data.rows === 0 ? "row" : "learning row";
    throw new WhenceError("no-rows", `${typed.name}: the filters leave no ${left}. Loosen or delete some of them.`);
  }
  return {
    ...data,
    variables: data.variables.map((variable, index) => withoutEmptied(variable, typed.variables[index])),
  };
}

function renumbered(change: PreparationChange, numberOf: (row: number) => number): PreparationChange {
  return "rows" in change ? { ...change, rows: change.rows.map(numberOf) } : change;
}

function withMethodClass(variable: Variable): Variable {
  const method = variable.discretization?.obtained;
  if (!method || method === "none") return variable;
  return { ...variable, classes: [method === "manual" ? MANUAL_KEYWORD : METHODS[method].keyword] };
}

/** The first half of `prepare`: filters, weights, gaps and links. It is what aggregation and discretization start from. */
export function cleanRows(typed: Dataset, recipe: Preparation): Dataset {
  const { kept, changes: removals } = selectRows(typed, recipe);
  const selected = kept ? keepRows(typed, kept) : typed;
  const sampled = sampledRows(typed);
  const beforeSampling = (row: number): number => (sampled ? sampled[row] : row);
  const sourceRow = (row: number): number => beforeSampling(kept ? kept[row] : row);
  const changes = removals.map((change) => renumbered(change, beforeSampling));
  const { weights, change: normalization } = weighRows(selected, recipe.normalizeWeights ?? true, sourceRow);
  if (normalization) changes.push(normalization);

  const learning = learningWeights({ ...selected, weights });
  const variables = selected.variables.map((original) => {
    const processing = entryOf(recipe.variables, original.name)?.whenMissing;
    if (!processing || !isModelled(original)) return original;
    const { variable, change } = processGaps(original, processing, learning, typed.name);
    if (change) changes.push(renumbered(change, sourceRow));
    return variable;
  });
  const cleaned = { ...selected, variables, weights, changes };
  return recipe.association ? linkColumns(cleaned, recipe.association) : cleaned;
}

function withoutIntervals(variable: Variable): Variable {
  if (!variable.codes) return variable;
  return { ...variable, states: undefined, codes: undefined, thresholds: undefined, filteredState: undefined };
}

/** Aggregates discrete states, and notes on each continuous variable how it is to be cut. */
export function planStates(cleaned: Dataset, recipe: Preparation): Dataset {
  const changes = [...(cleaned.changes ?? [])];
  const variables = cleaned.variables.map((variable): Variable => {
    const { discretization, aggregates } = entryOf(recipe.variables, variable.name) ?? {};
    if (variable.type === "continuous") {
      if (variable.linkedColumn !== undefined && !discretization) return variable;
      return {
        ...withoutIntervals(variable),
        discretization: { asked: discretization ?? recipe.defaultDiscretization ?? DEFAULT_DISCRETIZATION },
      };
    }
    if (!aggregates || !isModelled(variable)) return variable;
    const aggregated = aggregateStates(variable, aggregates, cleaned.name);
    changes.push(...aggregated.changes);
    return aggregated.variable;
  });
  return { ...cleaned, variables, changes };
}

/**
 * Applies a recipe to a typed table: filters, weights, gaps, aggregates and thresholds, in that order.
 * Variables on the default discretization wait for `withStates`, since many analyses need only their numbers.
 */
export function prepare(typed: Dataset, recipe: Preparation, options?: RunOptions): Dataset {
  const planned = planStates(cleanRows(typed, recipe), recipe);
  const { discretizationClasses, association } = recipe;
  // A supervised method names its target as a column, so an association cuts every column before it renames any.
  const cutsAll = discretizationClasses || association !== undefined;
  const cut = discretize(
    planned,
    ({ name }) => cutsAll || entryOf(recipe.variables, name)?.discretization !== undefined,
    options,
  );
  const data = discretizationClasses ? { ...cut, variables: cut.variables.map(withMethodClass) } : cut;
  return association ? withNodeNames(data, association) : data;
}
