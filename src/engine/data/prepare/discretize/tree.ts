import { Random } from "../../../numeric/random.ts";
import type { Variable } from "../../dataset.ts";
import { countBelow, midpoint } from "../intervals.ts";
import { isWorthSplitting, SplitSearch } from "./information.ts";
import { isDeciding } from "./sample.ts";
import type { Sample } from "./sample.ts";
import { mostVoted } from "./votes.ts";

const PERTURBATIONS = 30;
/** A perturbed tree only votes, so on long stretches it tries this many cuts and not all. */
const VOTING_CANDIDATES = 4096;

/** What a supervised method predicts. A row of unknown class has a negative code. */
export interface Target {
  codes: Int32Array;
  classes: number;
}

/** The rows that have both a value and a class, by increasing value. */
export interface LabelledRows {
  values: Float64Array;
  labels: Int32Array;
  weights: Float64Array;
  classes: number;
}

export function labelledRows(
  variable: Variable,
  weights: Float64Array | undefined,
  sample: Sample,
  target: Target,
): LabelledRows {
  const column = variable.values!;
  const ranks = target.codes.map((code, row) =>
    code >= 0 && isDeciding(variable, weights, row) ? countBelow(sample.values, column[row]) : -1,
  );
  const next = new Int32Array(sample.values.length + 1);
  for (const rank of ranks) if (rank >= 0) next[rank + 1]++;
  for (let rank = 1; rank < next.length; rank++) next[rank] += next[rank - 1];
  const size = next[sample.values.length];
  const rows = {
    values: new Float64Array(size),
    labels: new Int32Array(size),
    weights: new Float64Array(size),
    classes: target.classes,
  };
  ranks.forEach((rank, row) => {
    if (rank < 0) return;
    const place = next[rank]++;
    rows.values[place] = column[row];
    rows.labels[place] = target.codes[row];
    rows.weights[place] = weights ? weights[row] : 1;
  });
  return rows;
}

interface Split {
  start: number;
  position: number;
  end: number;
  gain: number;
}

/** Splits best-first by information gain, for as long as the splits pay for themselves. */
export function treeCuts(
  rows: LabelledRows,
  intervals: number,
  least: number,
  candidates: number = Infinity,
): number[] {
  const { values, labels, weights } = rows;
  function splitsOf(start: number, end: number): Split[] {
    const whole = new Float64Array(rows.classes);
    for (let index = start; index < end; index++) whole[labels[index]] += weights[index];
    const search = new SplitSearch(whole, least);
    const stride = Math.floor((end - start) / candidates);
    for (let position = start + 1, tried = start; position < end; position++) {
      search.left[labels[position - 1]] += weights[position - 1];
      if (position - tried < stride || values[position] === values[position - 1]) continue;
      search.consider(position);
      tried = position;
    }
    const { best } = search;
    return best && isWorthSplitting(whole, best.left) ? [{ start, position: best.position, end, gain: best.gain }] : [];
  }

  const cuts: number[] = [];
  const open = splitsOf(0, values.length);
  while (open.length > 0 && cuts.length < intervals - 1) {
    const { start, position, end } = open.sort((a, b) => a.gain - b.gain).pop()!;
    cuts.push(midpoint(values[position - 1], values[position]));
    if (cuts.length < intervals - 1) open.push(...splitsOf(start, position), ...splitsOf(position, end));
  }
  return cuts.sort((a, b) => a - b);
}

/** One tree per Bayesian bootstrap of the rows (Rubin 1981), and then a vote. */
export function perturbedTreeCuts(
  rows: LabelledRows,
  sample: Sample,
  intervals: number,
  least: number,
  seed: number,
): number[] {
  const trees = Array.from({ length: PERTURBATIONS }, (_, tree) => {
    const random = new Random(seed, tree);
    const weights = rows.weights.map((weight) => -weight * Math.log(random.uniform()));
    return treeCuts({ ...rows, weights }, intervals, least, VOTING_CANDIDATES);
  });
  return mostVoted(sample, trees, intervals, least);
}
