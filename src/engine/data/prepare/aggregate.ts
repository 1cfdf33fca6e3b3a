import { WhenceError } from "../../errors.ts";
import type { Variable } from "../dataset.ts";
import { leastSquaresCutter } from "./discretize/least-squares.ts";
import { sampleOf } from "./discretize/sample.ts";
import { countUpTo, intervalOf } from "./intervals.ts";
import { weighStates } from "./learning-weights.ts";
import type { Aggregate } from "./recipe.ts";
import type { PreparationChange } from "./records.ts";
import { recodeStates } from "./states.ts";

export function aggregateName({ name, values }: Aggregate): string {
  return name ?? `_${values.join("+")}`;
}

/** Why these aggregates cannot apply to these states, if they cannot. */
export function aggregationProblem(states: readonly string[], aggregates: readonly Aggregate[]): string | undefined {
  const used = new Set<string>();
  for (const value of aggregates.flatMap(({ values }) => [...new Set(values)])) {
    if (used.has(value)) return `"${value}" is in two aggregates. Remove it from one.`;
    used.add(value);
  }
  const names = new Set(states.filter((state) => !used.has(state)));
  for (const name of aggregates.map(aggregateName)) {
    if (names.has(name)) return `Two states would be named "${name}". Give the aggregate another name.`;
    names.add(name);
  }
  return undefined;
}

/** Each aggregate takes the place of its first state. The filtered state is never merged; absent values are passed over. */
export function aggregateStates(
  variable: Variable,
  aggregates: readonly Aggregate[],
  fileName: string,
): { variable: Variable; changes: PreparationChange[] } {
  const original = variable.states!;
  const problem = aggregationProblem(original, aggregates);
  if (problem) throw new WhenceError("invalid-aggregate", `${fileName}, column ${variable.name}: ${problem}`);

  const names = new Map(
    aggregates.flatMap((aggregate) => aggregate.values.map((value) => [value, aggregateName(aggregate)])),
  );
  const renamed = original.map((state, index) =>
    index === variable.filteredState ? state : (names.get(state) ?? state),
  );
  const places = new Map([...new Set(renamed)].map((state, index) => [state, index]));
  const merged = recodeStates(
    variable,
    [...places.keys()],
    renamed.map((state) => places.get(state)!),
  );
  const cells = weighStates(merged.codes!, places.size);
  const changes = aggregates
    .map(aggregateName)
    .filter((state) => places.has(state))
    .map((state): PreparationChange => ({
      kind: "aggregated",
      variable: variable.name,
      state,
      values: original.filter((_, index) => renamed[index] === state),
      cells: cells[places.get(state)!],
    }));
  if (changes.length === 0) return { variable, changes };

  const losesOrder =
    variable.type === "ordinal" && renamed.filter((state, index) => state !== renamed[index - 1]).length > places.size;
  if (losesOrder) {
    const message =
      "An aggregate joins states that are not neighbours, so it is now discrete and not ordinal. To keep the order, merge only neighbours.";
    changes.push({ kind: "warning", variable: variable.name, message });
  }
  // A merged state stands for no one number.
  return {
    variable: { ...merged, type: losesOrder ? "discrete" : variable.type, values: undefined, isFiltered: undefined },
    changes,
  };
}

/** How one state goes with a state t of a target. */
export interface StateCorrelation {
  state: string;
  /** The weight of its learning rows where the target is known. */
  weight: number;
  /** P(t | state) − P(t), in percentage points. NaN when `weight` is 0. */
  difference: number;
}

export interface Correlations {
  /** P(t), in percent. */
  baseline: number;
  states: StateCorrelation[];
}

/** Over the rows where both variables are observed. */
export function stateCorrelations(
  variable: Variable,
  target: Variable,
  targetState: number,
  weights?: Float64Array,
): Correlations {
  const states = variable.states!.slice(0, variable.filteredState);
  const totals = new Float64Array(states.length);
  const hits = new Float64Array(states.length);
  let [total, hit] = [0, 0];
  variable.codes!.forEach((code, row) => {
    const outcome = target.codes![row];
    if (code < 0 || code >= states.length || outcome < 0 || variable.isImputed?.[row] || target.isImputed?.[row])
      return;
    const weight = weights ? weights[row] : 1;
    totals[code] += weight;
    total += weight;
    if (outcome !== targetState) return;
    hits[code] += weight;
    hit += weight;
  });
  const baseline = (100 * hit) / total;
  return {
    baseline,
    states: states.map((state, code) => ({
      state,
      weight: totals[code],
      difference: (100 * hits[code]) / totals[code] - baseline,
    })),
  };
}

/** Thresholds on the differences for at most `count` groups, keeping the most of their variance. */
export function correlationThresholds(states: readonly StateCorrelation[], count: number): number[] {
  const values = Float64Array.from(states, ({ difference }) => difference);
  const sample = sampleOf(
    { name: "difference", type: "continuous", values },
    Float64Array.from(states, ({ weight }) => weight),
  );
  if (sample.values.length < 2) return [];
  // Two decimals read better, where they give the same groups.
  return leastSquaresCutter(
    sample,
    0,
  )(count).map((cut) => {
    const rounded = Number(cut.toFixed(2)) + 0;
    return countUpTo(sample.values, rounded) === countUpTo(sample.values, cut) ? rounded : cut;
  });
}

/** The states between neighbouring thresholds become one. A state with no evidence counts as no different from the rest. */
export function aggregatesBetween(states: readonly StateCorrelation[], thresholds: readonly number[]): Aggregate[] {
  const groups = Array.from({ length: thresholds.length + 1 }, (): string[] => []);
  for (const { state, difference } of states) groups[intervalOf(difference || 0, thresholds)].push(state);
  return groups.filter((values) => values.length > 1).map((values) => ({ values }));
}
