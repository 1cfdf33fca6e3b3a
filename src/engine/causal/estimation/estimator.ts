import { listOf } from "../../wording.ts";
import { percentText } from "../wording.ts";
import type { Sample } from "./sample.ts";

/** The outcome's mean, or probability, with the treatment set to `from` and to `to`. */
export type Levels = [from: number, to: number];

export interface Estimator {
  /** The levels under the given row weights. NaN when those rows cannot give them. */
  levels(weights: Float64Array): Levels;
  assumptions: string[];
  warnings: string[];
}

/** A sample whose columns are the treatment, the outcome and then the rest, with the two values to compare. */
export interface Setting {
  sample: Sample;
  from: number;
  to: number;
  /** The two values in words. */
  labels: readonly [string, string];
}

export function difference([from, to]: Levels): number {
  return to - from;
}

export function indicator(cells: Float64Array, code: number): Float64Array {
  return cells.map((cell) => Number(cell === code));
}

export function times(first: Float64Array, second: Float64Array): Float64Array {
  const result = new Float64Array(first.length);
  for (let row = 0; row < first.length; row++) result[row] = first[row] * second[row];
  return result;
}

export function isZeroOrOne(cells: Float64Array): boolean {
  return cells.every((cell) => cell === 0 || cell === 1);
}

/** A case lacks overlap when its chance of a treatment is below this fraction of that treatment's overall share. */
export const POOR_OVERLAP = 0.1;

export function overlapWarnings(treatment: string, covariates: readonly string[], shareLacking: number): string[] {
  if (shareLacking <= 0.02) return [];
  return [
    `Poor overlap: given ${listOf(covariates)}, ${percentText(shareLacking)} of cases almost never get one of the two values of ${treatment}, ` +
      "so for them the estimate is a guess from unlike cases.",
  ];
}
