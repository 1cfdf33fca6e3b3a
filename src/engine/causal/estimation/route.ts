import type { Random } from "../../numeric/random.ts";
import type { RunOptions } from "../../run.ts";
import type { Reading } from "../identification/readings.ts";
import type { Placebo, Sensitivity } from "./checks.ts";
import type { Levels } from "./estimator.ts";
import type { EffectMethod } from "./plan.ts";
import type { Contrast } from "./question.ts";
import type { Sample } from "./sample.ts";

/** An effect worked out in one way, ready to be resampled and checked. */
export interface Route {
  method: EffectMethod | "no-path";
  variables: string[];
  /** The end of the answer's sentence, such as "adjusting for Age". */
  how: string;
  levels: Levels;
  resampling?: { sample: Sample; levels: (weights: Float64Array) => Levels };
  assumptions: string[];
  warnings: string[];
  /** Warnings that looser assumptions give an estimate outside the interval. */
  doubts?(interval: readonly [number, number]): string[];
  check(random: Random, options: RunOptions): { placebo?: Placebo; sensitivity?: Sensitivity };
}

/** A source of numbers, with a contrast chosen. */
export interface Router {
  contrast: Contrast;
  /** Readings that call for the same computation get the same object. */
  routeFor(reading: Reading): Route;
  association(): Levels;
}
