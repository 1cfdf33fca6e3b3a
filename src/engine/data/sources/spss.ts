import { unzlibSync } from "fflate";
import { checkLimit } from "../../limits.ts";
import type { InputFile, RunOptions } from "../../run.ts";
import { countOf } from "../../wording.ts";
import { ByteReader, joinBytes } from "./byte-reader.ts";
import { adler32 } from "./checksums.ts";
import { checkTableSize, dateColumn, distinctLabels, labelNumbers, noteMadeMissing, textColumn } from "./columns.ts";
import { MOST_EXPANSION } from "./gzip.ts";
import type { SourceColumn, SourceColumns } from "./source.ts";
import { readSpssDictionary, type SpssDictionary, type SpssVariable } from "./spss-dictionary.ts";

const ZLIB = 2;
const OPCODE = { padding: 0, end: 252, literal: 253, blanks: 254, missing: 255 };
const SYSTEM_MISSING = -Number.MAX_VALUE;
/** DATE, DATETIME, ADATE, JDATE, MOYR, QYR, WKYR, EDATE, SDATE and YMDHMS, all in seconds since `EPOCH`. */
const DATE_FORMATS = new Set([20, 22, 23, 24, 28, 29, 30, 38, 39, 41]);
const EPOCH = Date.UTC(1582, 9, 14);
const DECLARED_MISSING = "with a value that the file declares missing";

/** Reads an SPSS system file: .sav, plain or compressed, and .zsav. */
export function readSpss(file: InputFile, options: RunOptions = {}): SourceColumns {
  const reader = new ByteReader(file.bytes, file.name, "SPSS file");
  const dictionary = readSpssDictionary(reader);
  const { variables, caseBytes, compression, weight } = dictionary;
  checkTableSize(file.name, dictionary.rows ?? 0, variables.length);
  if (compression < 0 || compression > ZLIB) throw reader.damage("its header is garbled");

  const stored = compression === ZLIB ? inflateBlocks(reader) : reader.take(reader.remaining);
  const cases = reader.over(compression ? expandBytecode(reader.over(stored), dictionary.bias) : stored);
  const rows = Math.floor(cases.remaining / caseBytes);
  if (dictionary.rows !== undefined && rows !== dictionary.rows)
    throw reader.damage(`it declares ${countOf(dictionary.rows, "row")} but holds ${rows.toLocaleString("en-US")}`);
  if (cases.remaining % caseBytes !== 0) throw reader.damage(`it ends in the middle of row ${rows + 1}`);
  checkTableSize(file.name, rows, variables.length);

  const notes = weight ? [`The file weights its cases by ${weight.name}. Give it the type Weight to do the same.`] : [];
  const columns = variables.map((variable, index) => {
    options.signal?.throwIfAborted();
    options.onProgress?.({ stage: "Reading the columns", fraction: index / variables.length });
    const column = (variable.width === 0 ? readNumbers : readText)(cases, rows, variable, dictionary, notes);
    return { ...column, comment: variable.comment || undefined, ordered: column.labelled && variable.isOrdinal };
  });
  return { rows, columns, notes };
}

function inflateBlocks(reader: ByteReader): Uint8Array {
  reader.skip(8);
  reader.seek(reader.unsigned(8) + 20);
  const blocks = reader.fields(reader.unsigned(4), 24).map((bytes) => {
    const entry = reader.over(bytes).seek(8);
    return { offset: entry.unsigned(8), size: entry.unsigned(4), packedSize: entry.unsigned(4) };
  });
  checkLimit(
    "unpackedBytes",
    blocks.reduce((sum, block) => sum + block.size, 0),
    reader.fileName,
  );
  return joinBytes(
    blocks.map(({ offset, size, packedSize }) => {
      const packed = reader.seek(offset).take(packedSize);
      if (size > packedSize * MOST_EXPANSION) throw reader.damage("its index of blocks is garbled");
      const bytes = unzlibSync(packed, { out: new Uint8Array(size) });
      if (adler32(bytes) !== reader.view.getUint32(reader.offset - 4))
        throw reader.damage("a block does not match its checksum");
      return bytes;
    }),
  );
}

