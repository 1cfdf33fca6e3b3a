import { type ByteReader, type FieldDecoder, fieldDecoder } from "./byte-reader.ts";

export interface SpssVariable {
  name: string;
  comment?: string;
  /** 0 for a number. */
  width: number;
  /** Where its pieces lie in a case, in bytes. Only text wider than 255 has several. */
  segments: { offset: number; width: number }[];
  printFormat: number;
  isOrdinal: boolean;
  /** Raw eight-byte numbers or text, as are the keys of `labels`. */
  missing: Uint8Array[];
  /** The first two of `missing` are the ends of a range. */
  hasMissingRange: boolean;
  labels: { value: Uint8Array; label: Uint8Array }[];
}

export interface SpssDictionary {
  variables: SpssVariable[];
  caseBytes: number;
  /** Undefined when the writer did not know. */
  rows?: number;
  compression: number;
  bias: number;
  weight?: SpssVariable;
  decode: FieldDecoder;
}

const RECORD = { variable: 2, labels: 3, labelledVariables: 4, document: 6, extension: 7, end: 999 };
const EXTENSION = {
  machine: 3,
  display: 11,
  longNames: 13,
  longText: 14,
  encoding: 20,
  textLabels: 21,
  textMissing: 22,
};
const CODE_PAGES: Record<number, string> = { 932: "shift_jis", 936: "gbk", 949: "euc-kr", 950: "big5", 65001: "utf-8" };
const ORDINAL = 2;

interface VariableRecord {
  variable: SpssVariable;
  name: Uint8Array;
  comment?: Uint8Array;
}

/** Reads everything before the cases, and leaves the reader at them. */
export function readSpssDictionary(reader: ByteReader): SpssDictionary {
  reader.littleEndian = [2, 3].includes(reader.seek(64).int32());
  // The header's count of values per case is often wrong, so the variable records are counted instead.
  const compression = reader.seek(72).int32();
  const weightSlot = reader.int32();
  const rows = reader.int32();
  const bias = reader.float64();
  reader.seek(176);

  const slots: (VariableRecord | undefined)[] = [];
  const extensions = new Map<number, Uint8Array>();
  for (let type = reader.int32(); type !== RECORD.end; type = reader.int32()) {
    if (type === RECORD.variable) slots.push(readVariable(reader, slots.length * 8));
    else if (type === RECORD.labels) readLabels(reader, slots);
    else if (type === RECORD.document) reader.skip(reader.unsigned(4) * 80);
    else if (type === RECORD.extension)
      extensions.set(reader.int32(), reader.take(reader.unsigned(4) * reader.unsigned(4)));
    else throw reader.damage(`its dictionary is garbled near byte ${reader.offset}`);
  }
  reader.skip(4);

  const extension = (subtype: number): ByteReader => reader.over(extensions.get(subtype) ?? new Uint8Array());
  const decode = declaredDecoder(extension(EXTENSION.encoding), extension(EXTENSION.machine));
  const pieces = slots
    .filter((record) => record !== undefined)
    .map(({ variable, name, comment }) =>
      Object.assign(variable, { name: decode(name), comment: comment && decode(comment) }),
    );
  const slotsNeeded = pieces.reduce((sum, { width }) => sum + Math.max(1, Math.ceil(width / 8)), 0);
  if (pieces.length === 0 || slotsNeeded !== slots.length) throw reader.damage("its list of variables is garbled");

  const display = extension(EXTENSION.display);
  const stride = display.remaining / pieces.length;
  if (stride === 8 || stride === 12)
    pieces.forEach((piece, index) => void (piece.isOrdinal = display.seek(index * stride).int32() === ORDINAL));
  const variables = joinLongText(pieces, readPairs(extension(EXTENSION.longText), decode));
  const longNames = readPairs(extension(EXTENSION.longNames), decode);
  for (const variable of variables) variable.name = longNames.get(variable.name) ?? variable.name;
  readTextExtensions(extension(EXTENSION.textLabels), extension(EXTENSION.textMissing), variables, decode);

  const weight = slots[weightSlot - 1]?.variable;
  return {
    variables,
    caseBytes: slots.length * 8,
    rows: rows < 0 ? undefined : rows,
    compression,
    bias,
    weight,
    decode,
  };
}

