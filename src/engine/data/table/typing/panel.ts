import { MISSING } from "../../dataset.ts";
import { isClock } from "../../panel/clocks.ts";
import { buildVariable } from "./build-variable.ts";
import { isNamedAsKey, isUnique, isWhole, type Profile, type TypeChoice } from "./guess-type.ts";

const TIME_NAME =
  /(?:^|[^a-z])(?:time|timepoint|timestamp|date|year|yr|quarter|qtr|month|mon|week|day|days|hour|period|wave|visit|viscode|session|round|season|jahr|année|año)s?(?:$|[^a-z])|^t$/i;
const SUBJECT_NAME =
  /subj|patient|participant|person|individual|respondent|firm|company|country|state|animal|household|^[a-z]{1,4}id$|^unit$/i;
const MOST_CANDIDATES = 4;

function spaced(name: string): string {
  return name.replace(/([a-z])([A-Z])/g, "$1 $2");
}

function isComplete({ content, distinct }: Profile): boolean {
  return content.missingCount + content.filteredCount === 0 && distinct > 1;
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

/** Whether subjects are seen repeatedly, and never twice at one time. */
function isPanel(subject: Coded, time: Coded, isNamed: boolean): boolean {
  const rows = subject.codes.length;
  // Times that hardly recur would set any column's rows apart.
  if (subject.size > rows / 1.5 || subject.size * time.size < rows || (!isNamed && time.size > rows / 3)) return false;
  const pairs = Float64Array.from(subject.codes, (code, row) => code * time.size + time.codes[row]).toSorted();
  if (!pairs.every((pair, row) => pair !== pairs[row - 1])) return false;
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

/**
 * Proposes a subject and a time column when the pair identifies the rows, or else a time column alone for a series.
 * `given` holds the types that the recipe sets, by column.
 */
export function proposePanel(
  profiles: readonly Profile[],
  given: readonly (string | undefined)[],
): Map<number, TypeChoice> {
  function candidates(type: string, fits: (profile: Profile) => boolean): number[] {
    if (given.includes(type)) return [given.indexOf(type)];
    const open = [...profiles.keys()].filter((index) => !given[index] && isComplete(profiles[index]));
    return open.filter((index) => fits(profiles[index]));
  }
  const nameOf = (index: number): string => profiles[index].content.column.name;
  const times = candidates("time", isTimeLike).slice(0, MOST_CANDIDATES);
  if (times.length === 0) return new Map();
  const subjects = candidates("subject", isSubjectLike)
    .toSorted((a, b) => Number(isNamedAsSubject(profiles[b])) - Number(isNamedAsSubject(profiles[a])))
    .slice(0, MOST_CANDIDATES);
  const timeCodes = new Map<number, Coded>();
  for (const subject of subjects) {
    const subjectCodes = coded(profiles[subject]);
    for (const time of times) {
      const codes = timeCodes.get(time) ?? coded(profiles[time]);
      timeCodes.set(time, codes);
      if (!isPanel(subjectCodes, codes, given[subject] !== undefined || isNamedAsSubject(profiles[subject]))) continue;
      const reason = `Each ${nameOf(subject)} has several rows, and at most one per ${nameOf(time)}: the table is a panel.`;
      return new Map([
        [subject, { type: "subject", reason }],
        [time, { type: "time", reason }],
        ...clockColumns(profiles, subjectCodes, time).filter(([index]) => index !== subject),
      ]);
    }
  }
  const series = times.find((index) => profiles[index].dates && isUnique(profiles[index].content));
  return new Map(series === undefined ? [] : [[series, { type: "time", reason: "It holds dates, one per row." }]]);
}
