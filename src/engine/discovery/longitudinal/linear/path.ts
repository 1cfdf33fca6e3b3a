import { standardisedOverAll, type Cohort } from "../cohort.ts";
import { invert, Products, range, rowOf, submatrix, times, zeros, type Matrix } from "./algebra.ts";
import { fillRegressors, fitGaussian, regressionsOf, type Gaussian } from "./gaussian.ts";
import { groupsOf, lagsOf, slotsOf, takeObserved, windowsOf, type Windows } from "./windows.ts";

/** What the linear path of every fold is fitted to. Its regressors have no gaps left. */
export interface Design extends Windows {
  /** [row][effect]: how well the row's observed past can forecast it, with 0 for a cell that is not scored. */
  weights: Matrix;
  groups: number[][];
  products: Products;
}

const LONGEST_ORDER = 4;
/** With many gaps, the longest windows are too seldom observed. */
const LONGEST_WITH_GAPS = 3;
const MANY_GAPS = 0.1;
/** A longer memory must leave this share of the visits to forecast, and so many for each coefficient. */
const LEAST_SHARE_OF_ROWS = 0.35;
const FEWEST_ROWS_PER_COEFFICIENT = 10;

function longestOrder(cohort: Cohort, missingShare: number): number {
  const all = slotsOf(cohort, 1).length;
  let order = missingShare > MANY_GAPS ? LONGEST_WITH_GAPS : LONGEST_ORDER;
  for (; order > 1; order--) {
    const needed = Math.max(LEAST_SHARE_OF_ROWS * all, FEWEST_ROWS_PER_COEFFICIENT * order * cohort.variables.length);
    if (slotsOf(cohort, order).length >= needed) break;
  }
  return order;
}

/** By Akaike's criterion, on the rows that the longest order leaves. */
function bestOrder(
  { isFixed }: Cohort,
  { order, regressors, matrix }: Windows,
  gaussian: Gaussian,
  missingShare: number,
): number {
  const size = isFixed.length;
  const criteria = Array.from({ length: order }, (_, index) => {
    const count = (index + 1) * size;
    const { regressions } = regressionsOf(gaussian, count, regressors);
    const costs = regressions.map(
      ({ variance }) => matrix.rows * (1 - missingShare) ** 2 * Math.log(variance) + 2 * count,
    );
    return costs.reduce((sum, cost, effect) => sum + (isFixed[effect] ? 0 : cost), 0);
  });
  return criteria.indexOf(Math.min(...criteria)) + 1;
}

function missingShareOf({ values, lengths, variables }: Cohort): number {
  const observed = values.reduce((count, value) => count + Number(!Number.isNaN(value)), 0);
  return 1 - observed / (variables.length * lengths.reduce((sum, length) => sum + length, 0));
}

/** An `order` of 0 is chosen from the data. */
export function designOf(cohort: Cohort, order: number): Design {
  const products = new Products();
  const values = standardisedOverAll(cohort);
  const missingShare = missingShareOf(cohort);
  function modelAt(length: number): { windows: Windows; gaussian: Gaussian } {
    const windows = windowsOf(cohort, length, values, values);
    return { windows, gaussian: fitGaussian(windows.matrix, windows.regressors - 1, products) };
  }
  let { windows, gaussian } = modelAt(order || longestOrder(cohort, missingShare));
  const best = order || bestOrder(cohort, windows, gaussian, missingShare);
  if (best !== windows.order) ({ windows, gaussian } = modelAt(best));

  const size = cohort.variables.length;
  const weights = takeObserved(windows);
  if (missingShare > 0) {
    const variances = fillRegressors(windows.matrix, windows.regressors, gaussian);
    for (let effect = 0; effect < size; effect++) {
      let least = Infinity;
      for (let at = effect; at < variances.cells.length; at += size) least = Math.min(least, variances.cells[at]);
      for (let row = 0; row < weights.rows; row++) {
        const first = windows.subjects[row] * cohort.times;
        let slot = first + windows.times[row] - 1;
        while (slot >= first && Number.isNaN(values[slot * size + effect])) slot--;
        weights.cells[row * size + effect] *= slot < first ? 0 : least / variances.cells[row * size + effect];
      }
    }
  }
  return { ...windows, weights, groups: groupsOf(weights, cohort.isFixed), products };
}

export interface LinearPath {
  /** [effect][regressor], fitted to the training rows alone. */
  tentative: Matrix;
  /** Fitted to the training and validation rows: intact first, and then refitted without each variable. */
  copies: Matrix[];
}

/** Weighted least squares. Leaving a variable out takes no new fit, only its block of the inverse. */
export function fitLinearPath(design: Design, training: Int32Array, validation: Int32Array): LinearPath {
  const { matrix, weights, regressors, order, products } = design;
  const size = weights.columns;
  const columns = range(regressors);
  const tentative = zeros(size, regressors);
  const copies = Array.from({ length: size + 1 }, () => zeros(size, regressors));
  for (const effects of design.groups) {
    const weightOf = (row: number): number => weights.cells[row * size + effects[0]];
    const gram = products.gram(matrix, training, weightOf);
    function fit(into: Matrix): Matrix {
      const inverse = invert(submatrix(gram, columns, columns));
      for (const effect of effects) rowOf(into, effect).set(times(inverse, rowOf(gram, regressors + effect)));
      return inverse;
    }
    fit(tentative);
    products.gram(matrix, validation, weightOf).cells.forEach((sum, at) => (gram.cells[at] += sum));
    const inverse = fit(copies[0]);
    for (let hidden = 0; hidden < size; hidden++) {
      const lags = lagsOf(hidden, size, order);
      const [block, across] = [invert(submatrix(inverse, lags, lags)), submatrix(inverse, columns, lags)];
      for (const effect of effects) {
        const [full, reduced] = [rowOf(copies[0], effect), rowOf(copies[hidden + 1], effect)];
        const shift = times(
          across,
          times(
            block,
            Float64Array.from(lags, (lag) => full[lag]),
          ),
        );
        for (let column = 0; column < regressors; column++) reduced[column] = full[column] - shift[column];
      }
    }
  }
  return { tentative, copies };
}
