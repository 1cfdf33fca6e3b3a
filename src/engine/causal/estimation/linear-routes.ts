import { WhenceError } from "../../errors.ts";
import { listOf } from "../../wording.ts";
import { numberText } from "../wording.ts";
import { rangeWarnings } from "./adjusting.ts";
import { indicator, times, type Estimator, type Levels, type Setting } from "./estimator.ts";
import { designOf, fitLinear, fitted, predict, residualVariance, shiftOf } from "./regression.ts";
import { weightedMean } from "./sample.ts";

/** The rule of thumb of Staiger and Stock (1997) for the first-stage F statistic. */
const WEAK_INSTRUMENT = 10;

/** Two-stage least squares. The columns after the outcome are the instrument and what it is conditioned on. */
export function twoStageLeastSquares(setting: Setting): Estimator {
  const { sample } = setting;
  const [treatment, outcome, instrument, ...covariates] = sample.columns;
  if ((treatment.levels ?? 2) > 2) {
    throw new WhenceError(
      "method-unfit",
      `An instrument measures one slope, but ${treatment.name} has ${treatment.levels} states. Merge them into two, or make it continuous.`,
    );
  }
  const without = designOf(covariates, sample.weights);
  const full = designOf([instrument, ...covariates], sample.weights);
  const [before, after] = [without, full].map((design) => residualVariance(design, treatment.cells, sample.weights));
  const strength = (before - after) / (full.rank - without.rank) / (after / (sample.cases - full.rank));
  if (!(before - after > 1e-9 * before) || !(strength > 0)) {
    throw new WhenceError(
      "weak-instrument",
      `${instrument.name} does not move ${treatment.name} in these rows, so it tells nothing of the effect. Choose another instrument.`,
    );
  }
  const weak =
    `Weak instrument: ${instrument.name} hardly moves ${treatment.name} (F = ${numberText(strength)}, where ${WEAK_INSTRUMENT} is the usual least), ` +
    "so the estimate may be biased and its interval too narrow.";

  return {
    levels(weights) {
      const baseline = fitted(without, treatment.cells, weights);
      const moved = fitted(full, treatment.cells, weights).map((value, row) => value - baseline[row]);
      const [meanTreatment, meanOutcome] = [treatment, outcome].map(({ cells }) => weightedMean(cells, weights));
      const slope =
        weightedMean(
          moved.map((value, row) => value * (outcome.cells[row] - meanOutcome)),
          weights,
        ) / weightedMean(times(moved, moved), weights);
      return [setting.from, setting.to].map((value) => meanOutcome + slope * (value - meanTreatment)) as Levels;
    },
    assumptions: [
      `${instrument.name} bears on ${outcome.name} only through ${treatment.name}.`,
      `The effect is linear and the same for all cases; otherwise this is the effect among those whom ${instrument.name} moves.`,
    ],
    warnings: [...(strength < WEAK_INSTRUMENT ? [weak] : []), ...rangeWarnings(setting)],
  };
}

/** The front door in two regressions: what the mediators add to the outcome, then how the treatment moves that. */
export function linearFrontDoor(setting: Setting): Estimator {
  const { sample } = setting;
  const [treatment, outcome, ...mediators] = sample.columns;
  const first = designOf([treatment], sample.weights);
  const second = designOf([treatment, ...mediators], sample.weights);
  const names = listOf(mediators.map(({ name }) => name));
  const arms = treatment.levels ? [setting.from, setting.to].map((code) => indicator(treatment.cells, code)) : [];
  const isFixed = ({ cells }: { cells: Float64Array }): boolean =>
    !(
      residualVariance(first, cells, sample.weights) >
      1e-8 * residualVariance(designOf([], sample.weights), cells, sample.weights)
    );
  const fixed = mediators.find(isFixed);
  if (fixed) {
    throw new WhenceError(
      "no-overlap",
      `${fixed.name} follows entirely from ${treatment.name} in these rows, so its own effect cannot be seen. Use data in which it varies.`,
    );
  }

  return {
    levels(weights) {
      if (arms.some((arm) => weightedMean(arm, weights) === 0)) return [NaN, NaN];
      const throughMediators = fitLinear(second, outcome.cells, weights).fill(0, 0, second.layout[1].place);
      const carried = predict(second, throughMediators);
      const response = fitLinear(first, carried, weights);
      const atFirstRow =
        weightedMean(outcome.cells, weights) - weightedMean(carried, weights) + predict(first, response)[0];
      return [setting.from, setting.to].map(
        (value) => atFirstRow + shiftOf(first, response, treatment, 0, treatment.cells[0], value),
      ) as Levels;
    },
    assumptions: [`All of the effect passes through ${names}, and each step is linear.`],
    warnings: rangeWarnings(setting),
  };
}
