import { NOT_TEXT } from "../table.ts";
import type { Grid } from "./grid.ts";
import { NumeralScanner } from "./numeral-scanner.ts";
import { type Dialect, isAligned } from "./records.ts";

const LF = 0x0a;
const CR = 0x0d;
const QUOTE = 0x22;

// What a byte is to the scanner. A cell ends at any class from SEPARATOR up.
const BLANK = 1;
const SEPARATOR = 2;
const LINE_END = 3;

const MOST_CACHE_BITS = 16;
const SHORT_TEXT = 48;

export function canScanBytes(dialect: Dialect): boolean {
  const { separators, mergeIdentical, mergeDifferent, doubleQuotes, singleQuotes, backslashEscapes } = dialect;
  const mergesAlike = separators.length === 1 || mergeIdentical === mergeDifferent;
  const areSimple = separators.every((separator) => separator < "\x80" && !/[-+."\w\r\n]/.test(separator));
  return areSimple && mergesAlike && doubleQuotes === "delimit" && singleQuotes === "keep" && !backslashEscapes;
}

/** Reads UTF-8 straight into columns, with the same result as `splitRecords`, making no string for a number or a text seen before. */
export class ByteScanner {
  /** The number of the next line. */
  line: number;
  /** Whether the search for some closing quote reached the end of the bytes. */
  hasOpenQuote: boolean = false;
  private readonly bytes: Uint8Array;
  private readonly grid: Grid;
  private readonly numerals: NumeralScanner;
  private readonly classes: Uint8Array = new Uint8Array(256);
  private readonly merges: boolean;
  private readonly isAligned: boolean;
  private readonly decoder: TextDecoder = new TextDecoder("utf-8", { ignoreBOM: true });
  /** Per slot: column + 1, start, length and code of a text that was seen. */
  private readonly cache: Int32Array;
  private readonly cacheShift: number;
  /** A reusable list of character codes for each length. */
  private readonly characters: number[][] = [];
  private at: number = 0;
  private filled: number = 0;
  private surplus: string[] | undefined;

  /** `bytes` must end with a line end. */
  constructor(bytes: Uint8Array, dialect: Dialect, firstLine: number, grid: Grid) {
    this.bytes = bytes;
    this.grid = grid;
    this.line = firstLine;
    this.numerals = new NumeralScanner(bytes, grid.mark);
    this.cacheShift = Math.max(32 - MOST_CACHE_BITS, Math.clz32(bytes.length | 1));
    this.cache = new Int32Array(4 << (32 - this.cacheShift));
    this.merges = dialect.mergeIdentical;
    this.isAligned = isAligned(dialect);
    this.classes[0x20] = this.classes[0x09] = BLANK;
    for (const separator of dialect.separators) this.classes[separator.charCodeAt(0)] = SEPARATOR;
    this.classes[LF] = this.classes[CR] = LINE_END;
  }

  /** Reads the rows that start before `offset`. */
  readUpTo(offset: number): void {
    const end = Math.min(offset, this.bytes.length);
    while (this.at < end) this.readRow();
  }

  private readRow(): void {
    const { bytes, classes, numerals, grid, line, merges, isAligned } = this;
    const { columns, rows: row } = grid;
    const width = columns.length;
    let { at } = this;
    let column = 0;
    let numbers = 0;
    this.filled = 0;
    this.surplus = undefined;
    if (isAligned) while (bytes[at] === 0x20 || bytes[at] === 0x09) at++;
    for (;;) {
      const end = numerals.scan(at);
      if (end !== -1 && classes[bytes[end]] >= SEPARATOR && column < width) {
        columns[column].setNumber(row, numerals.value, numerals.decimals);
        numbers++;
        at = end;
      } else at = this.readCell(at, column);
      column++;
      if (classes[bytes[at]] === LINE_END) break;
      at++;
      if (merges) {
        while (classes[bytes[at]] === SEPARATOR) at++;
        if (isAligned && classes[bytes[at]] === LINE_END) break;
      }
    }
    this.at = bytes[at] === CR && at + 1 < bytes.length && bytes[at + 1] === LF ? at + 2 : at + 1;
    this.line++;
    grid.endRow(line, Math.min(column, width), numbers + this.filled, this.surplus);
  }

  /** Reads any cell, and returns the position of the separator or line end after it. */
  private readCell(from: number, column: number): number {
    const { bytes, classes } = this;
    const start = this.skipBlanks(from);
    const close = bytes[start] === QUOTE ? this.closingQuote(start) : -1;
    if (close !== -1) {
      this.store(column, start + 1, close, true);
      return this.skipBlanks(close + 1);
    }
    let stop = start;
    while (classes[bytes[stop]] < SEPARATOR) stop++;
    let end = stop;
    while (end > start && classes[bytes[end - 1]] === BLANK) end--;
    this.store(column, start, end, false);
    return stop;
  }

  private skipBlanks(from: number): number {
    let at = from;
    while (this.classes[this.bytes[at]] === BLANK) at++;
    return at;
  }

  private endsCell(quote: number): boolean {
    return this.classes[this.bytes[this.skipBlanks(quote + 1)]] >= SEPARATOR;
  }

  private closingQuote(open: number): number {
    const { bytes, classes, grid } = this;
    let lines = 0;
    let end = open + 1;
    for (; end < bytes.length; end++) {
      const byte = bytes[end];
      if (byte > QUOTE) continue;
      if (byte === CR || (byte === LF && bytes[end - 1] !== CR)) lines++;
      else if (byte === QUOTE && bytes[++end] !== QUOTE) {
        if (!this.endsCell(end - 1)) break;
        this.line += lines;
        return end - 1;
      }
    }
    if (end >= bytes.length) this.hasOpenQuote = true;
    if (grid.strayQuoteRows.at(-1) !== grid.rows) grid.strayQuoteRows.push(grid.rows);
    for (let at = open + 1; classes[bytes[at]] !== LINE_END; at++) {
      if (bytes[at] === QUOTE && this.endsCell(at)) return at;
    }
    return -1;
  }

  private decodeShortAscii(start: number, end: number): string | undefined {
    if (end - start > SHORT_TEXT) return undefined;
    const characters = (this.characters[end - start] ??= []);
    let bits = 0;
    for (let at = start; at < end; at++) bits |= characters[at - start] = this.bytes[at];
    return bits < 0x80 ? String.fromCharCode(...characters) : undefined;
  }

  private decode(start: number, end: number, isQuoted: boolean): string {
    const text = this.decodeShortAscii(start, end) ?? this.decoder.decode(this.bytes.subarray(start, end));
    return (isQuoted ? text.replaceAll('""', '"').replace(/\r\n?/g, "\n") : text).trim();
  }

  private store(column: number, start: number, end: number, isQuoted: boolean): void {
    const { bytes, cache, grid, numerals } = this;
    if (column >= grid.columns.length) {
      if (start < end || this.surplus || this.classes[bytes[end]] !== LINE_END) {
        (this.surplus ??= []).push(this.decode(start, end, isQuoted));
      }
      return;
    }
    if (start === end) return;
    const builder = grid.columns[column];
    if (numerals.scan(start) === end) {
      builder.setNumber(grid.rows, numerals.value, numerals.decimals);
      this.filled++;
      return;
    }
    const owner = isQuoted ? -column - 1 : column + 1;
    let hash = owner;
    for (let at = start; at < end; at++) hash = Math.imul(hash ^ bytes[at], 0x9e3779b1);
    const slot = 4 * (Math.imul(hash ^ (hash >>> 15), 0x85ebca6b) >>> this.cacheShift);
    if (cache[slot] === owner && cache[slot + 2] === end - start) {
      const shift = cache[slot + 1] - start;
      let at = start;
      while (at < end && bytes[at] === bytes[at + shift]) at++;
      if (at === end) {
        builder.setCode(grid.rows, cache[slot + 3]);
        this.filled++;
        return;
      }
    }
    const text = this.decode(start, end, isQuoted);
    const code = builder.set(grid.rows, text);
    if (text !== "") this.filled++;
    if (code === NOT_TEXT) return;
    cache[slot] = owner;
    cache[slot + 1] = start;
    cache[slot + 2] = end - start;
    cache[slot + 3] = code;
  }
}
