import { gather } from "../../data/dataset.ts";
import { WhenceError } from "../../errors.ts";
import type { Random } from "../../numeric/random.ts";
import { totalOf } from "../../numeric/vectors.ts";
import type { RunOptions } from "../../run.ts";
import { numberText, percentText } from "../wording.ts";
import { centralInterval } from "./bootstrap.ts";
import { difference, indicator, times, type Levels, type Setting } from "./estimator.ts";
import { estimatorOf, type Plan } from "./plan.ts";
import type { Contrast } from "./question.ts";
import { designOf, residualVariance } from "./regression.ts";
import { type Column, type Sample } from "./sample.ts";
import { amountText, stateText } from "./summary.ts";

export interface Placebo {
  /** Whether the method finds nothing where there is nothing, and the real estimate stands clear of that. */
  isPassed: boolean;
  verdict: string;
  /** The estimate after each shuffle. */
  estimates: number[];
  /** Their central 95%. */
  interval: [number, number];
}

export interface Sensitivity {
  /**
   * The robustness value (Cinelli and Hazlett 2020) is a share of the variance left in treatment and outcome.
   * The E-value (VanderWeele and Ding 2017) is a risk ratio with both.
   */
  measure: "robustness-value" | "e-value";
  /** The strength at which a hidden confounder would explain the whole effect. */
  value: number;
  verdict: string;
  /** The effect that would remain, by the confounder's strength. */
  curve: { strength: number; effect: number }[];
  /** The strongest variable adjusted for, on the same scale. */
  benchmark?: { name: string; strength: number };
}

const SHUFFLES = 100;
const MOST_SHUFFLED_CASES = 20_000;
const CURVE_POINTS = 41;

/** One row per case, evenly thinned when there are very many. */
function unmerged(sample: Sample): Sample {
  const rows = new Int32Array(Math.min(Math.round(sample.cases), MOST_SHUFFLED_CASES));
  const step = sample.cases / rows.length;
  for (let index = 0, row = 0, passed = sample.counts[0]; index < rows.length; index++) {
    while (passed < (index + 0.5) * step) passed += sample.counts[++row];
    rows[index] = row;
  }
  return {
    ...sample,
    columns: sample.columns.map((column) => ({ ...column, cells: gather(column.cells, rows) })),
    counts: new Float64Array(rows.length).fill(1),
    weights: gather(
      sample.weights.map((weight, row) => weight / sample.counts[row]),
      rows,
    ),
    cases: rows.length,
  };
}

/** Runs the same estimator with the treatment shuffled, which leaves no effect to find. */
export function placeboOf(
  setting: Setting,
  plan: Plan,
  contrast: Contrast,
  estimate: number,
  random: Random,
  options: RunOptions,
): Placebo | undefined {
  const sample = unmerged(setting.sample);
  // A shuffled treatment would leave an instrument nothing to move.
  const shuffled = sample.columns[plan.method === "instrument" ? 1 : 0];
  const toFullSize = Math.sqrt(sample.cases / setting.sample.cases);
  const estimates: number[] = [];
  for (let round = 0; round < SHUFFLES; round++) {
    options.signal?.throwIfAborted();
    options.onProgress?.({ stage: "Placebo check" });
    random.shuffle(shuffled.cells);
    try {
      estimates.push(toFullSize * difference(estimatorOf({ ...setting, sample }, plan).levels(sample.weights)));
    } catch (error) {
      // A shuffle can leave a rare combination without cases.
      if (!(error instanceof WhenceError)) throw error;
    }
  }
  if (estimates.length < SHUFFLES / 2) return undefined;
  const [low, high] = centralInterval(estimates);
  const isCentred = low <= 0 && high >= 0;
  const standsClear = estimate < low || estimate > high;
  const found = `with ${shuffled.name} shuffled at random, the same method gives ${amountText(contrast, low)} to ${amountText(contrast, high)}`;
  const verdict = !isCentred
    ? `Failed: ${found}, although there is then no effect to find.`
    : standsClear
      ? `Passed: ${found}, and the real estimate stands clear of that.`
      : `Inconclusive: ${found}, so chance alone could have produced the real estimate.`;
  return { isPassed: isCentred && standsClear, verdict, estimates, interval: [low, high] };
}

