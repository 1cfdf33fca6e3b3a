import { WhenceError } from "../../errors.ts";
import { LIMITS } from "../../limits.ts";
import { countOf } from "../../wording.ts";
import { type Dataset, isModelled, type Variable } from "../dataset.ts";
import { proposeStep } from "./step.ts";
import { numbersOf, rowsBySubject, type Visits, visitsOf } from "./visits.ts";

export interface PanelOptions {
  /** The width of a bin, in the time column's units (days for dates). Absent or 0: found from the visits. */
  step?: number;
  /** Subjects seen in fewer slots are left out. Default 2. */
  fewestVisits?: number;
}

/** Where each row falls on a grid of equal steps that starts at its subject's first visit. */
export interface Grid {
  /** The names of the kept subjects. */
  subjects: string[];
  /** The number of slots of the longest series. */
  times: number;
  step: number;
  /** Per subject, the slots up to and including its last visit. */
  lengths: Int32Array;
  /** Per subject, the time of slot 0. */
  origins: Float64Array;
  /** Per row, an index into `subjects`, or −1 for a row that is left out. */
  subjectOfRow: Int32Array;
  slotOfRow: Int32Array;
  /** What was binned, averaged or left out, in sentences for the user. */
  notes: string[];
}

/** Subjects × times × variables. Plain data. */
export interface Panel extends Grid {
  variables: string[];
  /** The cell of subject s, slot t and variable v is at (s × times + t) × variables + v. NaN where missing. */
  values: Float64Array;
}

export function gridOf(visits: Visits, { step: given, fewestVisits = 2 }: PanelOptions = {}): Grid {
  if (given !== undefined && !(given >= 0 && Number.isFinite(given)))
    throw new WhenceError("invalid-parameter", `The time step is ${given}. Give a number above 0.`);
  const { time, subjectNames } = visits;
  const groups = rowsBySubject(visits);
  const between = [...groups.values()].flatMap((rows) => rows.slice(1).map((row, at) => time[row] - time[rows[at]]));
  const step = given || proposeStep(between).step;

  const subjectOfRow = new Int32Array(time.length).fill(-1);
  const slotOfRow = new Int32Array(time.length).fill(-1);
  const kept: { name: string; origin: number; length: number }[] = [];
  let [placed, moved, merged] = [0, 0, 0];
  for (const [code, rows] of groups) {
    placed += rows.length;
    const origin = time[rows[0]];
    const slots = rows.map((row) => Math.round((time[row] - origin) / step));
    const distinct = new Set(slots).size;
    if (distinct < fewestVisits) continue;
    merged += rows.length - distinct;
    rows.forEach((row, at) => {
      subjectOfRow[row] = kept.length;
      slotOfRow[row] = slots[at];
      if (Math.abs((time[row] - origin) / step - slots[at]) > 0.02) moved++;
    });
    kept.push({ name: subjectNames?.[code] ?? String(code), origin, length: slots.at(-1)! + 1 });
  }

  const dropped = groups.size - kept.length;
  const tooFew = fewestVisits === 2 ? "only one visit" : `fewer than ${fewestVisits} visits`;
  const notes = [
    moved > 0 &&
      `Times were binned in steps of ${step} from each subject's first visit, which moved ${countOf(moved, "row")}.`,
    merged > 0 && `Averaged ${countOf(merged, "row")} with another of the same subject in the same step.`,
    dropped > 0 && `Left out ${countOf(dropped, "subject")} with ${tooFew}.`,
    placed < time.length && `Left out ${countOf(time.length - placed, "row")} without a subject or a time.`,
  ];
  return {
    subjects: kept.map(({ name }) => name),
    times: kept.reduce((most, { length }) => Math.max(most, length), 0),
    step,
    lengths: Int32Array.from(kept, ({ length }) => length),
    origins: Float64Array.from(kept, ({ origin }) => origin),
    subjectOfRow,
    slotOfRow,
    notes: notes.filter((note) => note !== false),
  };
}

/** Whether the variable can be read as a quantity. Three or more unranked labels cannot. */
export function isQuantity({ type, values, states = [], filteredState }: Variable): boolean {
  return values !== undefined || type === "ordinal" || (filteredState ?? states.length) <= 2;
}

/** The modelled variables of `data` on the grid of `visits`, which describes the same rows. A bin holds its rows' mean. */
function arrangePanel(data: Dataset, visits: Visits, options: PanelOptions = {}): Panel {
  const variables = data.variables.filter(isModelled);
  const labelled = variables.find((variable) => !isQuantity(variable));
  if (labelled) {
    throw new WhenceError(
      "not-a-quantity",
      `${data.name}, column ${labelled.name}: its states have no order, so it cannot rise or fall over time. Make it ordinal, or leave it out.`,
    );
  }
  const grid = gridOf(visits, options);
  const { subjects, times, step, subjectOfRow, slotOfRow } = grid;
  if (subjects.length === 0) {
    throw new WhenceError(
      "no-repeated-visits",
      `${data.name}: no subject has visits in ${options.fewestVisits ?? 2} different steps of ${step}. Check the subject and time columns, or choose a shorter time step.`,
    );
  }
  const slots = subjects.length * times;
  if (slots * variables.length > LIMITS.cells.most) {
    throw new WhenceError(
      "limit-exceeded",
      `${data.name} is past the limit on ${LIMITS.cells.label}: steps of ${step} make ${countOf(times, "time")} for each of ${countOf(subjects.length, "subject")}. Choose a longer time step.`,
    );
  }
  const values = new Float64Array(slots * variables.length);
  const counts = new Uint32Array(slots);
  variables.forEach((variable, column) => {
    const numbers = numbersOf(variable);
    counts.fill(0);
    for (let row = 0; row < numbers.length; row++) {
      if (subjectOfRow[row] < 0 || Number.isNaN(numbers[row])) continue;
      const slot = subjectOfRow[row] * times + slotOfRow[row];
      values[slot * variables.length + column] += numbers[row];
      counts[slot]++;
    }
    // An empty slot becomes 0 / 0, which is NaN.
    for (let slot = 0; slot < slots; slot++) values[slot * variables.length + column] /= counts[slot];
  });
  return { ...grid, variables: variables.map(({ name }) => name), values };
}

/** The panel of a data set with a subject and a time column. */
export function panelOf(data: Dataset, options: PanelOptions = {}): Panel {
  return arrangePanel(data, visitsOf(data), options);
}
