import { gather, type Variable } from "../../data/dataset.ts";
import { timeOrderNotes } from "../../data/panel/visits.ts";
import { WhenceError } from "../../errors.ts";
import { countOf, listOf } from "../../wording.ts";
import type { LearnerInput } from "../learner.ts";
import { gapTest, hasGaps } from "../shape.ts";
import type { SplineParameters, TimeMode } from "./parameters.ts";
import type { Column, Range } from "./score/basis.ts";
import type { Samples } from "./score/spline-score.ts";
import { consecutivePairs, pairedHalves, seriesOf, wholeSeries } from "./series.ts";
import { HYBRID_SLICES, sliceName } from "./slices.ts";

type Input = Pick<LearnerInput<SplineParameters>, "data" | "panel" | "parameters" | "original">;

/** The table as the model sees it. With slices, node `slice × variables + variable` is that variable in that slice. */
export interface Design extends Samples {
  time: TimeMode;
  variables: string[];
  slices: string[];
  nodes: string[];
  /** Per step of a sample, earliest first, the row of the data behind each sample. */
  rows: Int32Array[];
  /** The memory that the limit leaves for caches. */
  spareBytes: number;
  warnings: string[];
}

const FEWEST_SAMPLES = 4;
/** Fewer samples than this tell little of a curve. */
const SCANT_SAMPLES = 30;
/** A value, its standardised copy, its four spline weights and their place. */
const CELL_BYTES = 49;
const NODE_BYTES = 13_000;

/** Per sample, its rows from earliest to latest. */
function sampleRows(input: Input, warnings: string[]): { tuples: number[][]; slices: string[]; noun: string } {
  const { data, parameters, original } = input;
  const { time } = parameters;
  if (time === "static")
    return { tuples: Array.from({ length: data.rows }, (_, row) => [row]), slices: [], noun: "row" };
  if (time === "paired") {
    if (!original && data.rows !== (data.facts?.sourceRows ?? data.rows)) {
      throw new WhenceError(
        "unpaired-rows",
        `The import of ${data.name} leaves out or holds out rows, so its halves no longer match. Import every row: a pair with a gap is dropped as a whole.`,
      );
    }
    return { tuples: pairedHalves(input), slices: [], noun: "pair" };
  }
  const series = seriesOf(input, original);
  if (series.times.length < 2)
    throw new WhenceError("too-few-rows", `${data.name} has only one time. Add later rows, or ignore time.`);
  warnings.push(...timeOrderNotes(input.panel?.time));
  if (time.startsWith("expanded"))
    return { tuples: wholeSeries(series, data.name), slices: series.times, noun: "subject" };
  const tuples = consecutivePairs(series);
  const skipped = data.rows - series.subjects.length - tuples.length;
  if (!series.isEven)
    warnings.push("The times are unevenly spaced, but every step to the next time is modelled alike.");
  if (skipped > 0 && !original)
    warnings.push(
      `${countOf(skipped, "step")} within a subject would skip a time that other rows have, and ${skipped === 1 ? "was" : "were"} left out.`,
    );
  return { tuples, slices: time === "hybrid" ? [...HYBRID_SLICES] : [], noun: "step" };
}

export function rangeOf(values: Float64Array): Range {
  let [least, most] = [Infinity, -Infinity];
  for (let row = 0; row < values.length; row++) {
    if (values[row] < least) least = values[row];
    if (values[row] > most) most = values[row];
  }
  return [least, most];
}

/** The ranges that do not follow the samples, by variable. */
function fixedRanges({ data, original, parameters }: Input, warnings: string[]): Map<string, Range> {
  const numeric = (original?.data ?? data).variables.filter(({ type }) => type === "continuous");
  if (!parameters.fixRanges && parameters.ranges.length === 0) return new Map();
  const seen = new Map(numeric.map(({ name, values }) => [name, rangeOf(values!)]));
  const ranges = new Map(parameters.fixRanges ? seen : []);
  const [unknown, narrow]: string[][] = [[], []];
  for (const { name, min, max } of parameters.ranges) {
    if (!(min < max))
      throw new WhenceError(
        "invalid-parameter",
        `The range of ${name} is ${min} to ${max}. Give a minimum below the maximum.`,
      );
    const own = seen.get(name);
    if (!own) unknown.push(name);
    else if (own[0] < min || own[1] > max) narrow.push(name);
    ranges.set(name, [min, max]);
  }
  if (unknown.length > 0)
    warnings.push(`No continuous variable is named ${listOf(unknown)}, so those ranges were ignored.`);
  if (narrow.length > 0)
    warnings.push(`Some values of ${listOf(narrow)} lie outside the given range, and act as if at its end.`);
  return ranges;
}

