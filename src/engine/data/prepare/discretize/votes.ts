import { totalOf, weightUpTo, withCut } from "./sample.ts";
import type { Sample } from "./sample.ts";

/** Cuts this many percentiles apart are taken for the same threshold, moved by noise. */
const SAME_CUT = 5;

/**
 * The thresholds that most trees chose, counted by percentile; the median cut of a percentile stands for it.
 * There are no more of them than the typical tree has.
 */
export function mostVoted(
  sample: Sample,
  trees: readonly (readonly number[])[],
  intervals: number,
  least: number,
): number[] {
  const typical = trees.map((cuts) => new Set(cuts).size).sort((a, b) => a - b)[(trees.length - 1) >> 1] ?? 0;
  let ballots = trees.map((cuts) =>
    cuts.map((cut) => ({ cut, percentile: Math.round((100 * weightUpTo(sample, cut)) / totalOf(sample)) })),
  );
  let thresholds: number[] = [];
  while (thresholds.length < Math.min(intervals - 1, typical)) {
    const votes = Array.from({ length: 101 }, (): number[] => []);
    for (const ballot of ballots) for (const { cut, percentile } of ballot) votes[percentile].push(cut);
    const winner = votes.reduce((best, cuts, percentile) => (cuts.length > votes[best].length ? percentile : best), 0);
    if (votes[winner].length === 0) break;
    const extended = withCut(sample, thresholds, votes[winner].sort((a, b) => a - b)[votes[winner].length >> 1], least);
    ballots = ballots.map((ballot) => {
      const distances = ballot.map(({ percentile }) => Math.abs(percentile - winner));
      // A tree's near miss is spent too, or one threshold would be elected twice, with a sliver in between.
      const spent = extended ? Math.min(...distances, SAME_CUT + 1) : 0;
      return spent > SAME_CUT ? ballot : ballot.filter((_, index) => distances[index] !== spent);
    });
    thresholds = extended ?? thresholds;
  }
  return thresholds;
}
