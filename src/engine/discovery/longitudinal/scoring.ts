import { spreadsOf, type Cohort } from "./cohort.ts";
import type { FoldErrors } from "./delta-test.ts";
import type { Fold } from "./folds.ts";
import { range, type Matrix } from "./linear/algebra.ts";
import { fitLinearPath, type Design } from "./linear/path.ts";
import { batchOf, INTACT, type Series } from "./network/network.ts";
import type { SimdNetwork } from "./network/simd.ts";

/** `errorsWith` gives the error of each effect while one variable, or none, is hidden. */
function errorsOfCopies(size: number, errorsWith: (hidden: number) => Float64Array): FoldErrors {
  const aux = new Float64Array(size * size);
  for (let hidden = 0; hidden < size; hidden++) {
    aux.set(errorsWith(hidden), hidden * size);
    aux[hidden * size + hidden] = NaN;
  }
  return { main: errorsWith(INTACT), aux };
}

/** As published: squared errors are averaged over a subject's scored times, and then over the subjects that have any. */
export function networkErrors(
  network: SimdNetwork,
  series: Series,
  subjects: Int32Array,
  needsHistory: boolean,
): FoldErrors {
  const { times, values } = series;
  const size = series.scales.length;
  return errorsOfCopies(size, (hidden) => {
    const forecasts = network.forecast(batchOf(subjects, hidden));
    return new Float64Array(size).map((_, effect) => {
      let [total, scoredSubjects] = [0, 0];
      subjects.forEach((subject, index) => {
        let [sum, count, isSeen] = [0, 0, false];
        for (let time = 0; time < times; time++) {
          const value = values[(subject * times + time) * size + effect];
          if (Number.isNaN(value)) continue;
          if (needsHistory ? isSeen : time > 0) {
            sum += (forecasts[(index * times + time) * size + effect] - value) ** 2;
            count++;
          }
          isSeen = true;
        }
        if (count === 0) return;
        total += sum / count;
        scoredSubjects++;
      });
      return total / scoredSubjects;
    });
  });
}

/** The network gets a say only when its gain on the validation subjects is this many standard errors. */
const LEAST_EVIDENCE = 2;

/** Least squares for the share of `offers` in `residuals`, from 0 to 1. */
function shareOf(cells: readonly { weight: number; residual: number; offer: number }[]): number {
  const sumOf = (term: (cell: (typeof cells)[number]) => number): number =>
    cells.reduce((sum, cell) => sum + term(cell), 0);
  const squares = sumOf(({ weight, offer }) => weight * offer * offer);
  const share = sumOf(({ weight, offer, residual }) => weight * offer * residual) / squares;
  const error =
    Math.sqrt(sumOf(({ weight, offer, residual }) => (weight * offer * (residual - share * offer)) ** 2)) / squares;
  return share > LEAST_EVIDENCE * error ? Math.min(1, share) : 0;
}

/**
 * The errors of a forecast that moves from the linear path towards the network, for each effect by the share that
 * suits the validation subjects.
 */
export function blendedErrors(
  cohort: Cohort,
  design: Design,
  fold: Fold,
  network: SimdNetwork,
): FoldErrors & { networkShares: Float64Array } {
  const { matrix, weights, regressors, products } = design;
  const size = weights.columns;
  const [training, validation, test] = [fold.training, fold.validation, fold.test].map((subjects) => {
    const members = new Set(subjects);
    return range(matrix.rows).filter((row) => members.has(design.subjects[row]));
  });
  const path = fitLinearPath(design, training, validation);
  const targetOf = (row: number, effect: number): number => matrix.cells[row * matrix.columns + regressors + effect];

  // The network works in its fold's units, and the design in those of the whole cohort.
  const units = fold.levels.map(({ mean, deviation }, variable) => {
    const whole = spreadsOf(cohort, cohort.subjects.keys(), variable).level;
    return { shift: ((mean || 0) - whole.mean) / whole.deviation, factor: (deviation || 1) / whole.deviation };
  });
  function networkForecasts(subjects: Int32Array, hidden: number): (row: number, effect: number) => number {
    const forecasts = network.forecast(batchOf(subjects, hidden));
    const starts = new Int32Array(cohort.subjects.length);
    subjects.forEach((subject, index) => (starts[subject] = index * cohort.times));
    return (row, effect) =>
      units[effect].shift +
      units[effect].factor * forecasts[(starts[design.subjects[row]] + design.times[row]) * size + effect];
  }

  const tentative: Matrix = products.project(matrix, validation, path.tentative);
  const offered = networkForecasts(fold.validation, INTACT);
  const networkShares = new Float64Array(size).map((_, effect) => {
    if (cohort.isFixed[effect]) return 0;
    return shareOf(
      Array.from(validation, (row, index) => ({
        weight: weights.cells[row * size + effect],
        residual: targetOf(row, effect) - tentative.cells[index * size + effect],
        offer: offered(row, effect) - tentative.cells[index * size + effect],
      })),
    );
  });

  const errors = errorsOfCopies(size, (hidden) => {
    const linear = products.project(matrix, test, path.copies[hidden + 1]);
    const recurrent = networkShares.some((share) => share > 0) ? networkForecasts(fold.test, hidden) : undefined;
    return networkShares.map((share, effect) => {
      let [sum, total] = [0, 0];
      for (let index = 0; index < test.length; index++) {
        const row = test[index];
        let forecast = linear.cells[index * size + effect];
        if (share > 0) forecast += share * (recurrent!(row, effect) - forecast);
        sum += weights.cells[row * size + effect] * (forecast - targetOf(row, effect)) ** 2;
        total += weights.cells[row * size + effect];
      }
      return sum / total;
    });
  });
  return { ...errors, networkShares };
}
