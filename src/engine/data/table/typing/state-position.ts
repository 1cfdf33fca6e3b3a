import { parseNumeral } from "../numerals.ts";

/** The first number of a range such as "<18", "18-25" or "(2.5, 4]", then which side of it the range lies on. */
export type Position = [value: number, side: number];

interface Reading {
  value: number;
  side: number;
  /** The word after the number, in lower case. */
  unit: string;
  /** The period of a rate, as in "2 times a week". */
  per: string;
}

const BELOW = /^(?:<|≤|under|below|less than|up to)/i;
const ABOVE = /^(?:>|≥|over|above|more than)|\+$/i;
const START =
  /^(?:[<>≤≥=([\s]|under|below|less than|up to|over|above|more than)*([-+]?\p{Sc}?\d[\d,]*(?:\.\d+)?|-inf)(?:\s*\+?\s*(?!to\b|or\b)(\p{L}+)|\s*(?:[-–]|to\b|or\b)\s*(?:\p{Sc}?(\d[\d,]*(?:\.\d+)?)|more|less)\s*(\p{L}+))?/iu;
const RATE = /(?:\b(?:per|an?|each|every)\s+|\/\s*)(\p{L}+)$/u;

function sizesOf(sizes: Record<string, number>): Map<string, number> {
  return new Map(Object.entries(sizes).flatMap(([words, size]) => words.split("/").map((word) => [word, size])));
}

const DAYS = sizesOf({
  "s/sec/secs/second/seconds": 1 / 86_400,
  "min/mins/minute/minutes": 1 / 1440,
  "h/hr/hrs/hour/hours": 1 / 24,
  "d/day/days": 1,
  "w/wk/wks/week/weeks": 7,
  "mo/month/months": 30,
  "y/yr/yrs/year/years": 360,
});
const UNIT_FAMILIES = [
  sizesOf({ "": 1, "k/thousand": 1e3, "m/million": 1e6, "b/bn/billion": 1e9 }),
  DAYS,
  sizesOf({ mm: 1, cm: 10, m: 1e3, km: 1e6 }),
  sizesOf({ "µg/μg/mcg": 1, mg: 1e3, g: 1e6, kg: 1e9 }),
];

function readingOf(state: string): Reading | undefined {
  const [, first = "", ownUnit, second, sharedUnit] = START.exec(state) ?? [];
  const value =
    first.toLowerCase() === "-inf"
      ? -Infinity
      : (parseNumeral(state, ".") ?? parseNumeral(first.replace(/,$/, ""), "."))?.value;
  if (value === undefined) return undefined;
  // The unit of "10-50k" is that of both ends, and the unit of "500-1k" is not.
  const isShared = second === undefined || Number(second.replaceAll(",", "")) >= value;
  return {
    value,
    side: BELOW.test(state) ? -1 : ABOVE.test(state) ? 1 : 0,
    unit: (ownUnit ?? (isShared ? sharedUnit : undefined) ?? "").toLowerCase(),
    per: RATE.exec(state.toLowerCase())?.[1] ?? "",
  };
}

/** Where each state lies, if it starts with a number. "6 months" comes before "1 year", and "$50k" before "$1M". */
export function positionsOf(states: readonly string[]): (Position | undefined)[] {
  const readings = states.map(readingOf);
  const sized = readings.filter((reading) => reading !== undefined).filter(({ value }) => value !== 0);
  const sizes = UNIT_FAMILIES.find((family) => sized.every(({ unit }) => family.has(unit)));
  const periods = sized.every(({ per }) => DAYS.has(per)) ? DAYS : undefined;
  return readings.map(
    (reading) =>
      reading && [(reading.value * (sizes?.get(reading.unit) ?? 1)) / (periods?.get(reading.per) ?? 1), reading.side],
  );
}
