import { WhenceError } from "../../errors.ts";
import { totalOf } from "../../numeric/vectors.ts";
import { countOf, listOf } from "../../wording.ts";
import { percentText, textAmong } from "../wording.ts";
import {
  indicator,
  isZeroOrOne,
  overlapWarnings,
  POOR_OVERLAP,
  times,
  type Estimator,
  type Levels,
  type Setting,
} from "./estimator.ts";
import {
  designOf,
  fitLinear,
  fitLogistic,
  fitted,
  logistic,
  predict,
  residualVariance,
  shiftOf,
  type Design,
} from "./regression.ts";
import { weightedMean, type Column, type Sample } from "./sample.ts";

const MOST_STRATA = 4096;
/** Chances of treatment below this are raised to it, so that no case counts for more than 200. */
const LEAST_PROPENSITY = 0.005;

type Predictor = (weights: Float64Array) => Float64Array;

/** The stratum of each row, if the covariates are all categorical and have few enough combinations. */
function strataOf(covariates: readonly Column[], rows: number): { cells: Int32Array; size: number } | undefined {
  const size = covariates.reduce((total, { levels }) => total * (levels ?? Infinity), 1);
  if (size > MOST_STRATA) return undefined;
  const strata = new Int32Array(rows);
  for (const { cells, levels } of covariates)
    cells.forEach((cell, row) => void (strata[row] = strata[row] * levels! + cell));
  return { cells: strata, size };
}

/** Each row's mean within its stratum, or the mean that it first had where a resample has emptied the stratum. */
function stratumMeans({ cells, size }: { cells: Int32Array; size: number }, outcome: Float64Array): Predictor {
  let first: Float64Array | undefined;
  return (weights) => {
    const [sums, totals] = [new Float64Array(size), new Float64Array(size)];
    for (let row = 0; row < cells.length; row++) {
      sums[cells[row]] += weights[row] * outcome[row];
      totals[cells[row]] += weights[row];
    }
    const overall = totalOf(sums) / totalOf(totals);
    const means = new Float64Array(cells.length);
    for (let row = 0; row < cells.length; row++)
      means[row] = totals[cells[row]] > 0 ? sums[cells[row]] / totals[cells[row]] : (first?.[row] ?? overall);
    first ??= means;
    return means;
  };
}

function regressionOn(design: Design, outcome: Float64Array): Predictor {
  if (!isZeroOrOne(outcome)) return (weights) => fitted(design, outcome, weights);
  let first: Float64Array | undefined;
  return (weights) => {
    const coefficients = fitLogistic(design, outcome, weights, first);
    first ??= coefficients;
    return predict(design, coefficients).map(logistic);
  };
}

function noOverlap(treatment: Column, covariates: readonly Column[]): WhenceError {
  const cause =
    covariates.length === 0 ? "never varies" : `follows entirely from ${listOf(covariates.map(({ name }) => name))}`;
  return new WhenceError(
    "no-overlap",
    `${treatment.name} ${cause} in these rows, so there are no like cases to compare. Use data in which it varies among like cases.`,
  );
}

function formText(outcome: Column, names: string): string {
  return `${isZeroOrOne(outcome.cells) ? `The log odds of ${outcome.name} follow` : `${outcome.name} follows`} a straight line in ${names}`;
}

/** The share of cases whose chance of one of the arms is under `fraction` of that arm's overall share. */
function shareLacking(
  sample: Sample,
  arms: readonly Float64Array[],
  chances: readonly Float64Array[],
  fraction: number,
): number {
  const limits = arms.map((arm) => fraction * weightedMean(arm, sample.weights));
  const lacking = sample.weights.map((_, row) => Number(limits.some((limit, arm) => chances[arm][row] < limit)));
  return weightedMean(lacking, sample.weights);
}

