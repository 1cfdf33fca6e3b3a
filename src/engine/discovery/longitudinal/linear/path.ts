import { standardisedOverAll, type Cohort } from "../cohort.ts";
import { invert, Products, range, rowOf, submatrix, times, zeros, type Matrix } from "./algebra.ts";
import { fillRegressors, fitGaussian, regressionsOf, type Gaussian } from "./gaussian.ts";
import { groupsOf, inverseOf, lagsOf, slotsOf, takeObserved, windowsOf, type Windows } from "./windows.ts";

/** What the linear path of every fold is fitted to. Its regressors have no gaps left. */
export interface Design extends Windows {
  /** [row][effect]: how well the row's observed past can forecast it, with 0 for a cell that is not scored. */
  weights: Matrix;
  groups: number[][];
  products: Products;
  /** Per regressor, what is added to its sum of squares. */
  ridges?: Float64Array;
}

const LONGEST_ORDER = 4;
/** With many gaps, the longest windows are too seldom observed. */
const LONGEST_WITH_GAPS = 3;
const MANY_GAPS = 0.1;
/** A longer memory must leave this share of the visits to forecast, and so many for each coefficient. */
const LEAST_SHARE_OF_ROWS = 0.35;
const FEWEST_ROWS_PER_COEFFICIENT = 10;

/** The order that was asked for, or the longest below it with more rows than columns. */
function feasibleOrder(cohort: Cohort, wanted: number): number {
  let order = wanted;
  while (order > 1 && slotsOf(cohort, order).length <= (order + 1) * cohort.variables.length) order--;
  return order;
}

function longestOrder(cohort: Cohort, missingShare: number): number {
  const all = slotsOf(cohort, 1).length;
  let order = missingShare > MANY_GAPS ? LONGEST_WITH_GAPS : LONGEST_ORDER;
  for (; order > 1; order--) {
    const needed = Math.max(LEAST_SHARE_OF_ROWS * all, FEWEST_ROWS_PER_COEFFICIENT * order * cohort.variables.length);
    if (slotsOf(cohort, order).length >= needed) break;
  }
  return order;
}

/** By Hannan and Quinn's criterion, on the rows that the longest order leaves. */
function bestOrder(
  { isFixed }: Cohort,
  { order, regressors, matrix }: Windows,
  gaussian: Gaussian,
  missingShare: number,
): number {
  const size = isFixed.length;
  const penalty = 2 * Math.max(1, Math.log(Math.log(matrix.rows + 2)));
  const criteria = Array.from({ length: order }, (_, index) => {
    const count = (index + 1) * size;
    const { regressions } = regressionsOf(gaussian, count, regressors);
    const costs = regressions.map(
      ({ variance }) => matrix.rows * (1 - missingShare) ** 2 * Math.log(variance) + penalty * count,
    );
    return costs.reduce((sum, cost, effect) => sum + (isFixed[effect] ? 0 : cost), 0);
  });
  return criteria.indexOf(Math.min(...criteria)) + 1;
}

function missingShareOf({ values, lengths, variables }: Cohort): number {
  const observed = values.reduce((count, value) => count + Number(!Number.isNaN(value)), 0);
  return 1 - observed / (variables.length * lengths.reduce((sum, length) => sum + length, 0));
}

/** Each cell's precision, as a share of the best one of its effect. */
function relativePrecisions(variances: Matrix): Matrix {
  const { columns, cells } = variances;
  const least = new Float64Array(columns).fill(Infinity);
  cells.forEach((variance, at) => (least[at % columns] = Math.min(least[at % columns], variance)));
  return { ...variances, cells: cells.map((variance, at) => least[at % columns] / variance) };
}

/**
 * An `order` of 0 is chosen from the data. The time before a subject's first visit is filled in like any gap, so every
 * later visit is used, whatever the order.
 */
export function designOf(cohort: Cohort, order: number): Design {
  const products = new Products();
  const values = standardisedOverAll(cohort);
  const missingShare = missingShareOf(cohort);
  function modelAt(length: number): { windows: Windows; gaussian: Gaussian } {
    const windows = windowsOf(cohort, length, values, values);
    return { windows, gaussian: fitGaussian(windows.matrix, windows.regressors - 1, products) };
  }
  const longest = modelAt(order > 0 ? feasibleOrder(cohort, order) : longestOrder(cohort, missingShare));
  const best = order > 0 ? longest.windows.order : bestOrder(cohort, longest.windows, longest.gaussian, missingShare);
  const { gaussian } = best === longest.windows.order ? longest : modelAt(best);

  const size = cohort.variables.length;
  const windows = windowsOf(cohort, best, values, values, 1);
  const weights = takeObserved(windows);
  const precisions = relativePrecisions(fillRegressors(windows.matrix, windows.regressors, gaussian));
  for (let row = 0; row < weights.rows; row++) {
    const own = rowOf(precisions, row);
    // Without gaps the rows differ only by their time, and one weight for all effects lets them share a Gram matrix.
    if (missingShare === 0) own.fill(Math.min(...own.filter((_, effect) => !cohort.isFixed[effect])));
    const first = windows.subjects[row] * cohort.times;
    for (let effect = 0; effect < size; effect++) {
      let slot = first + windows.times[row] - 1;
      while (slot >= first && Number.isNaN(values[slot * size + effect])) slot--;
      weights.cells[row * size + effect] *= slot < first ? 0 : own[effect];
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
    design.ridges?.forEach((ridge, column) => (gram.cells[column * (gram.columns + 1)] += ridge));
    function fit(into: Matrix): Matrix {
      const inverse = inverseOf(gram, regressors);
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
