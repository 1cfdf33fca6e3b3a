import { Cholesky, LEAST_PIVOT } from "../../compute/cholesky.ts";
import type { Dataset } from "../../data/dataset.ts";
import { chiSquareP } from "../../numeric/distributions.ts";
import type { RunOptions } from "../../run.ts";
import { embed } from "../scores/gaussian.ts";
import type { IndependenceTest } from "./independence.ts";

/**
 * The likelihood-ratio test of the degenerate Gaussian model (Andrews, Ramsey and Cooper 2019), in which categories
 * become indicator columns: Wilks' Λ between the columns of x and of y, with Bartlett's correction.
 */
export function wilksTest(data: Dataset, options: RunOptions): IndependenceTest {
  const { correlations, blocks } = embed(data, options);
  const factor = new Cholesky();
  return (x, y, given) => {
    const held = given.flatMap((variable) => blocks[variable]);
    const subset = correlations.subset([...held, ...blocks[x], ...blocks[y]]);
    const firstOfY = held.length + blocks[x].length;
    const end = firstOfY + blocks[y].length;
    /** Takes in the columns that add something, and gives the share of variance that each of them had left. */
    const takeIn = (first: number, past: number): number[] => {
      const pivots: number[] = [];
      for (let column = first; column < past; column++) {
        const pivot = subset.variances[column] > 0 ? factor.project(subset, column) : 0;
        if (pivot >= LEAST_PIVOT && factor.accept()) pivots.push(pivot);
      }
      return pivots;
    };
    factor.size = 0;
    const heldRank = takeIn(0, held.length).length;
    const alone = takeIn(firstOfY, end);
    factor.size = heldRank;
    const rankOfX = takeIn(held.length, firstOfY).length;
    const withX = takeIn(firstOfY, end);

    const { rows } = subset;
    const isTestable =
      rankOfX > 0 && alone.length > 0 && withX.length === alone.length && rows - 2 > heldRank + rankOfX + alone.length;
    if (!isTestable) return { pValue: NaN, association: NaN, rows };
    const logLambda = Math.min(
      0,
      withX.reduce((sum, pivot, index) => sum + Math.log(pivot / alone[index]), 0),
    );
    const statistic = -(rows - 1 - heldRank - (rankOfX + alone.length + 1) / 2) * logLambda;
    return {
      pValue: chiSquareP(statistic, rankOfX * alone.length),
      association: Math.sqrt(-Math.expm1(logLambda)),
      rows,
    };
  };
}
