import { WhenceError } from "../../errors.ts";
import { listOf } from "../../wording.ts";
import { difference, isZeroOrOne, type Setting } from "./estimator.ts";
import { estimatorOf, type Plan } from "./plan.ts";
import type { Contrast } from "./question.ts";
import { designOf, fitLinear, residualVariance, shiftOf } from "./regression.ts";
import { weightedMean, type Column } from "./sample.ts";
import { amountText, unitText } from "./summary.ts";

/** The chi-square on one degree of freedom at p = 0.0001, strict since many columns may be tried. */
const CLEAR_GAIN = 15;

/** The effect again, with the square of each continuous variable along which the outcome plainly curves. */
function curvedEstimate(setting: Setting, plan: Plan): { names: string[]; estimate: number } | undefined {
  const { sample, from, to } = setting;
  const { weights, cases } = sample;
  const [treatment, outcome, ...covariates] = sample.columns;
  const causes = [treatment, ...covariates];
  const left = (columns: readonly Column[]): number =>
    residualVariance(designOf(columns, weights), outcome.cells, weights);
  const [straight, whole] = [left(causes), left([])];
  if (!(straight > 1e-12 * whole)) return undefined;
  // A chance curves along the treatment anyway, and the log odds already allow for that.
  const squares = (isZeroOrOne(outcome.cells) ? covariates : causes)
    .filter(({ levels }) => !levels)
    .map(({ name, cells }) => {
      const centre = weightedMean(cells, weights);
      return { name, centre, cells: cells.map((cell) => (cell - centre) ** 2) };
    })
    .filter((square) => (cases - causes.length - 2) * (straight / left([...causes, square]) - 1) > CLEAR_GAIN);
  if (squares.length === 0) return undefined;

  const names = squares.map(({ name }) => name);
  if (names[0] !== treatment.name) {
    const columns = [...sample.columns, ...squares];
    return {
      names,
      estimate: difference(estimatorOf({ ...setting, sample: { ...sample, columns } }, plan).levels(weights)),
    };
  }
  const design = designOf([treatment, ...squares, ...covariates], weights);
  const coefficients = fitLinear(design, outcome.cells, weights);
  const [square] = squares;
  const bend = shiftOf(design, coefficients, square, 1, (from - square.centre) ** 2, (to - square.centre) ** 2);
  return { names, estimate: shiftOf(design, coefficients, treatment, 0, from, to) + bend };
}

/** Warns when the straight lines of an adjustment are wrong enough to matter. */
export function curvatureWarnings(
  setting: Setting,
  plan: Plan,
  contrast: Contrast,
  [low, high]: readonly [number, number],
): string[] {
  if (plan.method !== "regression" && plan.method !== "doubly-robust") return [];
  try {
    const curved = curvedEstimate(setting, plan);
    if (!curved || !(curved.estimate < low || curved.estimate > high)) return [];
    return [
      `${contrast.outcome} does not follow a straight line in ${listOf(curved.names)}. Allowing for a curve gives a change of ` +
        `${amountText(contrast, curved.estimate)}${unitText(contrast)}, outside the interval, so the estimate cannot be relied on.`,
    ];
  } catch (error) {
    // The squares can ask for more cases than there are.
    if (error instanceof WhenceError) return [];
    throw error;
  }
}
