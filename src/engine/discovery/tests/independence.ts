export type TestName = "fisher-z" | "chi-square" | "g-square" | "degenerate-gaussian";

export interface TestOutcome {
  /** NaN when the test cannot be made, which counts as dependence. */
  pValue: number;
  /** The size of the dependence, from 0 to 1. */
  association: number;
  /** The rows complete on the variables involved. */
  rows: number;
}

/** Tests whether variables x and y are independent given others. */
export type IndependenceTest = (x: number, y: number, given: readonly number[]) => TestOutcome;
