import { WhenceError } from "../../errors.ts";
import { listOf } from "../../wording.ts";
import { type Dataset, MISSING, type Variable } from "../dataset.ts";
import { areNumbered } from "../table/typing/visit-labels.ts";

/** Who was seen in each row, and when. Plain data. */
export interface Visits {
  /** Per row, a number that only this subject's rows share, or `MISSING`. */
  subject: Int32Array;
  /** Per row. NaN where unknown. */
  time: Float64Array;
  /** By the numbers in `subject`. */
  subjectNames?: readonly string[];
}

export function panelColumns({ variables }: Dataset): { subject?: Variable; time?: Variable } {
  return {
    subject: variables.find(({ type }) => type === "subject"),
    time: variables.find(({ type }) => type === "time"),
  };
}

function labelsOf({ codes, states, filteredState, values = new Float64Array() }: Variable): Omit<Visits, "time"> {
  if (codes) return { subject: codes.map((code) => (code === filteredState ? MISSING : code)), subjectNames: states };
  const distinct = [...new Set(values)].filter((value) => !Number.isNaN(value));
  const codeOf = new Map(distinct.map((value, code) => [value, code]));
  return {
    subject: Int32Array.from(values, (value) => codeOf.get(value) ?? MISSING),
    subjectNames: distinct.map(String),
  };
}

/** A variable's numbers, or else the ranks of its states. NaN where missing or filtered. */
export function numbersOf({ values, codes = new Int32Array(), filteredState }: Variable): Float64Array {
  return values ?? Float64Array.from(codes, (code) => (code === MISSING || code === filteredState ? NaN : code));
}

/** Every arrow over time rests on the order of the labels, which was a guess unless they are numbered. */
export function timeOrderNotes(time: Variable | undefined): string[] {
  const labels = time?.timeScale === "ranks" ? (time.states?.slice(0, time.filteredState) ?? []) : [];
  if (labels.length < 2 || areNumbered(labels)) return [];
  return [
    `The labels of ${time!.name} were taken as equal steps in the order ${listOf(labels, 12)}. If that is wrong, so are the arrows: give the times as numbers or dates.`,
  ];
}

export function visitsOf(data: Dataset): Visits {
  const { subject, time } = panelColumns(data);
  if (!subject || !time) {
    const lacking = subject ? "time column" : time ? "subject column" : "subject and time columns";
    throw new WhenceError(
      "not-a-panel",
      `${data.name} has no ${lacking}, so its rows cannot be followed over time. Give one column the type Subject and one the type Time, or reshape a wide table.`,
    );
  }
  return { ...labelsOf(subject), time: numbersOf(time) };
}

/** Each subject's rows in order of time, by subject number. Rows without a subject or a time are in none. */
export function rowsBySubject({ subject, time }: Visits): Map<number, number[]> {
  const groups = new Map<number, number[]>();
  for (let row = 0; row < subject.length; row++) {
    if (subject[row] < 0 || !Number.isFinite(time[row])) continue;
    const rows = groups.get(subject[row]);
    if (rows) rows.push(row);
    else groups.set(subject[row], [row]);
  }
  for (const rows of groups.values()) rows.sort((a, b) => time[a] - time[b]);
  return new Map([...groups].sort(([a], [b]) => a - b));
}
