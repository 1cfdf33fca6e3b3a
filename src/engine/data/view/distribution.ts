import { MISSING, type Variable } from "../dataset.ts";
import { tidy } from "../prepare/intervals.ts";
import { isMissingCell } from "../summarize.ts";
import { isFilteredCell, isMeasured, observedState, observedValue } from "./cells.ts";

export type Quartiles = [min: number, lower: number, median: number, upper: number, max: number];

interface Gaps {
  missing: number;
  filtered: number;
}

export interface NumberDistribution extends Gaps {
  kind: "numbers";
  count: number;
  mean: number;
  standardDeviation: number;
  quartiles: Quartiles;
  /** Bin i holds the values from `edges[i]` up to, but without, `edges[i + 1]`. */
  edges: number[];
  bins: number[];
}

export interface StateDistribution extends Gaps {
  kind: "states";
  count: number;
  distinct: number;
  states: { name: string; count: number }[];
}

export type Distribution = NumberDistribution | StateDistribution;

const MOST_BINS = 32;

/** Interpolated between neighbours, as R and NumPy do by default. */
export function quartilesOf(sorted: Float64Array): Quartiles {
  function at(share: number): number {
    const place = share * (sorted.length - 1);
    const [below, above] = [sorted[Math.floor(place)], sorted[Math.ceil(place)]];
    return below + (place % 1) * (above - below);
  }
  return [at(0), at(0.25), at(0.5), at(0.75), at(1)];
}

/** Round edges. Whole numbers get whole widths, or some bins would span more possible values than others. */
function edgesOf(sorted: Float64Array): number[] {
  const [min, max] = [sorted[0], sorted.at(-1)!];
  const wanted = Math.min(MOST_BINS, Math.max(8, 2 * Math.sqrt(sorted.length)));
  const rough = Math.max(max / wanted - min / wanted, sorted.every(Number.isInteger) || min === max ? 1 : 0);
  const power = 10 ** Math.floor(Math.log10(rough));
  const width = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const edgeAt = (step: number): number => tidy(step * width) + 0;
  const first = Math.floor(tidy(min / width));
  const edges = Array.from({ length: Math.floor(tidy(max / width)) - first + 2 }, (_, bin) => edgeAt(first + bin));
  // Values that differ only in their last digits have no round edges between them.
  return edges.length > 1 && edges.every((edge, bin) => bin === 0 || edge > edges[bin - 1]) ? edges : [min, max];
}

function describeNumbers(sorted: Float64Array): Omit<NumberDistribution, keyof Gaps> {
  const edges = edgesOf(sorted);
  const bins = edges.slice(1).map(() => 0);
  let [count, mean, squares, bin] = [0, 0, 0, 0];
  for (const value of sorted) {
    const change = value - mean;
    mean += change / ++count;
    squares += change * (value - mean);
    while (bin < bins.length - 1 && value >= edges[bin + 1]) bin++;
    bins[bin]++;
  }
  const standardDeviation = Math.sqrt(squares / (count - 1));
  return { kind: "numbers", count, mean, standardDeviation, quartiles: quartilesOf(sorted), edges, bins };
}

/** The states that occur, in their own order; or, when there are more than `most`, the commonest. */
export function commonestStates(counts: Int32Array, most: number): number[] {
  const occurring = [...counts.keys()].filter((state) => counts[state] > 0);
  return occurring.length <= most ? occurring : occurring.toSorted((a, b) => counts[b] - counts[a]).slice(0, most);
}

/** Plain counts over every row, unweighted. A cell that holds a random draw counts as missing. */
export function distributionOf(variable: Variable, rows: number, mostStates: number): Distribution {
  const isNumbers = isMeasured(variable);
  const numbers = new Float64Array(isNumbers ? rows : 0);
  const counts = new Int32Array(isNumbers ? 0 : (variable.states?.length ?? 0));
  let [count, missing, filtered] = [0, 0, 0];
  for (let row = 0; row < rows; row++) {
    if (isFilteredCell(variable, row)) filtered++;
    else if (isMissingCell(variable, row)) missing++;
    else if (isNumbers) {
      if (!Number.isNaN(observedValue(variable, row))) numbers[count++] = variable.values![row];
    } else if (observedState(variable, row) !== MISSING) {
      counts[variable.codes![row]]++;
      count++;
    }
  }
  if (isNumbers && count > 0) return { missing, filtered, ...describeNumbers(numbers.subarray(0, count).toSorted()) };
  const distinct = counts.reduce((sum, times) => sum + Math.sign(times), 0);
  const shown = distinct === count && distinct > mostStates ? [] : commonestStates(counts, mostStates);
  const states = shown.map((state) => ({ name: variable.states![state], count: counts[state] }));
  return { kind: "states", missing, filtered, count, distinct, states };
}
