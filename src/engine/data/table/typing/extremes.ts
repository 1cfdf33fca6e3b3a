/** The two lowest and the two highest distinct numbers of a column, and how many numbers it holds. */
export interface Extremes {
  count: number;
  least: number;
  nextLeast: number;
  nextMost: number;
  most: number;
}

/** One pass serves every question that typing asks of all rows. */
export function extremesOf(values: Float64Array = new Float64Array()): Extremes {
  let count = values.length;
  let least = Infinity;
  let nextLeast = Infinity;
  let nextMost = -Infinity;
  let most = -Infinity;
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (value >= nextLeast && value <= nextMost) continue;
    if (Number.isNaN(value)) count--;
    if (value < nextLeast && value !== least) {
      nextLeast = Math.max(least, value);
      least = Math.min(least, value);
    }
    if (value > nextMost && value !== most) {
      nextMost = Math.min(most, value);
      most = Math.max(most, value);
    }
  }
  return { count, least, nextLeast, nextMost, most };
}
