import type { Variable } from "../../data/dataset.ts";
import { WhenceError } from "../../errors.ts";
import { countOf, listOf } from "../../wording.ts";
import type { LearnerRows } from "../learner.ts";

/** The rows of a table, by subject and time. */
export interface Series {
  /** The labels of the distinct times, earliest first. */
  times: string[];
  /** Whether consecutive times are about equally far apart. */
  isEven: boolean;
  /** Per subject, its row at each index into `times` that it has. */
  subjects: { name: string; rows: Map<number, number> }[];
}

/** Steps may differ by this ratio and count as equal, as calendar months do. */
const EVEN_RATIO = 1.15;

/** Empty for a missing cell. */
export function labelAt({ states, codes, values }: Variable, row: number): string {
  if (states && codes) return states[codes[row]] ?? "";
  return Number.isNaN(values![row]) ? "" : String(values![row]);
}

function timeAt({ values, codes }: Variable, row: number): number {
  return values ? values[row] : codes![row] < 0 ? NaN : codes![row];
}

/** The rows of each subject. Without a subject column, each row is its own. */
export function rowsBySubject({ data, panel }: LearnerRows): Map<string, number[]> {
  const groups = new Map<string, number[]>();
  for (let row = 0; row < data.rows; row++) {
    const name = panel?.subject ? labelAt(panel.subject, row) : String(row + 1);
    if (groups.has(name)) groups.get(name)!.push(row);
    else groups.set(name, [row]);
  }
  return groups;
}

/** The times are those of `whole`, so that a resample which lacks one does not close the gap. */
export function seriesOf({ data, panel }: LearnerRows, whole: LearnerRows = { data, panel }): Series {
  const { subject, time } = panel!;
  const labels = new Map<number, string>();
  for (let row = 0; row < whole.data.rows; row++)
    labels.set(timeAt(whole.panel!.time!, row), labelAt(whole.panel!.time!, row));
  labels.delete(NaN);
  const moments = [...labels.keys()].sort((a, b) => a - b);
  const indices = new Map(moments.map((moment, index) => [moment, index]));
  const subjects = new Map<string, Map<number, number>>();
  for (let row = 0; row < data.rows; row++) {
    const name = subject ? labelAt(subject, row) : "";
    const index = indices.get(timeAt(time!, row));
    if (index === undefined || (subject && name === "")) {
      const column = index === undefined ? time!.name : subject!.name;
      throw new WhenceError(
        "missing-time",
        `${data.name}, data row ${row + 1}: ${column} is missing, so the row has no place in a series. Fill it in, or filter the row out.`,
      );
    }
    const rows = subjects.get(name) ?? new Map<number, number>();
    if (rows.has(index)) {
      const [who, remedy] = subject
        ? [`subject ${name}`, "Remove one, or correct its subject or time."]
        : ["the series", "Remove one, or give a column the type Subject."];
      throw new WhenceError(
        "repeated-time",
        `${data.name}: ${who} has two rows at ${time!.name} ${labelAt(time!, row)} (data rows ${rows.get(index)! + 1} and ${row + 1}). ${remedy}`,
      );
    }
    subjects.set(name, rows.set(index, row));
  }
  const steps = moments
    .slice(1)
    .map((moment, index) => moment - moments[index])
    .sort((a, b) => a - b);
  return {
    times: moments.map((moment) => labels.get(moment)!),
    isEven: steps.length === 0 || steps.at(-1)! <= EVEN_RATIO * steps[0],
    subjects: [...subjects].map(([name, rows]) => ({ name, rows })),
  };
}

/** Each row with the same subject's row at the next time, in the order of subjects and times. */
export function consecutivePairs({ subjects }: Series): number[][] {
  return subjects.flatMap(({ rows }) =>
    [...rows]
      .sort(([a], [b]) => a - b)
      .flatMap(([time, row]) => (rows.has(time + 1) ? [[row, rows.get(time + 1)!]] : [])),
  );
}

/** Per subject, its row at every time. */
export function wholeSeries({ times, subjects }: Series, fileName: string): number[][] {
  const short = subjects.filter(({ rows }) => rows.size < times.length);
  if (short.length === 0) return subjects.map(({ rows }) => times.map((_, time) => rows.get(time)!));
  const lacking = (rows: Map<number, number>): string[] => times.filter((_, time) => !rows.has(time));
  let fault = `subject ${short[0].name} has ${short[0].rows.size} of the ${countOf(times.length, "time")}, and lacks ${listOf(lacking(short[0].rows), 5)}`;
  if (short.length > 1)
    fault += `. Also incomplete: ${listOf(
      short.slice(1).map(({ name }) => name),
      5,
    )}`;
  // When few subjects have a time, they are the ones at fault.
  const holders = subjects.filter(({ rows }) => rows.has(times.indexOf(lacking(short[0].rows)[0])));
  if (2 * holders.length < subjects.length)
    fault = `only subject ${listOf(
      holders.map(({ name }) => name),
      5,
    )} has a row at time ${lacking(short[0].rows)[0]}, which ${listOf(
      short.filter((one) => !holders.includes(one)).map(({ name }) => name),
      3,
    )} lack`;
  throw new WhenceError(
    "unequal-series",
    `${fileName}: ${fault}. An expanded model needs series of equal length. Add or filter out those rows, or use a dynamic model.`,
  );
}

/** Row k of the first half with row k of the second. */
export function pairedHalves({ data }: LearnerRows): number[][] {
  if (data.rows % 2 === 1) {
    throw new WhenceError(
      "unpaired-rows",
      `${data.name} has ${countOf(data.rows, "row")}, but paired data has as many targets, in its second half, as inputs in its first. Add or remove a row.`,
    );
  }
  return Array.from({ length: data.rows / 2 }, (_, row) => [row, row + data.rows / 2]);
}