/** A categorical treatment: one outcome model per arm, averaged over all cases; augmented by inverse chances if `isDoublyRobust`. */
function byArms({ sample, from, to, labels }: Setting, isDoublyRobust: boolean): Estimator {
  const [treatment, outcome, ...covariates] = sample.columns;
  const names = listOf(covariates.map(({ name }) => name));
  const arms = [from, to].map((code) => indicator(treatment.cells, code));
  const strata = strataOf(covariates, sample.weights.length);
  const stratumChances = strata && arms.map((arm) => stratumMeans(strata, arm)(sample.weights));
  const isStratified = stratumChances?.every((chances) => !chances.includes(0)) ?? false;
  const design = isStratified ? undefined : designOf(covariates, sample.weights);
  const modelOf = (target: Float64Array): Predictor =>
    design ? regressionOn(design, target) : stratumMeans(strata!, target);
  arms.forEach((arm, side) => {
    const cases = totalOf(times(arm, sample.counts));
    if (cases > (design?.rank ?? 1)) return;
    throw new WhenceError(
      "too-few-rows",
      `${treatment.name} is ${labels[side]} in only ${countOf(Math.round(cases), "usable case")}, too few to estimate from. Compare other values, or use more data.`,
    );
  });

  const outcomeModels = arms.map(() => modelOf(outcome.cells));
  const chanceModels = arms.map(modelOf);
  function chancesUnder(weights: Float64Array): Float64Array[] {
    const second = chanceModels[1](weights);
    return [treatment.levels === 2 ? second.map((chance) => 1 - chance) : chanceModels[0](weights), second];
  }

  const chances = stratumChances ?? chancesUnder(sample.weights);
  if (shareLacking(sample, arms, chances, 0.02) > 0.95) throw noOverlap(treatment, covariates);
  const form = `${formText(outcome, names)}, for each value of ${treatment.name}`;
  const floors = arms.map((arm) => LEAST_PROPENSITY * Math.min(1, 2 * weightedMean(arm, sample.weights)));

  return {
    levels(weights) {
      const propensities = isDoublyRobust ? chancesUnder(weights) : undefined;
      return arms.map((arm, side) => {
        const within = times(weights, arm);
        if (totalOf(within) === 0) return NaN;
        const expected = outcomeModels[side](within);
        if (!propensities) return weightedMean(expected, weights);
        const inverse = within.map((weight, row) => weight / Math.max(propensities[side][row], floors[side]));
        return weightedMean(expected, weights) + weightedMean(outcome.cells, inverse) - weightedMean(expected, inverse);
      }) as Levels;
    },
    assumptions: isStratified
      ? []
      : [
          isDoublyRobust
            ? `${form}, or else the log odds of ${treatment.name} do. One of the two is enough.`
            : `${form}.`,
        ],
    warnings: overlapWarnings(
      treatment.name,
      covariates.map(({ name }) => name),
      shareLacking(sample, arms, chances, POOR_OVERLAP),
    ),
  };
}

export function rangeWarnings({ sample, from, to }: Omit<Setting, "labels">): string[] {
  const [{ name, cells, levels }] = sample.columns;
  const [least, most] = [Math.min, Math.max].map((pick) => cells.reduce((best, cell) => pick(best, cell)));
  if (levels || (Math.min(from, to) >= least && Math.max(from, to) <= most)) return [];
  const text = textAmong([least, most]);
  return [
    `${name} only runs from ${text(least)} to ${text(most)} in the data, so the comparison reaches beyond what was seen.`,
  ];
}

/** A continuous treatment: one regression on it and the covariates, averaged over all cases. */
function bySlope(setting: Setting): Estimator {
  const { sample, from, to } = setting;
  const [treatment, outcome, ...covariates] = sample.columns;
  const design = designOf([treatment, ...covariates], sample.weights);
  if (sample.cases <= design.rank + 1) {
    throw new WhenceError(
      "too-few-rows",
      `Only ${countOf(Math.round(sample.cases), "usable case")}: too few to estimate from. Use more data.`,
    );
  }
  const [own, whole] = [covariates, []].map((columns) =>
    residualVariance(designOf(columns, sample.weights), treatment.cells, sample.weights),
  );
  if (!(own > 1e-8 * whole) || treatment.cells.every((cell) => cell === treatment.cells[0]))
    throw noOverlap(treatment, covariates);
  const overlap =
    `Poor overlap: ${listOf(covariates.map(({ name }) => name))} fix ${percentText(1 - own / whole)} of the variation in ${treatment.name}, ` +
    "so like cases hardly differ in it.";
  const isBinary = isZeroOrOne(outcome.cells);
  const first = isBinary ? fitLogistic(design, outcome.cells, sample.weights) : undefined;

  return {
    levels(weights) {
      const coefficients = isBinary
        ? fitLogistic(design, outcome.cells, weights, first)
        : fitLinear(design, outcome.cells, weights);
      const scores = predict(design, coefficients);
      const slope = shiftOf(design, coefficients, treatment, 0, 0, 1);
      return [from, to].map((value) =>
        isBinary
          ? weightedMean(
              scores.map((score, row) => logistic(score + slope * (value - treatment.cells[row]))),
              weights,
            )
          : weightedMean(scores, weights) + slope * (value - weightedMean(treatment.cells, weights)),
      ) as Levels;
    },
    assumptions: [`${formText(outcome, listOf([treatment, ...covariates].map(({ name }) => name)))}.`],
    warnings: [...(own < 0.05 * whole ? [overlap] : []), ...rangeWarnings(setting)],
  };
}

export function regressionAdjustment(setting: Setting): Estimator {
  return setting.sample.columns[0].levels ? byArms(setting, false) : bySlope(setting);
}

/** Augmented inverse probability weighting (Robins, Rotnitzky and Zhao 1994), with weights normalised per arm. */
export function doublyRobust(setting: Setting): Estimator {
  const [{ name, levels }] = setting.sample.columns;
  if (levels) return byArms(setting, true);
  throw new WhenceError(
    "method-unfit",
    `The doubly robust estimate compares two groups, but ${name} is continuous. Use regression adjustment.`,
  );
}
