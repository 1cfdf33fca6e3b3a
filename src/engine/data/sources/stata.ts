import type { InputFile, RunOptions } from "../../run.ts";
import { ByteReader } from "./byte-reader.ts";
import { dateColumn, labelNumbers, textColumn, widenSingle } from "./columns.ts";
import type { SourceColumn, SourceColumns } from "./source.ts";
import { countWidth, readStataLayout, type StataLayout, type StataNumber, type StataVariable } from "./stata-layout.ts";

const EPOCH = Date.UTC(1960, 0, 1);
/** Milliseconds since 1970, by the letter of a %t format. A period is given by its first day. */
const TIME_OF: Record<string, (value: number) => number> = {
  c: (milliseconds) => EPOCH + milliseconds,
  d: (days) => EPOCH + days * 86_400_000,
  w: (weeks) => Date.UTC(1960 + Math.floor(weeks / 52), 0, 1 + 7 * (weeks - 52 * Math.floor(weeks / 52))),
  m: (months) => Date.UTC(1960, months),
  q: (quarters) => Date.UTC(1960, 3 * quarters),
  h: (halves) => Date.UTC(1960, 6 * halves),
};

/** Reads a Stata .dta file, from Stata 4 on. */
export function readStata(file: InputFile, options: RunOptions = {}): SourceColumns {
  const reader = new ByteReader(file.bytes, file.name, "Stata file");
  const layout = readStataLayout(reader);
  const { rows, variables } = layout;
  const data = reader.over(layout.data);
  const rowBytes = layout.data.length / rows;
  const notes: string[] = [];
  let start = 0;
  const columns = variables.map((variable, index) => {
    options.signal?.throwIfAborted();
    options.onProgress?.({ stage: "Reading the columns", fraction: index / variables.length });
    const column = readColumn(data, (row) => start + row * rowBytes, variable, layout, notes);
    start += variable.width;
    return { ...column, comment: variable.comment || undefined };
  });
  return { rows, columns, notes };
}

function readColumn(
  data: ByteReader,
  offsetOf: (row: number) => number,
  variable: StataVariable,
  layout: StataLayout,
  notes: string[],
): SourceColumn {
  const { name, type, width, labelSet } = variable;
  const { rows, release } = layout;
  if (type === "text")
    return { name, ...textColumn(rows, (row) => layout.decode(data.seek(offsetOf(row)).take(width))) };
  if (type === "strL") return { name, ...textColumn(rows, (row) => readLongText(data.seek(offsetOf(row)), layout)) };

  const read = numberReader(data, type);
  const firstMissing = firstMissingValue(type, release);
  const values = new Float64Array(rows);
  for (let row = 0; row < rows; row++) {
    const value = read(offsetOf(row));
    values[row] = value >= firstMissing ? NaN : value;
  }
  const unit = /^%-?(?:t([cdwmqh])|(d))/.exec(variable.format);
  if (unit) return { name, ...dateColumn(values.map(TIME_OF[unit[1] ?? unit[2]])) };
  const labels = layout.labelSets.get(labelSet);
  if (labels) return labelNumbers(name, values, labels, notes);
  if (labelSet)
    notes.push(`${name} refers to the value labels "${labelSet}", which the file lacks. Its codes are shown.`);
  return { name, values };
}

function readLongText(data: ByteReader, { release, longTexts }: StataLayout): string {
  const variableWidth = release === 117 ? 4 : countWidth(release) === 4 ? 3 : 2;
  const key = `${data.unsigned(variableWidth)},${data.unsigned(8 - variableWidth)}`;
  const text = key === "0,0" ? "" : longTexts.get(key);
  if (text === undefined) throw data.damage("a long text is absent");
  return text;
}

function numberReader({ view, littleEndian }: ByteReader, type: StataNumber): (offset: number) => number {
  switch (type) {
    case "byte":
      return (offset) => view.getInt8(offset);
    case "int":
      return (offset) => view.getInt16(offset, littleEndian);
    case "long":
      return (offset) => view.getInt32(offset, littleEndian);
    case "float":
      return (offset) => widenSingle(view.getFloat32(offset, littleEndian));
    case "double":
      return (offset) => view.getFloat64(offset, littleEndian);
  }
}

/** The top of each type's range means missing: one value, or 27 since release 113 added .a to .z. */
function firstMissingValue(type: StataNumber, release: number): number {
  if (type === "float") return 2 ** 127;
  if (type === "double") return release <= 105 ? 2 ** 333 : 2 ** 1023;
  return { byte: 127, int: 32_767, long: 2_147_483_647 }[type] - (release >= 113 ? 26 : 0);
}
