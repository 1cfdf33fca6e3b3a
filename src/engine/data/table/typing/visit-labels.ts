import { MISSING, type Variable } from "../../dataset.ts";
import { hasNaturalOrder, naturalOrder } from "./state-order.ts";

const UNITS: readonly [name: RegExp, days: number][] = [
  [/^(?:min|minute)s?$/, 1 / 1440],
  [/^(?:h|hr|hour)s?$/, 1 / 24],
  [/^(?:d|day)s?$/, 1],
  [/^(?:w|wk|week)s?$/, 7],
  [/^(?:m|mo|mon|mth|month)s?$/, 365.25 / 12],
  [/^(?:y|yr|year)s?$/, 365.25],
];
const DURATION = /^(?:([a-z]+)[_ ]?(-?\d+(?:\.\d+)?)|(-?\d+(?:\.\d+)?)[_ ]?([a-z]+))$/;
const YEAR_MONTH = /^(?:19|20)\d\d(?:0[1-9]|1[0-2])$/;

function durationOf(label: string): { count: number; days: number } | undefined {
  if (/^(?:bl|baseline|0)$/.test(label)) return { count: 0, days: Infinity };
  const [, before, countAfter, countBefore, after] = DURATION.exec(label) ?? [];
  const days = UNITS.find(([name]) => name.test(before ?? after ?? ""))?.[1];
  return days === undefined ? undefined : { count: Number(countAfter ?? countBefore), days };
}

/** The times that labels such as "bl", "m06", "2 years" or "201912" name, in the shortest unit in use. Undefined unless all do. */
export function durationsOf(labels: readonly string[]): number[] | undefined {
  if (labels.every((label) => YEAR_MONTH.test(label)))
    return labels.map((label) => 12 * Number(label.slice(0, 4)) + Number(label.slice(4)));
  if (!labels.every((label) => durationOf(label.toLowerCase()))) return undefined;
  const durations = labels.flatMap((label) => durationOf(label.toLowerCase()) ?? []);
  // Beside hours, "30m" is no count of months.
  const isUnclear = durations.some(({ days }) => days < 1) && labels.some((label) => /^m[^a-z]|[^a-z]m$/i.test(label));
  // The dash of "Week-2" may be a minus or a hyphen.
  const isDashed = labels.some((label) => /^[a-z]+-/i.test(label));
  if (isUnclear || isDashed) return undefined;
  const unit = durations.reduce((least, { days }) => Math.min(least, days), Infinity);
  const times = durations.map(({ count, days }) => (count === 0 ? 0 : Number(((count * days) / unit).toPrecision(12))));
  return new Set(times).size === labels.length ? times : undefined;
}

/** Whether the labels differ only in one number, as "V1" and "V12" do. */
export function areNumbered(labels: readonly string[]): boolean {
  const forms = new Set(labels.map((label) => label.toLowerCase().replace(/\d+/, "#")));
  return forms.size === 1;
}

/** The one order of the labels that every subject's rows follow, if there is one. */
function orderOfRows({ states = [], codes = new Int32Array() }: Variable, subjects?: Int32Array): string[] | undefined {
  const followers = states.map(() => new Set<number>());
  const latest = new Map<number, number>();
  codes.forEach((code, row) => {
    if (code === MISSING) return;
    const before = latest.get(subjects?.[row] ?? 0);
    if (before !== undefined && before !== code) followers[before].add(code);
    latest.set(subjects?.[row] ?? 0, code);
  });
  const waiting = states.map(() => 0);
  for (const own of followers) for (const code of own) waiting[code]++;
  const order: string[] = [];
  for (let ready = [...states.keys()].filter((code) => waiting[code] === 0); ready.length === 1;) {
    order.push(states[ready[0]]);
    ready = [...followers[ready[0]]].filter((code) => --waiting[code] === 0);
  }
  return order.length === states.length ? order : undefined;
}

/** The order of a time column's labels where the rows know better than the words: a dictionary would run time backwards. */
export function visitOrder(time: Variable, subjects?: Int32Array): string[] | undefined {
  const labels = time.states ?? [];
  const ofRows = areNumbered(labels) ? undefined : orderOfRows(time, subjects);
  if (!ofRows || !hasNaturalOrder(naturalOrder(labels))) return ofRows;
  // Rows may be listed latest first, or sorted as text. But November to February starts a scale midway.
  const start = labels.indexOf(ofRows[0]);
  return ofRows.every((label, at) => label === labels[(start + at) % labels.length]) && labels.length > 2
    ? ofRows
    : undefined;
}
