import { type Dataset, isModelled } from "../dataset.ts";
import { gridOf, isQuantity } from "./panel.ts";
import { numbersOf, rowsBySubject, visitsOf } from "./visits.ts";

/** "binned" is the grid that the longitudinal learners see. */
export type TimeAxis = "recorded" | "rebased" | "binned";

export interface TrajectoryRequest {
  variables: readonly string[];
  axis: TimeAxis;
  step?: number;
  /** Gives each value less its subject's first, since subjects often differ far more than they change. */
  isChange?: boolean;
  /** A subject to include, whether or not the sample has it. */
  subject?: string;
}

export interface Trajectory {
  subject: string;
  times: number[];
  /** Per variable, one for each time. NaN where missing. */
  values: number[][];
}

export interface Trajectories {
  variables: string[];
  /** Of every subject on this axis. */
  subjects: string[];
  /** Of all the subjects, or of an evenly spaced sample. */
  lines: Trajectory[];
  step: number;
  notes: string[];
}

const MOST_LINES = 150;
const MOST_POINTS = 20_000;

export function trackedVariables(data: Dataset): string[] {
  return data.variables.filter((variable) => isModelled(variable) && isQuantity(variable)).map(({ name }) => name);
}

function meanAt(numbers: Float64Array, rows: readonly number[]): number {
  const known = rows.map((row) => numbers[row]).filter((value) => !Number.isNaN(value));
  return known.reduce((sum, value) => sum + value, 0) / known.length;
}

function lessFirst(values: number[]): number[] {
  const first = values.find((value) => !Number.isNaN(value)) ?? NaN;
  return values.map((value) => value - first);
}

export function trajectoriesOf(data: Dataset, request: TrajectoryRequest): Trajectories {
  const visits = visitsOf(data);
  const { time, subjectNames = [] } = visits;
  const { step, slotOfRow, notes } = gridOf(visits, { step: request.step });
  const variables = data.variables.filter(({ name }) => request.variables.includes(name));
  const columns = variables.map(numbersOf);
  const series = [...rowsBySubject(visits)]
    .filter(([, rows]) => request.axis !== "binned" || slotOfRow[rows[0]] >= 0)
    .map(([code, rows]) => ({ subject: subjectNames[code], rows }));

  function lineOf({ subject, rows }: (typeof series)[number]): Trajectory {
    const bins = new Map<number, number[]>();
    for (const row of rows) {
      const at = { recorded: time[row], rebased: time[row] - time[rows[0]], binned: slotOfRow[row] * step }[
        request.axis
      ];
      bins.set(at, [...(bins.get(at) ?? []), row]);
    }
    const groups = [...bins.values()];
    const values = columns.map((numbers) => groups.map((own) => meanAt(numbers, own)));
    return { subject, times: [...bins.keys()], values: request.isChange ? values.map(lessFirst) : values };
  }

  const stride = Math.ceil(Math.max(series.length / MOST_LINES, data.rows / MOST_POINTS));
  return {
    variables: variables.map(({ name }) => name),
    subjects: series.map(({ subject }) => subject),
    // An odd stride takes both kinds where subjects alternate, as between the arms of a trial.
    lines: series.filter(({ subject }, index) => index % (stride | 1) === 0 || subject === request.subject).map(lineOf),
    step,
    notes,
  };
}
