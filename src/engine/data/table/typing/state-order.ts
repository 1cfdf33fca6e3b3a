import { MONTHS } from "../dates.ts";
import { positionsOf } from "./state-position.ts";

const WEEKDAYS = "monday tuesday wednesday thursday friday saturday sunday".split(" ");

/** Familiar scales, lowest first. Words that share a step are joined by a slash. */
const SCALES = [
  "none/zero, very low/lowest, low/lo, medium/med/mid/middle/moderate/normal/average/avg/intermediate, high/hi, very high/vhigh/highest",
  "none/absent/normal, minimal, mild/slight/light, moderate, severe/heavy, very severe/extreme/critical",
  "strongly disagree, disagree, somewhat disagree/slightly disagree, neutral/undecided/neither agree nor disagree, somewhat agree/slightly agree, agree, strongly agree",
  "very dissatisfied, dissatisfied, somewhat dissatisfied, neutral, somewhat satisfied, satisfied, very satisfied",
  "very unlikely, unlikely, neutral, likely, very likely",
  "never, rarely/seldom, occasionally, sometimes, often/frequently, usually/very often, always",
  "not at all, several days, more than half the days, nearly every day",
  "not at all, a little/a little bit/slightly, somewhat, moderately, quite a bit, a lot/very/very much, extremely",
  "none of the time, a little of the time, some of the time, most of the time, all of the time",
  "no/nein/nee/nej/nei, yes/ja",
  "very poor/very bad, poor/bad, fair/average, good, very good, excellent",
  "tiny/xs, small/s, medium/med/m, large/big/l, very large/huge/xl, xxl",
  "negative, neutral, positive",
  "baseline/bl/before/pre, during, after/post, follow-up/followup",
  "one/first, two/second, three/third, four/fourth, five/fifth, six/sixth, seven, eight, nine, ten",
  "spring, summer, autumn/fall, winter",
  ...[MONTHS, WEEKDAYS].map((names) => names.map((name) => `${name}/${name.slice(0, 3)}`).join(", ")),
].map(
  (scale) => new Map(scale.split(", ").flatMap((step, rank) => step.split("/").map((word) => [word, rank] as const))),
);

const collator = new Intl.Collator("en", { numeric: true });

function compareText(a: string, b: string): number {
  return collator.compare(a, b) || (a < b ? -1 : 1);
}

function word(state: string): string {
  return state.toLowerCase().replaceAll("_", " ");
}

/** Whether the states are numbers, ranges or the steps of a familiar scale, listed from one end to the other. */
export function hasNaturalOrder(states: readonly string[]): boolean {
  const isScale = SCALES.some((ranks) => states.every((state) => ranks.has(word(state))));
  const positions = positionsOf(states);
  const areApart = !positions.includes(undefined) && new Set(positions.map(String)).size === states.length;
  return (isScale || areApart) && naturalOrder(states).every((state, at) => state === states[at]);
}

/** Numbers and ranges by size, familiar scales by rank, and anything else as in a dictionary, with 2 before 10. */
export function naturalOrder(states: readonly string[]): string[] {
  const scale = SCALES.find((ranks) => states.every((state) => ranks.has(word(state))));
  if (scale)
    return states.toSorted((a, b) => (scale.get(word(a)) ?? 0) - (scale.get(word(b)) ?? 0) || compareText(a, b));
  return positionsOf(states)
    .map((position, index) => ({ state: states[index], at: position ?? [Infinity, 0] }))
    .toSorted((a, b) => a.at[0] - b.at[0] || a.at[1] - b.at[1] || compareText(a.state, b.state))
    .map(({ state }) => state);
}