/** Groups of eight opcodes, each standing for eight bytes, are followed by the literals they call for. */
function expandBytecode(reader: ByteReader, bias: number): Uint8Array {
  function walk(visit: (opcode: number, literalAt: number) => void): void {
    reader.seek(0);
    while (reader.remaining > 0) {
      const group = reader.skip(Math.min(8, reader.remaining));
      for (let index = group, end = reader.offset; index < end; index++) {
        const opcode = reader.bytes[index];
        if (opcode === OPCODE.end) return;
        if (opcode !== OPCODE.padding) visit(opcode, opcode === OPCODE.literal ? reader.skip(8) : 0);
      }
    }
  }
  let size = 0;
  walk(() => void (size += 8));
  checkLimit("unpackedBytes", size, reader.fileName);
  const bytes = new Uint8Array(size);
  const view = new DataView(bytes.buffer);
  let offset = 0;
  walk((opcode, literalAt) => {
    if (opcode === OPCODE.literal)
      for (let byte = 0; byte < 8; byte++) bytes[offset + byte] = reader.bytes[literalAt + byte];
    else if (opcode === OPCODE.blanks) bytes.fill(32, offset, offset + 8);
    else view.setFloat64(offset, opcode === OPCODE.missing ? SYSTEM_MISSING : opcode - bias, reader.littleEndian);
    offset += 8;
  });
  return bytes;
}

function readNumbers(
  cases: ByteReader,
  rows: number,
  variable: SpssVariable,
  dictionary: SpssDictionary,
  notes: string[],
): SourceColumn {
  const { name } = variable;
  const numberOf = (bytes: Uint8Array): number => cases.over(bytes).float64();
  const missing = variable.missing.map(numberOf);
  const [low, high] = variable.hasMissingRange ? missing.splice(0, 2) : [NaN, NaN];
  const values = new Float64Array(rows);
  let declared = 0;
  for (let row = 0; row < rows; row++) {
    const value = cases.view.getFloat64(row * dictionary.caseBytes + variable.segments[0].offset, cases.littleEndian);
    // A range open at the low end may store that end as NaN.
    const isDeclared = value !== SYSTEM_MISSING && (missing.includes(value) || (value <= high && !(value < low)));
    if (isDeclared) declared++;
    values[row] = isDeclared || value === SYSTEM_MISSING ? NaN : value;
  }
  noteMadeMissing(notes, name, declared, DECLARED_MISSING);
  if (DATE_FORMATS.has(variable.printFormat))
    return { name, ...dateColumn(values.map((seconds) => EPOCH + seconds * 1000)) };
  if (variable.labels.length === 0) return { name, values };
  const labels = new Map(variable.labels.map(({ value, label }) => [numberOf(value), dictionary.decode(label)]));
  return labelNumbers(name, values, labels, notes);
}

function readText(
  cases: ByteReader,
  rows: number,
  variable: SpssVariable,
  dictionary: SpssDictionary,
  notes: string[],
): SourceColumn {
  const { caseBytes, decode } = dictionary;
  const missing = new Set(variable.missing.map(decode));
  let declared = 0;
  const { states = [], codes } = textColumn(rows, (row) => {
    const text = decode(
      joinBytes(variable.segments.map(({ offset, width }) => cases.seek(row * caseBytes + offset).take(width))),
    );
    if (!missing.has(text)) return text;
    declared++;
    return "";
  });
  noteMadeMissing(notes, variable.name, declared, DECLARED_MISSING);
  const labels = new Map(variable.labels.map(({ value, label }) => [decode(value), decode(label)]));
  return { name: variable.name, states: distinctLabels(states, (state) => labels.get(state)), codes };
}
