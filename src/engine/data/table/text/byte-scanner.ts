import { NOT_TEXT } from "../table.ts";
import type { Grid } from "./grid.ts";
import { headOf } from "./lines.ts";
import { type Dialect, isAligned } from "./records.ts";
import {
  HAS_NUMBERS,
  HAS_TEXTS,
  NEW_OTHER,
  NEW_PLAIN,
  REQUEST_FIELDS,
  type ScanKernels,
  scanKernels,
} from "./wasm/kernels.ts";

const LF = 0x0a;
const CR = 0x0d;
const QUOTE = 0x22;

/** A window and its block stay in the processor's cache. */
const WINDOW_BYTES = 1 << 17;
const BLOCK_CELLS = 1 << 14;
/** Each column of a block is copied on its own, which must be worth the call. */
const LEAST_BLOCK_ROWS = 64;

export function canScanBytes(dialect: Dialect): boolean {
  const { separators, mergeIdentical, mergeDifferent, doubleQuotes, singleQuotes, backslashEscapes } = dialect;
  const mergesAlike = separators.length === 1 || mergeIdentical === mergeDifferent;
  const areSimple = separators.every((separator) => separator < "\x80" && !/[-+."\w\r\n]/.test(separator));
  return areSimple && mergesAlike && doubleQuotes === "delimit" && singleQuotes === "keep" && !backslashEscapes;
}

function endsLine(bytes: Uint8Array): boolean {
  return bytes.at(-1) === LF || bytes.at(-1) === CR;
}

/** The number of lines, an unfinished last one included. */
export function countLines(bytes: Uint8Array): number {
  const kernels = scanKernels();
  const start = kernels.reserve(WINDOW_BYTES + 1) + 1;
  const memory = new Uint8Array(kernels.memory.buffer);
  let count = bytes.length > 0 && !endsLine(bytes) ? 1 : 0;
  for (let at = 0; at < bytes.length; at += WINDOW_BYTES) {
    const window = bytes.subarray(at, at + WINDOW_BYTES);
    memory[start - 1] = at > 0 ? bytes[at - 1] : 0;
    memory.set(window, start);
    count += kernels.countLineEnds(start, window.length);
  }
  return count;
}

/** Reads UTF-8 straight into columns, with the same result as `splitRecords`, making no string for a number or a text seen before. */
export class ByteScanner {
  private readonly kernels: ScanKernels = scanKernels();
  private readonly decoder: TextDecoder = new TextDecoder("utf-8", { ignoreBOM: true });
  private readonly bytes: Uint8Array;
  private readonly grid: Grid;
  private readonly blockRows: number;
  private readonly windowBytes: number;
  private readonly spellingCounts: Int32Array;
  /** Per column and spelling: its code, or its text if that is a number or empty. Absent while codes equal indices. */
  private readonly meanings: ((number | string)[] | undefined)[];
  private room: { bytes: number; window: number; plainTexts: number } = { bytes: 0, window: 0, plainTexts: 0 };
  private at: number = 0;
  private line: number;

  constructor(bytes: Uint8Array, dialect: Dialect, firstLine: number, grid: Grid, windowBytes?: number) {
    const width = grid.columns.length;
    this.bytes = bytes;
    this.grid = grid;
    this.line = firstLine;
    this.meanings = grid.columns.map(() => undefined);
    this.spellingCounts = new Int32Array(width);
    // An odd multiple of 8, so that the columns do not compete for the same cache lines.
    this.blockRows = Math.max(LEAST_BLOCK_ROWS, Math.floor(BLOCK_CELLS / width) & ~7) | 8;
    const blockBytes = Math.ceil((bytes.length * this.blockRows) / Math.max(grid.lines.length, this.blockRows));
    this.windowBytes = windowBytes ?? Math.max(WINDOW_BYTES, Math.min(blockBytes, 64 * WINDOW_BYTES));
    for (const separator of dialect.separators) this.kernels.addSeparator(separator.charCodeAt(0));
    this.kernels.prepare(width, this.blockRows, grid.mark.charCodeAt(0), dialect.mergeIdentical, isAligned(dialect));
  }

  /** Reads at least the rows that start before `offset`. */
  readUpTo(offset: number): void {
    while (this.at < Math.min(offset, this.bytes.length)) {
      const rest = this.bytes.subarray(this.at);
      let window = headOf(rest, this.windowBytes, 1);
      let used = this.readWindow(window, window.length < rest.length);
      // The first row has a quote that is still open at the end of the window.
      while (used === 0) {
        const quote = rest.indexOf(QUOTE, window.length);
        if (quote !== -1) window = headOf(rest, Math.max(quote, 2 * window.length), 1);
        used = this.readWindow(window, quote !== -1);
      }
      this.at += used;
    }
  }

  /** Returns the number of bytes that made whole rows. */
  private readWindow(window: Uint8Array, hasLaterQuotes: boolean): number {
    const { kernels } = this;
    if (window.length > this.room.bytes) {
      const bytes = Math.ceil(1.25 * window.length);
      this.room = { bytes, window: kernels.reserve(bytes) >>> 0, plainTexts: kernels.reserve(bytes) >>> 0 };
    }
    const start = this.room.window;
    const memory = new Uint8Array(kernels.memory.buffer, start);
    memory.set(window);
    memory[window.length] = LF;
    const end = start + window.length + (endsLine(window) ? 0 : 1);
    let position = start;
    for (
      let rows = this.blockRows;
      rows === this.blockRows && position < end;
      position = kernels.position.value >>> 0
    ) {
      rows = kernels.readBlock(position, end, hasLaterQuotes, this.room.plainTexts);
      this.takeBlock(rows);
    }
    return position - start;
  }

  private takeBlock(rows: number): void {
    const { kernels, grid, blockRows } = this;
    const { buffer } = kernels.memory;
    const { columns, rows: firstRow } = grid;
    const cells = columns.length * blockRows;
    const kinds = new Uint8Array(buffer, kernels.kinds.value, columns.length);
    const numbers = new Float64Array(buffer, kernels.numbers.value, cells);
    const places = new Uint8Array(buffer, kernels.places.value, cells);
    const indices = new Int32Array(buffer, kernels.indices.value, cells);
    for (let column = 0, first = 0; column < columns.length; column++, first += blockRows) {
      if (kinds[column] & HAS_NUMBERS)
        columns[column].setNumbers(
          firstRow,
          numbers.subarray(first, first + rows),
          places.subarray(first, first + rows),
        );
    }
    const surplus = this.answerRequests(rows);
    this.endRows(rows, surplus);
    for (let column = 0, first = 0; column < columns.length; column++, first += blockRows) {
      if (kinds[column] & HAS_TEXTS) this.setTexts(column, firstRow, indices.subarray(first, first + rows));
    }
  }

  /** Learns the block's new spellings and sets its hard numerals. Returns the cells past the last column, by row. */
  private answerRequests(rows: number): Map<number, string[]> {
    const { kernels, decoder } = this;
    const { columns, rows: firstRow } = this.grid;
    const memory = new Uint8Array(kernels.memory.buffer);
    const requests = new Int32Array(
      memory.buffer,
      kernels.requests.value >>> 0,
      REQUEST_FIELDS * kernels.requestCount.value,
    );
    const plainTexts = decoder.decode(memory.subarray(this.room.plainTexts, kernels.plainEnd.value >>> 0));
    const surplus = new Map<number, string[]>();
    for (let at = 0, plainAt = 0; at < requests.length; at += REQUEST_FIELDS) {
      const column = requests[at + 2];
      const length = requests[at + 4];
      if (requests[at] === NEW_PLAIN) {
        this.learn(column, columns[column].addText(plainTexts.slice(plainAt, (plainAt += length))));
        continue;
      }
      const row = requests[at + 1];
      const start = requests[at + 3] >>> 0;
      const written = decoder.decode(memory.subarray(start, start + length));
      const text = (requests[at + 5] ? written.replaceAll('""', '"').replace(/\r\n?/g, "\n") : written).trim();
      if (column < columns.length) {
        const code = columns[column].set(firstRow + row, text);
        if (requests[at] === NEW_OTHER) this.learn(column, code === NOT_TEXT ? text : code);
      } else if (row < rows) {
        const cells = surplus.get(row) ?? [];
        while (cells.length < column - columns.length) cells.push("");
        cells.push(text);
        surplus.set(row, cells);
      }
    }
    return surplus;
  }

  private endRows(rows: number, surplus: Map<number, string[]>): void {
    const { grid, kernels } = this;
    const facts = new Int32Array(kernels.memory.buffer, kernels.rowFacts.value, 4 * rows);
    for (let row = 0; row < rows; row++) {
      if (facts[4 * row + 3]) grid.strayQuoteRows.push(grid.rows);
      grid.endRow(this.line, facts[4 * row + 1], facts[4 * row + 2], surplus.size > 0 ? surplus.get(row) : undefined);
      this.line += facts[4 * row];
    }
  }

  private setTexts(column: number, firstRow: number, indices: Int32Array): void {
    const builder = this.grid.columns[column];
    const meanings = this.meanings[column];
    for (let row = 0; meanings && row < indices.length; row++) {
      if (indices[row] === NOT_TEXT) continue;
      const meaning = meanings[indices[row]];
      if (meaning === "") this.grid.filledCounts[firstRow + row]--;
      indices[row] = typeof meaning === "number" ? meaning : builder.set(firstRow + row, meaning);
    }
    if (builder.hasTexts) builder.setCodes(firstRow, indices);
  }

  private learn(column: number, meaning: number | string): void {
    const index = this.spellingCounts[column]++;
    if (meaning !== index) this.meanings[column] ??= Array.from({ length: index }, (_, code) => code);
    this.meanings[column]?.push(meaning);
  }
}