/** The share s of both variances that a confounder must explain to cause a bias of `factor` = s / √(1 − s). */
function strengthFor(factor: number): number {
  return 2 / (1 + Math.sqrt(1 + 4 / factor ** 2));
}

function curveOf(start: number, end: number, effectAt: (strength: number) => number): Sensitivity["curve"] {
  return Array.from({ length: CURVE_POINTS }, (_, step) => {
    const strength = start + ((end - start) * step) / (CURVE_POINTS - 1);
    return { strength, effect: effectAt(strength) };
  });
}

/** Omitted-variable bias in the linear regression that matches an adjustment, or an instrument's reduced form. */
export function robustnessOf({ sample, from, to }: Setting, plan: Plan, estimate: number): Sensitivity | undefined {
  const isInstrument = plan.method === "instrument";
  const [treatment, outcome, ...rest] = sample.columns;
  const [exposed, covariates] = isInstrument ? [rest[0], rest.slice(1)] : [treatment, rest];
  if (isInstrument && (exposed.levels ?? 2) > 2) return undefined;
  const isByArms = !isInstrument && treatment.levels !== undefined;
  const weights = isByArms
    ? times(
        sample.weights,
        treatment.cells.map((cell) => Number(cell === from || cell === to)),
      )
    : sample.weights;
  const exposure: Column = { name: exposed.name, cells: isByArms ? indicator(treatment.cells, to) : exposed.cells };
  const left = (target: Column, columns: readonly Column[]): number =>
    residualVariance(designOf(columns, weights), target.cells, weights);
  const [inExposure, inOutcome] = [left(exposure, covariates), left(outcome, [exposure, ...covariates])];
  if (!(inOutcome > 0) || totalOf(weights) === 0) return undefined;

  const factor = isInstrument
    ? Math.sqrt(Math.max(0, left(outcome, covariates) / inOutcome - 1))
    : Math.abs(estimate / (isByArms ? 1 : to - from)) * Math.sqrt(inExposure / inOutcome);
  if (!(factor > 0)) return undefined;
  const value = strengthFor(factor);
  const [benchmark] = covariates
    .map((covariate) => {
      const others = covariates.filter((other) => other !== covariate);
      const [ofExposure, ofOutcome] = [
        1 - inExposure / left(exposure, others),
        1 - inOutcome / left(outcome, [exposure, ...others]),
      ];
      return {
        name: covariate.name,
        strength: strengthFor(Math.sqrt(Math.max(0, (ofOutcome * ofExposure) / (1 - ofExposure)))),
      };
    })
    .sort((a, b) => b.strength - a.strength);
  const comparison = benchmark
    ? `, ${value > benchmark.strength ? "more" : "less"} than ${benchmark.name} does (${percentText(benchmark.strength)})`
    : "";
  return {
    measure: "robustness-value",
    value,
    verdict: `To explain the effect away, a hidden confounder would have to account for ${percentText(value)} of the remaining variation in both ${exposed.name} and ${outcome.name}${comparison}.`,
    curve: curveOf(
      0,
      Math.min(1.5 * value, (1 + value) / 2),
      (strength) => estimate * (1 - strength / Math.sqrt(1 - strength) / factor),
    ),
    ...(benchmark && { benchmark }),
  };
}

/** For two probabilities, however they were found. */
export function eValueOf(contrast: Contrast, [from, to]: Levels): Sensitivity | undefined {
  const [less, more] = [Math.min(from, to), Math.max(from, to)];
  if (contrast.outcomeState === undefined || !(less > 0) || more - less < 1e-12) return undefined;
  const value = more / less + Math.sqrt((more / less) * (more / less - 1));
  return {
    measure: "e-value",
    value,
    verdict:
      `To explain the effect away, a hidden confounder would have to be ${numberText(value)} times as common under one value of ${contrast.treatment} as under the other, ` +
      `and make ${stateText(contrast.outcome, contrast.outcomeState)} that many times as likely.`,
    curve: curveOf(
      1,
      1.5 * value - 0.5,
      (strength) => Math.sign(to - from) * ((more * (2 * strength - 1)) / strength ** 2 - less),
    ),
  };
}
