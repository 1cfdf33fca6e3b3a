import { MISSING } from "../../dataset.ts";
import { isClock } from "../../panel/clocks.ts";
import { buildVariable } from "./build-variable.ts";
import { isNamedAsKey, isUnique, isWhole, type Profile, type TypeChoice } from "./guess-type.ts";

const TIME_NAME =
  /(?:^|[^a-z])(?:time|timepoint|timestamp|date|year|yr|quarter|qtr|month|mon|week|day|days|hour|period|wave|visit|viscode|session|round|season|jahr|année|año)s?(?:$|[^a-z])|^t$/i;
const SUBJECT_NAME =
  /subj|patient|participant|person|individual|respondent|firm|company|country|state|animal|household|^[a-z]{1,4}id$|^unit$/i;
const YEAR_NAME = /^(?:year|yr|jahr|année|año)$/i;
const MOST_CANDIDATES = 4;
/** The share of rows that may repeat a visit or lack a time. The learners then say what became of them. */
const SLIPS = 0.02;

function spaced(name: string): string {
  return name.replace(/([a-z])([A-Z])/g, "$1 $2");
}

function isComplete({ content, distinct }: Profile, slips: number): boolean {
  return content.missingCount + content.filteredCount <= slips * content.rows && distinct > 1;
}

function isTimeLike(profile: Profile): boolean {
  return profile.dates !== undefined || TIME_NAME.test(spaced(profile.content.column.name));
}

function isNamedAsSubject({ content }: Profile): boolean {
  return isNamedAsKey(content.column.name) || SUBJECT_NAME.test(content.column.name);
}

function isSubjectLike(profile: Profile): boolean {
  const { content, distinct } = profile;
  if (isTimeLike(profile) || distinct < (isNamedAsSubject(profile) ? 2 : 5)) return false;
  return content.wordCount > 0 ? distinct <= content.rows / 2 : isNamedAsSubject(profile) && isWhole(content);
}

interface Coded {
  codes: Int32Array;
  size: number;
}

function coded({ content }: Profile): Coded {
  const { codes = new Int32Array(), states = [] } = buildVariable(content, "split", [], undefined);
  return { codes, size: states.length };
}

/** Whether subjects are seen repeatedly, and never twice at one time, but for the share `slips` of the rows. */
function isPanel(subject: Coded, time: Coded, isNamed: boolean, slips: number): boolean {
  const rows = subject.codes.length;
  // Times that hardly recur would set any column's rows apart.
  if (subject.size > rows / 1.5 || subject.size * time.size < rows * (1 - slips) || (!isNamed && time.size > rows / 3))
    return false;
  const pairs = Float64Array.from(subject.codes, (code, row) =>
    time.codes[row] === MISSING ? NaN : code * time.size + time.codes[row],
  ).toSorted();
  if (pairs.filter((pair, row) => Number.isNaN(pair) || pair === pairs[row - 1]).length > slips * rows) return false;
  // With measured times, such as days to an event, only rows that come in runs per subject show a panel.
  const runs = subject.codes.filter((code, row) => code !== (subject.codes[row - 1] ?? MISSING)).length;
  return time.size <= rows / 2 || runs === subject.size;
}

/** Columns such as age, which would pass for the cause of everything that changes. */
function clockColumns(
  profiles: readonly Profile[],
  { codes: subject }: Coded,
  timeIndex: number,
): [number, TypeChoice][] {
  const { values: time, column } = profiles[timeIndex].content;
  const reason = `It only keeps step with ${column.name}, so it measures nothing that changes of itself.`;
  return profiles.flatMap(({ content: { values } }, index): [number, TypeChoice][] =>
    index !== timeIndex && time && values && isClock(values, { subject, time })
      ? [[index, { type: "unused", reason }]]
      : [],
  );
}

/** The year column, if it orders some subject's rows otherwise than the time does: a month starts again each year. */
function disagreeingYear(profiles: readonly Profile[], { codes }: Coded, timeIndex: number): string | undefined {
  const time = profiles[timeIndex].content.values;
  const year = profiles.find(({ content }) => YEAR_NAME.test(content.column.name))?.content;
  if (!time || !year?.values) return undefined;
  const latest = new Map<number, number>();
  const disagrees = codes.some((subject, row) => {
    const before = latest.get(subject) ?? row;
    latest.set(subject, row);
    return (time[row] - time[before]) * (year.values![row] - year.values![before]) < 0;
  });
  return disagrees ? year.column.name : undefined;
}

/**
 * Proposes a subject and a time column when the pair identifies the rows, or else a time column alone for a series.
 * `given` holds the types that the recipe sets, by column.
 */
export function proposePanel(
  profiles: readonly Profile[],
  given: readonly (string | undefined)[],
): Map<number, TypeChoice> {
  function candidates(type: string, fits: (profile: Profile) => boolean, slips: number): number[] {
    if (given.includes(type)) return [given.indexOf(type)];
    const open = [...profiles.keys()].filter((index) => !given[index] && isComplete(profiles[index], slips));
    return open.filter((index) => fits(profiles[index]));
  }
  const nameOf = (index: number): string => profiles[index].content.column.name;
  const times = candidates("time", isTimeLike, SLIPS)
    .toSorted((a, b) => Number(isComplete(profiles[b], 0)) - Number(isComplete(profiles[a], 0)))
    .slice(0, MOST_CANDIDATES);
  if (times.length === 0) return new Map();
  const subjects = candidates("subject", isSubjectLike, 0)
    .toSorted((a, b) => Number(isNamedAsSubject(profiles[b])) - Number(isNamedAsSubject(profiles[a])))
    .slice(0, MOST_CANDIDATES);
  const timeCodes = new Map<number, Coded>();
  const isNamed = (index: number): boolean => given[index] !== undefined || isNamedAsSubject(profiles[index]);
  const attempts = [
    ...subjects.map((subject) => ({ subject, slips: 0 })),
    ...subjects.filter(isNamed).map((subject) => ({ subject, slips: SLIPS })),
  ];
  for (const { subject, slips } of attempts) {
    const subjectCodes = coded(profiles[subject]);
    for (const time of times) {
      const codes = timeCodes.get(time) ?? coded(profiles[time]);
      timeCodes.set(time, codes);
      if (!isPanel(subjectCodes, codes, isNamed(subject), slips)) continue;
      const reason = `Each ${nameOf(subject)} has several rows, and ${slips ? "nearly always" : "at most"} one per ${nameOf(time)}: the table is a panel.`;
      const year = disagreeingYear(profiles, subjectCodes, time);
      const misordered: TypeChoice = {
        type: "unused",
        warning: "time-starts-again",
        reason: `It starts again with each ${year}, so it cannot order the rows alone. To follow subjects over time, join the two into one date.`,
      };
      return new Map([
        [subject, { type: "subject", reason }],
        [time, year === undefined ? { type: "time", reason } : misordered],
        ...clockColumns(profiles, subjectCodes, time).filter(([index]) => index !== subject),
      ]);
    }
  }
  const series = times.find((index) => profiles[index].dates && isUnique(profiles[index].content));
  return new Map(series === undefined ? [] : [[series, { type: "time", reason: "It holds dates, one per row." }]]);
}
