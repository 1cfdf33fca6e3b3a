/** The kept sweeps of a chain are summed in this many blocks, so that its parts can be compared. */
export const BLOCKS = 20;
const MOST_TRACE_POINTS = 250;

interface Moments {
  count: number;
  mean: number;
  variance: number;
}

/** What is kept of one chain's draws of several quantities. Its size does not grow with the chain's length. */
export class Draws {
  /** Every this many sweeps, from the first, a draw goes into `traces`. */
  readonly stride: number;
  readonly traces: Float32Array[];
  private readonly counts: number[] = Array.from({ length: BLOCKS }, () => 0);
  private readonly sums: Float64Array[];
  private readonly squares: Float64Array[];
  private readonly sweeps: number;
  private readonly burnIn: number;

  constructor(quantities: number, sweeps: number, burnIn: number) {
    this.sweeps = sweeps;
    this.burnIn = burnIn;
    this.stride = Math.ceil(sweeps / MOST_TRACE_POINTS);
    this.traces = Array.from({ length: quantities }, () => new Float32Array(Math.ceil(sweeps / this.stride)));
    this.sums = this.counts.map(() => new Float64Array(quantities));
    this.squares = this.counts.map(() => new Float64Array(quantities));
  }

  add(sweep: number, values: readonly number[]): void {
    if (sweep % this.stride === 0) values.forEach((value, at) => (this.traces[at][sweep / this.stride] = value));
    if (sweep < this.burnIn) return;
    const block = Math.floor(((sweep - this.burnIn) * BLOCKS) / (this.sweeps - this.burnIn));
    this.counts[block]++;
    values.forEach((value, at) => {
      this.sums[block][at] += value;
      this.squares[block][at] += value * value;
    });
  }

  /** Of one quantity over the blocks from `first` to just before `end`, in all the given chains together. */
  static moments(chains: readonly Draws[], quantity: number, first: number = 0, end: number = BLOCKS): Moments {
    let [count, sum, squares] = [0, 0, 0];
    for (const chain of chains) {
      for (let block = first; block < end; block++) {
        count += chain.counts[block];
        sum += chain.sums[block][quantity];
        squares += chain.squares[block][quantity];
      }
    }
    return { count, mean: sum / count, variance: Math.max(0, squares - (sum * sum) / count) / (count - 1) };
  }
}

/** Split R̂ over the first `blocks` blocks: near 1 when the halves of all the chains agree with one another. */
export function splitRHat(chains: readonly Draws[], quantity: number, blocks: number = BLOCKS): number {
  const halves = chains.flatMap((chain) => [
    Draws.moments([chain], quantity, 0, blocks / 2),
    Draws.moments([chain], quantity, blocks / 2, blocks),
  ]);
  const average = (of: (half: Moments) => number): number =>
    halves.reduce((sum, half) => sum + of(half), 0) / halves.length;
  const overall = average(({ mean }) => mean);
  const between = (average(({ mean }) => (mean - overall) ** 2) * halves.length) / (halves.length - 1);
  return Math.sqrt(1 - 1 / average(({ count }) => count) + between / average(({ variance }) => variance));
}
