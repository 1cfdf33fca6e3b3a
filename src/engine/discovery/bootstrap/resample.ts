import { releaseCounters } from "../../compute/counting.ts";
import { takeRows, weightsAreCounts, type Dataset } from "../../data/dataset.ts";
import type { Random } from "../../numeric/random.ts";

/** Per resample that owns its columns, the data that it was drawn from. */
const sources = new WeakMap<Dataset, Dataset>();
/** Per data set, a resample that is no longer needed. */
const spent = new WeakMap<Dataset, Dataset>();

/** Where a row stands for many cases, it is the cases that are drawn, each a Poisson(1) number of times. */
function resampleCases(data: Dataset, counts: Float64Array, random: Random): Dataset {
  const drawn = counts.map((count) => random.poisson(count));
  const rows = Int32Array.from(drawn.keys()).filter((row) => drawn[row] > 0);
  return rows.length > 0 ? takeRows({ ...data, weights: drawn }, rows) : data;
}

/** Rows drawn with replacement. They are sorted because reading columns in order is faster. */
export function resample(data: Dataset, random: Random): Dataset {
  if (data.weights && weightsAreCounts(data)) return resampleCases(data, data.weights, random);
  const draws = new Int32Array(data.rows);
  for (let draw = 0; draw < data.rows; draw++) draws[random.below(data.rows)]++;
  const rows = new Int32Array(data.rows);
  for (let row = 0, next = 0; row < data.rows; row++) for (let copy = 0; copy < draws[row]; copy++) rows[next++] = row;
  const resampled = takeRows(data, rows, spent.get(data));
  spent.delete(data);
  sources.set(resampled, data);
  return resampled;
}

/**
 * Lets the next resample overwrite this one, which must not be used again. Fresh memory for each replicate costs page
 * faults and garbage collections. Data that `resample` did not draw by rows are left alone.
 */
export function recycle(resampled: Dataset): void {
  const data = sources.get(resampled);
  if (!data) return;
  sources.delete(resampled);
  releaseCounters(resampled);
  spent.set(data, resampled);
}