/** Categories keep only the levels that occur. */
function columnOf(variable: Variable, rows: Int32Array, range: Range | undefined): Column {
  if (variable.type === "continuous") {
    const values = gather(variable.values!, rows);
    return { values, range: range ?? rangeOf(values) };
  }
  const codes = gather(variable.codes!, rows);
  const present = [...new Set(codes)].sort((a, b) => a - b);
  const levels = new Map(present.map((code, level) => [code, level]));
  return { codes: codes.map((code) => levels.get(code)!), states: present.map((code) => variable.states![code]) };
}

export function varies(column: Column): boolean {
  return "codes" in column ? column.states.length > 1 : column.values.some((value) => value !== column.values[0]);
}

/** Lays the rows out for the time mode, and drops the incomplete samples once, so that all scores are comparable. */
export function designOf(input: Input): Design {
  const { data, parameters, original } = input;
  const warnings: string[] = [];
  const { tuples, slices, noun } = sampleRows(input, warnings);
  const gappy = data.variables.filter(hasGaps);
  const tests = gappy.map(gapTest);
  const complete = tuples.filter((rows) => rows.every((row) => !tests.some((isGap) => isGap(row))));
  const samples = complete.length;
  const gaps = `gaps in ${listOf(
    gappy.map(({ name }) => name),
    5,
  )}`;
  if (samples < FEWEST_SAMPLES) {
    const remedy =
      samples < tuples.length
        ? `The others have ${gaps}. Fill the gaps in the import, or leave those variables out.`
        : noun === "step"
          ? "A step joins a subject's rows at two consecutive times. Round the times so that subjects share them, or ignore time."
          : "Add more.";
    throw new WhenceError(
      "too-few-rows",
      `${data.name} gives ${countOf(samples, `complete ${noun}`)}, and no curve can be fitted to fewer than ${FEWEST_SAMPLES}. ${remedy}`,
    );
  }
  if (samples < tuples.length && !original)
    warnings.push(
      `${countOf(tuples.length - samples, noun)} of ${tuples.length.toLocaleString("en-US")} had ${gaps}, and ${tuples.length - samples === 1 ? "was" : "were"} left out. To keep them, fill the gaps in the import.`,
    );
  if (samples < SCANT_SAMPLES && !original)
    warnings.push(`With only ${countOf(samples, noun)}, expect missed and false edges. A bootstrap shows which hold.`);

  const steps = complete[0].length;
  const neededBytes = data.variables.length * steps * (samples * CELL_BYTES + NODE_BYTES);
  if (neededBytes > parameters.memoryLimit * 1e6) {
    throw new WhenceError(
      "memory-limit",
      `The splines of ${data.name} need ${countOf(Math.ceil(neededBytes / 1e6), "MB", "MB")}, and the memory limit is ${parameters.memoryLimit} MB. Raise the limit, or use fewer rows or variables.`,
    );
  }
  const ranges = fixedRanges(input, warnings);
  const rows = Array.from({ length: steps }, (_, step) => Int32Array.from(complete, (tuple) => tuple[step]));
  const columns = rows.map((taken) =>
    data.variables.map((variable) => columnOf(variable, taken, ranges.get(variable.name))),
  );
  const variables = data.variables.map(({ name }) => name);
  const isSliced = slices.length > 0;
  return {
    time: parameters.time,
    samples,
    variables,
    slices,
    nodes: isSliced ? slices.flatMap((slice) => variables.map((name) => sliceName(name, slice))) : variables,
    inputs: isSliced ? columns.flat() : columns[0],
    targets: isSliced ? columns.flat() : columns.at(-1)!,
    rows,
    spareBytes: parameters.memoryLimit * 1e6 - neededBytes,
    warnings,
  };
}

/** Whether each arrow leads from one row to another of the same nodes, so that cycles and self-loops make sense. */
export function isLagged(time: TimeMode): boolean {
  return time === "dynamic" || time === "paired";
}
