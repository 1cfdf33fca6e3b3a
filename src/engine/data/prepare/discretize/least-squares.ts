import { cutAfter, quantileOf } from "./sample.ts";
import type { Cutter, Sample } from "./sample.ts";

/** Running sums of the weighted values, centred and scaled so that their squares neither cancel nor overflow. */
function runningSums(sample: Sample): Float64Array {
  const { values, before } = sample;
  const centre = quantileOf(sample, 0.5) / 2;
  const scale = values[values.length - 1] / 2 - values[0] / 2 || 1;
  const sums = new Float64Array(values.length + 1);
  for (let index = 0; index < values.length; index++) {
    sums[index + 1] = sums[index] + (before[index + 1] - before[index]) * ((values[index] / 2 - centre) / scale);
  }
  return sums;
}

/**
 * The partition with the largest R² among those whose intervals all weigh at least `least`: Fisher's (1958) dynamic
 * programme. The best start of the last interval never moves left as its end moves right, so each layer is solved by
 * divide and conquer in O(n log n). Layers are kept, so asking for several counts costs no more than the largest.
 */
export function leastSquaresCutter(sample: Sample, least: number): Cutter {
  const { before } = sample;
  const size = sample.values.length;
  const sums = runningSums(sample);
  const floor = Math.max(least, Number.MIN_VALUE);

  // gains[end] is the largest Σ sum²/weight over partitions of the first `end` values into the current layer's count.
  let gains = sums.map((sum, end) => (before[end] >= floor ? (sum * sum) / before[end] : -Infinity));
  /** Per layer from 2 intervals on, and per end: where the last interval starts. */
  const layers: Int32Array[] = [];
  /** The same for the whole sample, or 0 when that many intervals do not fit. */
  const lastStarts: number[] = [];
  let bestGain = 0;

  function bestStart(end: number, first: number, last: number): number {
    const previous = gains;
    const endSum = sums[end];
    const endWeight = before[end];
    let best = first;
    let most = -Infinity;
    for (let start = first; start <= last; start++) {
      const weight = endWeight - before[start];
      if (weight < floor) break;
      const sum = endSum - sums[start];
      const gain = previous[start] + (sum * sum) / weight;
      if (gain > most) {
        most = gain;
        best = start;
      }
    }
    bestGain = most;
    return best;
  }

  function addLayer(): void {
    const next = new Float64Array(size + 1).fill(-Infinity);
    const starts = new Int32Array(size + 1);
    function solve(low: number, high: number, first: number, last: number): void {
      const end = (low + high) >>> 1;
      const start = bestStart(end, first, Math.min(last, end - 1));
      starts[end] = start;
      next[end] = bestGain;
      if (low < end) solve(low, end - 1, first, start);
      if (end < high) solve(end + 1, high, start, last);
    }
    solve(1, size, 0, size - 1);
    layers.push(starts);
    gains = next;
  }

  return (intervals) => {
    while (lastStarts.length < intervals - 1 && lastStarts.at(-1) !== 0) {
      if (lastStarts.length > 0) addLayer();
      lastStarts.push(bestStart(size, 0, size - 1));
    }
    const cutCount = lastStarts.slice(0, intervals - 1).filter((start) => start > 0).length;
    if (cutCount === 0) return [];
    const starts = [lastStarts[cutCount - 1]];
    for (let layer = cutCount - 2; layer >= 0; layer--) starts.unshift(layers[layer][starts[0]]);
    return starts.map((start) => cutAfter(sample, start));
  };
}
