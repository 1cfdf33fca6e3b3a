import type { Counter } from "../../compute/counting.ts";
import { chiSquareP } from "../../numeric/distributions.ts";
import type { IndependenceTest } from "./independence.ts";

const CELL_TERMS = {
  "chi-square": (observed: number, expected: number): number => (observed - expected) ** 2 / expected,
  "g-square": (observed: number, expected: number): number =>
    observed > 0 ? 2 * observed * Math.log(observed / expected) : 0,
};

/**
 * Pearson's chi-square or the likelihood-ratio G-square, summed over the tables of x against y, one for each
 * configuration of the given variables. As in Tetrad 7, a table, row or column with less than one case per cell is
 * left out. The association is Cramér's V.
 */
export function contingencyTest(counter: Counter, kind: keyof typeof CELL_TERMS): IndependenceTest {
  const termOf = CELL_TERMS[kind];
  const mostStates = counter.states.reduce((most, states) => Math.max(most, states), 0);
  const rowSums = new Float64Array(mostStates);
  const columnSums = new Float64Array(mostStates);
  return (x, y, given) => {
    const height = counter.states[x];
    const width = counter.states[y];
    const { cells, total: rows } = counter.count(given, [x, y]);
    let statistic = 0;
    let freedom = 0;
    for (let start = 0; start < cells.length; start += height * width) {
      let total = 0;
      for (let column = 0; column < width; column++) columnSums[column] = 0;
      for (let row = 0, at = start; row < height; row++) {
        rowSums[row] = 0;
        for (let column = 0; column < width; column++, at++) {
          rowSums[row] += cells[at];
          columnSums[column] += cells[at];
        }
        total += rowSums[row];
      }
      if (total < height * width) continue;
      let keptRows = 0;
      let keptColumns = 0;
      for (let row = 0; row < height; row++) if (rowSums[row] >= width) keptRows++;
      for (let column = 0; column < width; column++) if (columnSums[column] >= height) keptColumns++;
      if (keptRows < 2 || keptColumns < 2) continue;
      freedom += (keptRows - 1) * (keptColumns - 1);
      for (let row = 0; row < height; row++) {
        if (rowSums[row] < width) continue;
        for (let column = 0; column < width; column++) {
          if (columnSums[column] < height) continue;
          statistic += termOf(cells[start + row * width + column], (rowSums[row] * columnSums[column]) / total);
        }
      }
    }
    if (freedom === 0) return { pValue: NaN, association: NaN, rows };
    const association = Math.min(1, Math.sqrt(Math.max(0, statistic) / (rows * (Math.min(height, width) - 1))));
    return { pValue: chiSquareP(statistic, freedom), association, rows };
  };
}
