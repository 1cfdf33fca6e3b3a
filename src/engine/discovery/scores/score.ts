/** What a greedy search needs of a score. */
export interface Gains {
  /** The number of variables. */
  readonly size: number;
  /**
   * For each candidate, how much the score of `y` rises when it joins `parents`: −Infinity where that cannot be
   * scored, never NaN. With `onlyPositive`, any loss may be given as −Infinity. Valid until the next call.
   */
  gains(y: number, parents: readonly number[], candidates: readonly number[], onlyPositive?: boolean): Float64Array;
}

/** A decomposable score on data. Higher is better. */
export interface Score extends Gains {
  readonly name: string;
  /** Set for a description length, which is the negative of the score and is shown as such. */
  readonly isCost?: boolean;
  /** Each gain is then computed on the rows complete for it, and totals mean nothing. */
  readonly hasGaps: boolean;
  readonly rowsUsed: RowsUsed;
  /** −Infinity where the family cannot be scored. */
  local(y: number, parents: readonly number[]): number;
  /** The mutual information of `x` and `y` given the others, in nats per row. */
  information(x: number, y: number, given: readonly number[]): number;
  /** What the search so far has run into. */
  warnings(): string[];
}

/** Smaller gains are rounding noise. */
export const LEAST_GAIN = 1e-8;

/** How much the score of `y` rises when `x` leaves its parents, `rest` remaining. */
export function removalGain(score: Gains, x: number, y: number, rest: readonly number[]): number {
  const gain = score.gains(y, rest, [x])[0];
  return Number.isFinite(gain) ? -gain : -Infinity;
}

export function totalScore(score: Score, parents: readonly (readonly number[])[]): number {
  return parents.reduce((sum, list, node) => sum + score.local(node, list), 0);
}

export class RowsUsed {
  private fewest: number = Infinity;
  private most: number = 0;

  add(rows: number): void {
    if (rows < this.fewest) this.fewest = rows;
    if (rows > this.most) this.most = rows;
  }

  range(): { fewest: number; most: number } {
    return { fewest: Math.round(Math.min(this.fewest, this.most)), most: Math.round(this.most) };
  }
}
