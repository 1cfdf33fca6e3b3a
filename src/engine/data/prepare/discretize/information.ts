/** The entropy of the classes, in bits per case, times their total weight. */
function codeLength(counts: Float64Array): number {
  let total = 0;
  let sum = 0;
  for (let index = 0; index < counts.length; index++) {
    const count = counts[index];
    if (count <= 0) continue;
    total += count;
    sum += count * Math.log(count);
  }
  return total > 0 ? (total * Math.log(total) - sum) * Math.LOG2E : 0;
}

export function sumOf(counts: Float64Array): number {
  let total = 0;
  for (let index = 0; index < counts.length; index++) total += counts[index];
  return total;
}

/** Fayyad and Irani's (1993) rule: a split must save more bits than it takes to describe. */
export function isWorthSplitting(whole: Float64Array, left: Float64Array): boolean {
  const cases = sumOf(whole);
  const right = whole.map((count, index) => count - left[index]);
  // What subtraction leaves of an absent class is rounding error.
  const classesIn = (counts: Float64Array): number => counts.filter((count) => count > cases * 1e-12).length;
  const spread = (counts: Float64Array): number => (classesIn(counts) * codeLength(counts)) / sumOf(counts);
  const gain = codeLength(whole) - codeLength(left) - codeLength(right);
  const cost =
    Math.log2(Math.max(cases - 1, 1)) +
    Math.log2(3 ** classesIn(whole) - 2) -
    spread(whole) +
    spread(left) +
    spread(right);
  return gain > cost;
}

/** Follows a cut as it moves right through cases of known classes, and remembers where it told most. */
export class SplitSearch {
  /** The weight of each class left of the cut. The caller adds to it. */
  readonly left: Float64Array;
  best?: { position: number; gain: number; left: Float64Array };
  private readonly right: Float64Array;
  private readonly total: number;
  private readonly length: number;

  constructor(
    readonly whole: Float64Array,
    private readonly least: number,
  ) {
    this.left = new Float64Array(whole.length);
    this.right = new Float64Array(whole.length);
    this.total = sumOf(whole);
    this.length = codeLength(whole);
  }

  consider(position: number): void {
    const { left, right, whole, total } = this;
    const weight = sumOf(left);
    if (Math.min(weight, total - weight) < Math.max(this.least, total * 1e-12)) return;
    for (let index = 0; index < whole.length; index++) right[index] = whole[index] - left[index];
    const gain = this.length - codeLength(left) - codeLength(right);
    if (gain <= (this.best?.gain ?? total * 1e-12)) return;
    this.best ??= { position, gain, left: left.slice() };
    this.best.position = position;
    this.best.gain = gain;
    this.best.left.set(left);
  }
}
