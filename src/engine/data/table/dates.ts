export type DateOrder = "dmy" | "mdy";

export const MONTHS = "january february march april may june july august september october november december".split(
  " ",
);

const DAY_MILLISECONDS = 86_400_000;
const CLOCK =
  /(?:^|[T\s]|,\s)(\d{1,2}):(\d\d)(?::(\d\d(?:[.,]\d+)?))?\s?([ap]m)?\s?(?:Z|UTC|GMT|([+-]\d\d):?(\d\d)?)?$/i;
const ISO = /^\d{4}-\d\d-\d\d(?:[T ][01]\d:[0-5]\d:\d\dZ?|[T ]2[0-3]:[0-5]\d:\d\dZ?)?$/;
const YEAR_FIRST = /^(\d{4})[-/.年](\d{1,2})[-/.月](\d{1,2})日?$/;
const YEAR_MONTH = /^(\d{4})(?:[-/M]|-M)(\d\d)$/;
const YEAR_LAST = /^(\d{1,2})([-/.])(\d{1,2})\2(\d{4}|\d\d)$/;
const MONTH_YEAR = /^(\d{1,2})\/(\d{4})$/;
const QUARTER = /^(?:(\d{4})[-\s]?Q([1-4])|Q([1-4])[-\s](\d{4}))$/i;
const DAY_NAME_YEAR = /^(?:(\d{1,2})\.?[-\s/]?)?([a-z]{3,9})\.?[-\s/,]{0,2}(\d{4}|\d\d)$/i;
const NAME_DAY_YEAR = /^([a-z]{3,9})\.?\s(\d{1,2})(?:st|nd|rd|th)?,?\s(\d{4})$/i;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,?\s/i;

function monthNumber(name: string): number {
  return MONTHS.findIndex((month) => month.startsWith(name.toLowerCase())) + 1;
}

/** Two-digit years follow POSIX: 69 is 1969 and 68 is 2068. */
function fullYear(digits: string): number {
  const year = Number(digits);
  return digits.length > 2 ? year : year + (year < 69 ? 2000 : 1900);
}

/** Neighbouring rows mostly share their month, and `Date.UTC` is slow. */
let lastMonth = { key: NaN, firstDay: NaN, length: 0 };

function daysOf(year: number, month: number, day: number): number {
  if (!(year >= 1000 && month >= 1 && month <= 12 && day >= 1)) return NaN;
  const key = 12 * year + month;
  if (key !== lastMonth.key) {
    const firstDay = Date.UTC(year, month - 1) / DAY_MILLISECONDS;
    lastMonth = { key, firstDay, length: Date.UTC(year, month) / DAY_MILLISECONDS - firstDay };
  }
  return day <= lastMonth.length ? lastMonth.firstDay + day - 1 : NaN;
}

/** The commonest form, read without making substrings. */
function parseIso(text: string): number {
  const pair = (at: number): number => (text.charCodeAt(at) - 48) * 10 + text.charCodeAt(at + 1) - 48;
  const seconds = text.length > 10 ? (pair(11) * 60 + pair(14)) * 60 + pair(17) : 0;
  return daysOf(pair(0) * 100 + pair(2), pair(5), pair(8)) + seconds / 86_400;
}

function parseDay(text: string, order: DateOrder): number {
  let match: RegExpExecArray | null;
  if ((match = YEAR_FIRST.exec(text))) return daysOf(+match[1], +match[2], +match[3]);
  if ((match = YEAR_LAST.exec(text))) {
    const [month, day] = order === "mdy" ? [match[1], match[3]] : [match[3], match[1]];
    return daysOf(fullYear(match[4]), +month, +day);
  }
  if ((match = YEAR_MONTH.exec(text))) return daysOf(+match[1], +match[2], 1);
  if ((match = MONTH_YEAR.exec(text))) return daysOf(+match[2], +match[1], 1);
  if ((match = QUARTER.exec(text))) return daysOf(+(match[1] ?? match[4]), +(match[2] ?? match[3]) * 3 - 2, 1);
  if ((match = DAY_NAME_YEAR.exec(text))) return daysOf(fullYear(match[3]), monthNumber(match[2]), +(match[1] ?? 1));
  if ((match = NAME_DAY_YEAR.exec(text))) return daysOf(+match[3], monthNumber(match[1]), +match[2]);
  return NaN;
}

/** Days since 1970-01-01, with the time of day as a fraction. NaN when the text is no date or clock time. */
export function parseDate(text: string, order: DateOrder): number {
  if (text.length > 48) return NaN;
  if (ISO.test(text)) return parseIso(text);
  const clock = CLOCK.exec(text);
  const day = (clock ? text.slice(0, clock.index) : text).replace(WEEKDAY, "");
  if (!clock) return parseDay(day, order);
  const [, hour, minute, second = "0", half, zoneHours = "0", zoneMinutes = "0"] = clock;
  if (+hour > 24 || +minute > 59) return NaN;
  const hours = half ? (+hour % 12) + (half.toLowerCase() === "pm" ? 12 : 0) : +hour;
  const zone = +zoneHours * 60 + (zoneHours.startsWith("-") ? -1 : 1) * +zoneMinutes;
  const seconds = (hours * 60 + +minute - zone) * 60 + Number(second.replace(",", "."));
  return (day === "" ? 0 : parseDay(day, order)) + seconds / 86_400;
}

export function isDate(text: string): boolean {
  return !Number.isNaN(parseDate(text, "mdy")) || !Number.isNaN(parseDate(text, "dmy"));
}

/** Days since 1970-01-01 of a time stamp such as 20240131 or 202401311530, or NaN. */
export function parseStamp(stamp: number): number {
  const match = /^(19\d\d|20\d\d)(\d\d)(\d\d)(?:([01]\d|2[0-4])(?:([0-5]\d)([0-5]\d)?)?)?$/.exec(String(stamp));
  if (!match) return NaN;
  const [year, month, day, hour, minute, second] = match.slice(1).map((part) => Number(part ?? 0));
  return daysOf(year, month, day) + ((hour * 60 + minute) * 60 + second) / 86_400;
}
