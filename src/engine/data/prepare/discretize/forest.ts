import { Random } from "../../../numeric/random.ts";
import type { RunOptions } from "../../../run.ts";
import type { Variable } from "../../dataset.ts";
import { countBelow } from "../intervals.ts";
import { equalFrequencyCuts } from "./equal.ts";
import { isWorthSplitting, SplitSearch, sumOf } from "./information.ts";
import { isDeciding, sampleOf } from "./sample.ts";
import type { Target } from "./tree.ts";

const TREES = 100;
const LEAST_TREES_PER_VARIABLE = 10;
const DEPTH = 6;
const MOST_ROWS = 20_000;
/** Values are ranked into bins 0 to 254; this one holds the gaps. */
const NO_BIN = 255;

interface Predictor {
  candidates: number[];
  /** Per case, the number of candidates below its value. */
  bins: Uint8Array;
}

export interface ForestSettings extends RunOptions {
  /** Absent for the unsupervised method, which tells the rows from a copy with each column shuffled. */
  target?: Target;
  minWeight: number;
  seed: number;
}

function predictorOf(variable: Variable, weights: Float64Array | undefined, rows: Int32Array): Predictor {
  const values = Float64Array.from(rows, (row) => (isDeciding(variable, weights, row) ? variable.values![row] : NaN));
  const sample = sampleOf(
    { name: variable.name, type: "continuous", values },
    weights && Float64Array.from(rows, (row) => weights[row]),
  );
  const candidates = equalFrequencyCuts(sample, Math.min(NO_BIN, 4 * sample.values.length), 0);
  return {
    candidates,
    bins: Uint8Array.from(values, (value) => (Number.isNaN(value) ? NO_BIN : countBelow(candidates, value))),
  };
}

/** The rows, and then as many drawn by weight with no regard to the other columns. */
function withShuffledCopy(bins: Uint8Array, weights: Float64Array, random: Random): Uint8Array {
  // Systematic sampling: a plain shuffle when the weights are equal, and the same weighted marginal when they are not.
  const copy = new Uint8Array(bins.length);
  const step = sumOf(weights) / bins.length;
  for (let index = 0, row = 0, reached = weights[0]; index < copy.length; index++) {
    while (reached < (index + 0.5) * step && row < bins.length - 1) reached += weights[++row];
    copy[index] = bins[row];
  }
  const stacked = new Uint8Array(2 * bins.length);
  stacked.set(bins);
  stacked.set(random.shuffle(copy), bins.length);
  return stacked;
}

/** Per column, the bins after which one tree cut it. */
function growTree(
  columns: Uint8Array[],
  target: Target,
  weights: Float64Array,
  least: number,
  prunes: boolean,
): number[][] {
  const { codes, classes } = target;
  const cuts = columns.map((): number[] => []);
  const counts = new Float64Array((NO_BIN + 1) * classes);

  function searchColumn(bins: Uint8Array, cases: Int32Array): SplitSearch {
    const whole = new Float64Array(classes);
    counts.fill(0);
    for (let index = 0; index < cases.length; index++) {
      const row = cases[index];
      if (bins[row] === NO_BIN) continue;
      counts[bins[row] * classes + codes[row]] += weights[row];
      whole[codes[row]] += weights[row];
    }
    const search = new SplitSearch(whole, least);
    for (let bin = 0; bin < NO_BIN; bin++) {
      let added = 0;
      for (let label = 0; label < classes; label++) {
        search.left[label] += counts[bin * classes + label];
        added += counts[bin * classes + label];
      }
      if (added > 0) search.consider(bin);
    }
    return search;
  }

  function grow(cases: Int32Array, depth: number): void {
    const searches = columns.map((bins) => searchColumn(bins, cases));
    const gains = searches.map(({ best }) => best?.gain ?? 0);
    const column = gains.indexOf(Math.max(...gains));
    const { best, whole } = searches[column];
    if (!best || (prunes && !isWorthSplitting(whole, best.left))) return;
    cuts[column].push(best.position);
    if (depth === DEPTH) return;
    const bins = columns[column];
    const gapsGoLeft = 2 * sumOf(best.left) >= sumOf(whole);
    const goesLeft = (row: number): boolean => (bins[row] === NO_BIN ? gapsGoLeft : bins[row] <= best.position);
    grow(cases.filter(goesLeft), depth + 1);
    grow(
      cases.filter((row) => !goesLeft(row)),
      depth + 1,
    );
  }

  grow(
    codes.map((_, row) => row),
    1,
  );
  return cuts;
}

/** Per variable, the cuts made in it by each tree that was given it. */
export function forestCuts(
  variables: readonly Variable[],
  weights: Float64Array | undefined,
  settings: ForestSettings,
): number[][][] {
  const { target, seed } = settings;
  const random = new Random(seed);
  const usable = Int32Array.from(variables[0].values!.keys()).filter(
    (row) => (!weights || weights[row] > 0) && (!target || target.codes[row] >= 0),
  );
  const ballots = variables.map((): number[][] => []);
  if (usable.length < 2) return ballots;

  const rows = usable.length > MOST_ROWS ? random.shuffle(usable).subarray(0, MOST_ROWS) : usable;
  const predictors = variables.map((variable) => predictorOf(variable, weights, rows));
  const rowWeights = Float64Array.from(rows, (row) => weights?.[row] ?? 1);
  const caseWeights = target ? rowWeights : new Float64Array(2 * rows.length).fill(sumOf(rowWeights) / rows.length);
  caseWeights.set(rowWeights);
  const labels: Target = target
    ? { ...target, codes: rows.map((row) => target.codes[row]) }
    : { classes: 2, codes: new Int32Array(2 * rows.length).fill(1, rows.length) };

  const subsetSize = Math.ceil(Math.sqrt(variables.length));
  const trees = Math.max(TREES, LEAST_TREES_PER_VARIABLE * subsetSize);
  const order = Int32Array.from(variables.keys());
  const least = settings.minWeight * sumOf(caseWeights);
  for (let tree = 0; tree < trees; tree++) {
    settings.signal?.throwIfAborted();
    settings.onProgress?.({ stage: "Growing trees to choose thresholds", fraction: tree / trees });
    const subset = Array.from(random.shuffle(order).subarray(0, subsetSize));
    const columns = subset.map((index) =>
      target ? predictors[index].bins : withShuffledCopy(predictors[index].bins, rowWeights, random),
    );
    const perturbed = caseWeights.map((weight) => -weight * Math.log(random.uniform()));
    growTree(columns, labels, perturbed, least, target !== undefined).forEach((bins, column) => {
      ballots[subset[column]].push(bins.map((bin) => predictors[subset[column]].candidates[bin]));
    });
  }
  return ballots;
}
