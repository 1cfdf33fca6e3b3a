import { spreadsOf, type Cohort } from "./cohort.ts";
import type { FoldErrors } from "./delta-test.ts";
import type { Fold } from "./folds.ts";
import { range, zeros, type Matrix } from "./linear/algebra.ts";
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

/** Another forecaster gets a say only when its gain on the validation subjects is this many standard errors. */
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

/** Forecasts of the design's rows, as [row][effect]. */
interface Forecaster {
  /** Of the validation rows, by a fit that has not seen them. */
  validation: Matrix;
  test(hidden: number): Matrix;
}

type Rows = Record<"training" | "validation" | "test", Int32Array>;

function regressionForecaster(design: Design, rows: Rows): Forecaster {
  const { matrix, products } = design;
  const { tentative, copies } = fitLinearPath(design, rows.training, rows.validation);
  return {
    validation: products.project(matrix, rows.validation, tentative),
    test: (hidden) => products.project(matrix, rows.test, copies[hidden + 1]),
  };
}

function networkForecaster(cohort: Cohort, design: Design, rows: Rows, fold: Fold, network: SimdNetwork): Forecaster {
  const size = cohort.variables.length;
  // The network works in its fold's units, and the design in those of the whole cohort.
  const units = fold.levels.map(({ mean, deviation }, variable) => {
    const whole = spreadsOf(cohort, cohort.subjects.keys(), variable).level;
    return { shift: ((mean || 0) - whole.mean) / whole.deviation, factor: (deviation || 1) / whole.deviation };
  });
  function forecast(side: "validation" | "test", hidden: number): Matrix {
    const forecasts = network.forecast(batchOf(fold[side], hidden));
    const starts = new Int32Array(cohort.subjects.length);
    fold[side].forEach((subject, index) => (starts[subject] = index * cohort.times));
    const converted = zeros(rows[side].length, size);
    rows[side].forEach((row, index) => {
      const start = (starts[design.subjects[row]] + design.times[row]) * size;
      for (let effect = 0; effect < size; effect++)
        converted.cells[index * size + effect] = units[effect].shift + units[effect].factor * forecasts[start + effect];
    });
    return converted;
  }
  return { validation: forecast("validation", INTACT), test: (hidden) => forecast("test", hidden) };
}

/** Moves each effect's forecast from `base` towards `other`, by the share that suits the validation rows. */
function blend(design: Design, rows: Rows, base: Forecaster, other: Forecaster): Forecaster & { shares: Float64Array } {
  const { matrix, weights, regressors } = design;
  const size = weights.columns;
  const shares = new Float64Array(size);
  for (const effect of design.groups.flat()) {
    shares[effect] = shareOf(
      Array.from(rows.validation, (row, index) => ({
        weight: weights.cells[row * size + effect],
        residual:
          matrix.cells[row * matrix.columns + regressors + effect] - base.validation.cells[index * size + effect],
        offer: other.validation.cells[index * size + effect] - base.validation.cells[index * size + effect],
      })),
    );
  }
  if (shares.every((share) => share === 0)) return { ...base, shares };
  function mix(from: Matrix, towards: Matrix): Matrix {
    const cells = from.cells.slice();
    shares.forEach((share, effect) => {
      if (share > 0)
        for (let at = effect; at < cells.length; at += size) cells[at] += share * (towards.cells[at] - cells[at]);
    });
    return { ...from, cells };
  }
  return {
    shares,
    validation: mix(base.validation, other.validation),
    test: (hidden) => mix(base.test(hidden), other.test(hidden)),
  };
}

/** The errors of the linear path, blended first with its bent form, if there is one, and then with the network. */
export function blendedErrors(
  cohort: Cohort,
  { design, bent }: { design: Design; bent?: Design },
  fold: Fold,
  network: SimdNetwork,
): FoldErrors & { networkShares: Float64Array } {
  const { matrix, weights, regressors } = design;
  const size = weights.columns;
  function rowsOf(subjects: Int32Array): Int32Array {
    const members = new Set(subjects);
    return range(matrix.rows).filter((row) => members.has(design.subjects[row]));
  }
  const rows = { training: rowsOf(fold.training), validation: rowsOf(fold.validation), test: rowsOf(fold.test) };
  const straight = regressionForecaster(design, rows);
  const regression = bent ? blend(design, rows, straight, regressionForecaster(bent, rows)) : straight;
  const blended = blend(design, rows, regression, networkForecaster(cohort, design, rows, fold, network));

  const errors = errorsOfCopies(size, (hidden) => {
    const { cells } = blended.test(hidden);
    return new Float64Array(size).map((_, effect) => {
      let [sum, total] = [0, 0];
      for (let index = 0; index < rows.test.length; index++) {
        const row = rows.test[index];
        const error = cells[index * size + effect] - matrix.cells[row * matrix.columns + regressors + effect];
        sum += weights.cells[row * size + effect] * error * error;
        total += weights.cells[row * size + effect];
      }
      return sum / total;
    });
  });
  return { ...errors, networkShares: blended.shares };
}
