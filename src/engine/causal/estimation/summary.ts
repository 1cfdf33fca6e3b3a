import type { Edge } from "../../graph/graph.ts";
import { inState, listOf } from "../../wording.ts";
import { numberText, pointsText } from "../wording.ts";
import { valueText, type Contrast } from "./question.ts";

/** A difference in the outcome's units: percentage points for a probability. */
export function amountText(contrast: Contrast, amount: number): string {
  return contrast.outcomeState === undefined ? numberText(amount) : pointsText(amount);
}

export function unitText(contrast: Contrast): string {
  return contrast.outcomeState === undefined ? "" : " percentage points";
}

/** An interval is named by its upper end alone, so "Age <=40" would wrongly take in the intervals below. */
export function stateText(name: string, state: string): string {
  return /^[<>]=?[-\d.]/.test(state) ? `${name} in the interval ${state}` : inState(name, state);
}

export function measureText({ outcome, outcomeState }: Contrast): string {
  return outcomeState === undefined ? `the average ${outcome}` : `the chance of ${stateText(outcome, outcomeState)}`;
}

export function changeText({ treatment, from, to }: Contrast): string {
  return `Setting ${treatment} to ${valueText(to)} instead of ${valueText(from)}`;
}

export function spanText(contrast: Contrast, [low, high]: readonly [number, number]): string {
  const [first, last] = [amountText(contrast, low), amountText(contrast, high)];
  return first === last ? first : `${first} to ${last}`;
}

export function directionsText(directions: readonly Edge[]): string {
  return listOf(directions.map(({ from, to }) => `${from} → ${to}`));
}

export function estimateSentence(
  contrast: Contrast,
  estimate: number,
  interval: [number, number] | undefined,
  how: string,
): string {
  const [change, measure] = [changeText(contrast), measureText(contrast)];
  if (estimate === 0) return `${change} does not change ${measure}, ${how}.`;
  const amount = `${amountText(contrast, Math.abs(estimate))}${unitText(contrast)}`;
  const isUnsure = interval !== undefined && interval[0] <= 0 && interval[1] >= 0;
  const spread = interval
    ? ` (95% interval for the change: ${spanText(contrast, interval)}${isUnsure ? ", so there may be none" : ""})`
    : "";
  return `${change} ${estimate > 0 ? "raises" : "lowers"} ${measure} by ${amount}${spread}, ${how}.`;
}
