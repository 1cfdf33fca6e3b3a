import { Random } from "../../../numeric/random.ts";
import { countUpTo, midpoint } from "../intervals.ts";
import { mergeLight, withinSquares } from "./sample.ts";
import type { Sample } from "./sample.ts";

const STARTS = 10;
const MOST_ROUNDS = 10_000;
const MOST_CANDIDATES = 4096;

/** k-means++ (Arthur and Vassilvitskii 2007), over runs of neighbouring values when there are many. */
function drawCentres({ values, before }: Sample, count: number, random: Random): number[] {
  const run = Math.ceil(values.length / MOST_CANDIDATES);
  const candidates = values.filter((_, index) => index % run === 0);
  const weights = candidates.map(
    (_, index) => before[Math.min((index + 1) * run, values.length)] - before[index * run],
  );
  const centres = [candidates[random.choose(weights)]];
  const distances = new Float64Array(candidates.length).fill(Infinity);
  while (centres.length < Math.min(count, candidates.length)) {
    const latest = centres[centres.length - 1];
    candidates.forEach((value, index) => void (distances[index] = Math.min(distances[index], (value - latest) ** 2)));
    centres.push(candidates[random.choose(distances.map((distance, index) => distance * weights[index]))]);
  }
  return [...new Set(centres)].sort((a, b) => a - b);
}

function between(centres: readonly number[]): number[] {
  return centres.slice(1).map((centre, index) => midpoint(centres[index], centre));
}

/** Lloyd's rounds from several random starts. Thresholds lie halfway between neighbouring centres. */
export function kMeansCuts(sample: Sample, intervals: number, least: number, seed: number): number[] {
  const { values, before } = sample;
  const origin = values[values.length >>> 1];
  const sums = new Float64Array(values.length + 1);
  values.forEach(
    (value, index) => void (sums[index + 1] = sums[index] + (before[index + 1] - before[index]) * (value - origin)),
  );

  function settle(centres: number[]): number[] {
    let thresholds = between(centres);
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const edges = [...new Set([0, ...thresholds.map((cut) => countUpTo(values, cut)), values.length])];
      const moved = between(
        edges
          .slice(1)
          .map((end, index) => origin + (sums[end] - sums[edges[index]]) / (before[end] - before[edges[index]])),
      );
      if (moved.length === thresholds.length && moved.every((cut, index) => cut === thresholds[index])) break;
      thresholds = moved;
    }
    return thresholds;
  }

  const results = Array.from({ length: STARTS }, (_, start) =>
    settle(drawCentres(sample, intervals, new Random(seed, start))),
  );
  const squares = results.map((thresholds) => withinSquares(sample, thresholds));
  return mergeLight(sample, results[Math.max(squares.indexOf(Math.min(...squares)), 0)], least);
}
