import { gather, takeRows } from "../../data/dataset.ts";
import { panelOf, type Panel } from "../../data/panel/panel.ts";
import { rowsBySubject, timeOrderNotes, visitsOf } from "../../data/panel/visits.ts";
import { WhenceError } from "../../errors.ts";
import type { Random } from "../../numeric/random.ts";
import { listOf } from "../../wording.ts";
import type { LearnerRows } from "../learner.ts";

/** A panel that is ready to be forecast. */
export interface Cohort extends Panel {
  name: string;
  /** Per variable, whether it is the same at every visit or moves like a clock, so that nothing can drive it. */
  isFixed: boolean[];
  /** The table's rows that went into it. */
  rows: number;
  warnings: string[];
}

export interface Spread {
  mean: number;
  /** The sample standard deviation, or NaN with fewer than two values. */
  deviation: number;
}

/** Relative to a variable's spread, less than this is rounding. */
const NEGLIGIBLE = 1e-6;

function spreadOf(sample: readonly number[]): Spread {
  const mean = sample.reduce((sum, value) => sum + value, 0) / sample.length;
  const squares = sample.reduce((sum, value) => sum + (value - mean) ** 2, 0);
  return { mean, deviation: sample.length > 1 ? Math.sqrt(squares / (sample.length - 1)) : NaN };
}

/** Of one variable in the given subjects: its values, and its changes per step between successive observations. */
export function spreadsOf(
  { values, times, variables }: Panel,
  subjects: Iterable<number>,
  variable: number,
): { level: Spread; change: Spread } {
  const [levels, steps, leaps]: number[][] = [[], [], []];
  for (const subject of subjects) {
    let last = -1;
    for (let time = 0; time < times; time++) {
      const value = values[(subject * times + time) * variables.length + variable];
      if (Number.isNaN(value)) continue;
      if (last >= 0) (time - last === 1 ? steps : leaps).push((value - levels.at(-1)!) / (time - last));
      levels.push(value);
      last = time;
    }
  }
  return { level: spreadOf(levels), change: spreadOf(steps.length > leaps.length / 10 ? steps : steps.concat(leaps)) };
}

/** The panel's values, less each variable's mean and over its deviation. */
export function standardised<Cells extends Float32Array | Float64Array>(
  { values }: Panel,
  levels: readonly Spread[],
  cells: Cells,
): Cells {
  levels.forEach(({ mean, deviation }, variable) => {
    const [centre, unit] = [mean || 0, deviation || 1];
    for (let at = variable; at < values.length; at += levels.length) cells[at] = (values[at] - centre) / unit;
  });
  return cells;
}

export function standardisedOverAll(panel: Panel): Float64Array {
  const levels = panel.variables.map((_, variable) => spreadsOf(panel, panel.subjects.keys(), variable).level);
  return standardised(panel, levels, new Float64Array(panel.values.length));
}

export function cohortOf({ data, panel: keys }: LearnerRows, timeStep: number, isReplicate: boolean = false): Cohort {
  const variables = [...data.variables, keys?.subject, keys?.time].filter((variable) => variable !== undefined);
  const panel = panelOf({ ...data, variables }, { step: timeStep });
  const spreads = panel.variables.map((_, variable) => spreadsOf(panel, panel.subjects.keys(), variable));
  const constants = panel.variables.filter((_, variable) => {
    const { mean, deviation } = spreads[variable].level;
    return !(deviation > 1e-13 * Math.abs(mean));
  });
  // A resample may lose a rare value, which is no fault of the table.
  if (constants.length > 0 && !isReplicate) {
    throw new WhenceError(
      "constant-column",
      `${data.name}: ${listOf(constants)} ${constants.length === 1 ? "never varies" : "never vary"} among the subjects with repeated visits. Leave ${constants.length === 1 ? "it" : "them"} out.`,
    );
  }
  const isFixed = spreads.map(({ level, change }) => !(change.deviation > NEGLIGIBLE * level.deviation));
  const fixed = panel.variables.filter((_, variable) => isFixed[variable]);
  if (fixed.length === isFixed.length) {
    throw new WhenceError(
      "nothing-changes",
      `${data.name}: no variable changes between a subject's visits, except in step with time, so there is nothing to forecast. Check the subject and time columns.`,
    );
  }
  const warnings = [...timeOrderNotes(keys?.time), ...panel.notes];
  if (fixed.length > 0) {
    warnings.push(
      `${listOf(fixed)} ${fixed.length === 1 ? "does" : "do"} not change within a subject, or only with the clock, and can be a cause here but never an effect. Leave out any that was only known after the visits.`,
    );
  }
  const rows = panel.subjectOfRow.reduce((count, subject) => count + Number(subject >= 0), 0);
  return { ...panel, name: data.name, isFixed, rows, warnings };
}

/** Draws whole subjects with replacement. Each copy is a subject of its own, under the name of its original. */
export function resampleSubjects({ data, panel }: LearnerRows, random: Random): LearnerRows {
  const { subject, time } = panel!;
  const visits = visitsOf({ ...data, variables: [subject!, time!] });
  const groups = [...rowsBySubject(visits)];
  const drawn = groups.map(() => groups[random.below(groups.length)]);
  const rows = Int32Array.from(drawn.flatMap(([, own]) => own));
  const codes = Int32Array.from(drawn.flatMap(([, own], copy) => own.map(() => copy)));
  return {
    data: takeRows(data, rows),
    panel: {
      subject: { name: subject!.name, type: "subject", codes, states: drawn.map(([code]) => String(code)) },
      time: { name: time!.name, type: "time", values: gather(visits.time, rows) },
    },
  };
}