/** Undefined for the records that only continue a text variable. */
function readVariable(reader: ByteReader, offset: number): VariableRecord | undefined {
  const [width, hasComment, missingCount, print] = Array.from({ length: 5 }, () => reader.int32());
  if (width < -1 || width > 255 || Math.abs(missingCount) > 3 || missingCount === -1)
    throw reader.damage(`a variable is garbled near byte ${reader.offset}`);
  const name = reader.take(8);
  const comment = hasComment ? reader.take(reader.int32()) : undefined;
  reader.skip(-(comment?.length ?? 0) & 3);
  const missing = reader.fields(Math.abs(missingCount), 8);
  if (width === -1) return undefined;
  const variable = {
    name: "",
    width,
    segments: [{ offset, width }],
    printFormat: (print >> 16) & 255,
    isOrdinal: false,
    missing,
    hasMissingRange: missingCount < 0,
    labels: [],
  };
  return { variable, name, comment };
}

function readLabels(reader: ByteReader, slots: readonly (VariableRecord | undefined)[]): void {
  const labels: SpssVariable["labels"] = [];
  for (let left = reader.unsigned(4); left > 0; left--) {
    const value = reader.take(8);
    const label = reader.take(reader.unsigned(1));
    reader.skip(-(label.length + 1) & 7);
    labels.push({ value, label });
  }
  if (reader.int32() !== RECORD.labelledVariables) throw reader.damage("its value labels are garbled");
  for (let left = reader.unsigned(4); left > 0; left--) {
    const record = slots[reader.int32() - 1];
    if (!record) throw reader.damage("a value label belongs to no variable");
    record.variable.labels = labels;
  }
}

function declaredDecoder(named: ByteReader, machine: ByteReader): FieldDecoder {
  const codePage = machine.remaining >= 32 ? machine.seek(28).int32() : 0;
  for (const encoding of [fieldDecoder()(named.bytes), CODE_PAGES[codePage] ?? `windows-${codePage}`]) {
    try {
      return fieldDecoder(encoding);
    } catch {
      // Not an encoding's name: try the next declaration.
    }
  }
  return fieldDecoder();
}

/** Tab-separated entries of the form SHORT=value. */
function readPairs(reader: ByteReader, decode: FieldDecoder): Map<string, string> {
  const entries = decode(reader.bytes.filter((byte) => byte !== 0)).split("\t");
  return new Map(entries.map((entry) => [entry.split("=")[0], entry.slice(entry.indexOf("=") + 1)]));
}

/** Text wider than 255 bytes is stored as one variable for every 252 bytes of its width. */
function joinLongText(pieces: readonly SpssVariable[], widths: ReadonlyMap<string, string>): SpssVariable[] {
  const variables: SpssVariable[] = [];
  for (let index = 0; index < pieces.length;) {
    const variable = pieces[index];
    const width = Number(widths.get(variable.name));
    const count = width > 255 ? Math.ceil(width / 252) : 1;
    variable.segments = pieces.slice(index, index + count).flatMap((piece) => piece.segments);
    variables.push(variable);
    index += count;
  }
  return variables;
}

/** Labels and missing values of text wider than eight bytes. */
function readTextExtensions(
  labels: ByteReader,
  missing: ByteReader,
  variables: SpssVariable[],
  decode: FieldDecoder,
): void {
  const byName = new Map(variables.filter(({ width }) => width > 0).map((variable) => [variable.name, variable]));
  const sized = (reader: ByteReader): Uint8Array => reader.take(reader.int32());
  while (labels.remaining > 0) {
    const variable = byName.get(decode(sized(labels)));
    labels.skip(4);
    const entries: SpssVariable["labels"] = [];
    for (let left = labels.unsigned(4); left > 0; left--) entries.push({ value: sized(labels), label: sized(labels) });
    if (variable) variable.labels = entries;
  }
  while (missing.remaining > 0) {
    const variable = byName.get(decode(sized(missing)));
    const count = missing.unsigned(1);
    const width = missing.int32();
    for (let index = 0; index < count; index++) {
      // Some writers repeat the width before each value.
      if (index > 0 && missing.view.getInt32(missing.offset, missing.littleEndian) === width) missing.skip(4);
      const value = missing.take(width);
      variable?.missing.push(value);
    }
  }
}
