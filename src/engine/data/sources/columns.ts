import { checkLimit } from "../../limits.ts";
import { countOf, listOf } from "../../wording.ts";
import { MISSING } from "../dataset.ts";
import type { SourceColumn } from "./source.ts";

export type Cell = number | string | null;

const DAY = 86_400_000;
/** With more unlabelled values than this, labels only annotate a measurement. */
const MOST_UNLABELLED = 10;

export function checkTableSize(fileName: string, rows: number, columns: number): void {
  checkLimit("columns", columns, fileName);
  checkLimit("cells", rows * columns, fileName);
}

/** States in order of first appearance. Empty text is missing. */
export function textColumn(rows: number, textAt: (row: number) => string): Pick<SourceColumn, "states" | "codes"> {
  const indices = new Map<string, number>();
  const codes = new Int32Array(rows);
  for (let row = 0; row < rows; row++) {
    const text = textAt(row);
    let code = text === "" ? MISSING : indices.get(text);
    if (code === undefined) indices.set(text, (code = indices.size));
    codes[row] = code;
  }
  return { states: [...indices.keys()], codes };
}

/** Numbers if every cell is one, and text otherwise. */
export function columnOfCells(name: string, cells: readonly Cell[]): SourceColumn {
  if (cells.some((cell) => typeof cell === "string"))
    return { name, ...textColumn(cells.length, (row) => String(cells[row] ?? "")) };
  const values = new Float64Array(cells.length);
  cells.forEach((cell, row) => void (values[row] = typeof cell === "number" ? cell : NaN));
  return { name, values };
}

/** Text where a double would round it, since such integers are identifiers. */
export function cellOfBigInt(value: bigint): Cell {
  return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
}

/** The decimal that was typed, such as 5.8 for the single-precision 5.80000019, when seven digits identify it. */
export function widenSingle(value: number): number {
  if (Number.isInteger(value)) return value;
  const scale = 10 ** (6 - Math.floor(Math.log10(Math.abs(value))));
  const rounded = Math.round(value * scale) / scale;
  return Math.fround(rounded) === value ? rounded : value;
}

/** ISO dates from milliseconds since 1970, with the time of day if any cell has one. */
export function dateColumn(times: Float64Array): Pick<SourceColumn, "states" | "codes"> {
  const isFinerThan = (unit: number): boolean => times.some((time) => Math.abs(Math.round(time) % unit) > 0);
  const cut = isFinerThan(1000) ? -1 : isFinerThan(DAY) ? -5 : -14;
  return textColumn(times.length, (row) => {
    if (Number.isNaN(times[row])) return "";
    const date = new Date(Math.round(times[row]));
    return Number.isNaN(date.getTime()) ? String(times[row]) : date.toISOString().slice(0, cut).replace("T", " ");
  });
}

/** Names the values by their labels. Two values that share a label stay apart. */
export function labelNumbers(
  name: string,
  values: Float64Array,
  labels: ReadonlyMap<number, string>,
  notes: string[],
): SourceColumn {
  const present = [...new Set(values)].filter((value) => !Number.isNaN(value)).sort((a, b) => a - b);
  const labelled = present.filter((value) => labels.get(value));
  if (labelled.length === 0) return { name, values };
  if (present.length - labelled.length > MOST_UNLABELLED) {
    const shown = listOf(labelled.map((value) => `${value} ("${labels.get(value)}")`));
    notes.push(
      `${name} is read as numbers, as only ${shown} carry a label. Add any that mean "unknown" to the missing codes.`,
    );
    return { name, values };
  }
  const states = distinctLabels(present, (value) => labels.get(value));
  const indices = new Map(present.map((value, index) => [value, index]));
  return {
    name,
    values,
    states,
    codes: Int32Array.from(values, (value) => indices.get(value) ?? MISSING),
    labelled: true,
  };
}

export function distinctLabels<Value extends number | string>(
  values: readonly Value[],
  labelOf: (value: Value) => string | undefined,
): string[] {
  const names = values.map((value) => labelOf(value) || String(value));
  const uses = new Map<string, number>();
  for (const name of names) uses.set(name, (uses.get(name) ?? 0) + 1);
  return names.map((name, index) => (uses.get(name) === 1 ? name : `${name} (${values[index]})`));
}

export function noteMadeMissing(notes: string[], name: string, count: number, reason: string): void {
  if (count > 0)
    notes.push(`${name}: ${countOf(count, "cell")} ${reason} ${count === 1 ? "is" : "are"} read as missing.`);
}
