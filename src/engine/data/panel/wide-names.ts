import type { Occasion, ReshapeRecipe } from "./recipe.ts";

const UNIT = "(?<unit>timepoint|time|visit|wave|round|months?|years?|weeks?|days?|wk|mo|yr|[tvwmyd])";
const NAMED = "(?<named>baseline|bl|pre|post)";
const pattern = (source: string): RegExp => new RegExp(`^${source}$`, "i");

/** Ways to put a time in a name. A table is taken to keep to one, so that IL6 and IL10 are not paired beside bmi_1. */
const STYLES: readonly (readonly RegExp[])[] = [
  [
    pattern(`(?<stem>.+?)[_ ]${UNIT}?(?<count>\\d+\\.\\d+)`),
    pattern(`(?<stem>.+?)[_ .(-]+(?:(?:${UNIT}[_ .]?)?(?<count>\\d+)|${NAMED})\\)?`),
    pattern(`(?<stem>.+?)[_ .(-]+(?<count>\\d+) ?${UNIT}\\)?`),
  ],
  [pattern(`(?:(?:${UNIT}[_ .]?)?(?<count>\\d+)|${NAMED})[_ .:-]+(?<stem>.+)`)],
  [pattern(`(?<stem>.*?[^\\d_ .(-])?(?<count>\\d+)`)],
];

const DAYS: Record<string, number | undefined> = { d: 1, w: 7, m: 365.25 / 12, y: 365.25 };

interface Match extends Occasion {
  column: string;
  /** The length of the name's unit of time, where it is one of the calendar. */
  days?: number;
}

function matchOf(column: string, style: readonly RegExp[]): Match[] {
  const groups = style.map((form) => form.exec(column)?.groups).find(Boolean);
  if (!groups) return [];
  const { stem = "Value", count, named, unit = "" } = groups;
  const time = count ? Number(count) : named.toLowerCase() === "post" ? Infinity : 0;
  return [{ column, variable: stem, time, days: /^wave$/i.test(unit) ? undefined : DAYS[unit[0]?.toLowerCase()] }];
}

function repeated(matches: readonly Match[]): Match[] {
  const counts = new Map<string, number>();
  for (const { variable } of matches) counts.set(variable, (counts.get(variable) ?? 0) + 1);
  return matches.filter(({ variable }) => counts.get(variable)! > 1);
}

/** The repeated measurements among a wide table's columns, by column. Mixed units, as in m6 and y1, become the shortest. */
export function occasionsOf(names: readonly string[], { columns = {} }: ReshapeRecipe = {}): Map<string, Occasion> {
  const matches = STYLES.map((style) => repeated(names.flatMap((name) => matchOf(name, style)))).reduce((best, next) =>
    next.length > best.length ? next : best,
  );
  const shortest = matches.reduce((least, { days = Infinity }) => Math.min(least, days), Infinity);
  const occasions = new Map<string, Occasion>();
  for (const { column, variable, time, days } of matches)
    occasions.set(column, { variable, time: days ? Number(((time * days) / shortest).toPrecision(12)) : time });
  // "post" comes one step after every other time.
  const times = [...new Set([...occasions.values()].map(({ time }) => time))].filter(Number.isFinite);
  const [last = 0, before = last - 1] = times.sort((a, b) => b - a);
  for (const occasion of occasions.values()) if (occasion.time === Infinity) occasion.time = 2 * last - before;
  for (const [column, occasion] of Object.entries(columns)) {
    if (occasion) occasions.set(column, occasion);
    else occasions.delete(column);
  }
  return occasions;
}
