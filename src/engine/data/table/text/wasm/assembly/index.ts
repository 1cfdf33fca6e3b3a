// Cuts a window of UTF-8 into a block of rows, stored by column. See ../kernels.ts for the layout.
// A window ends with a line end, and may be read up to 16 bytes past it.
import { decimals, prepareNumerals, scanNumeral, storeShortNumeral, value } from "./numerals";
import { Spellings } from "./spellings";

const LF = 0x0a;
const CR = 0x0d;
const QUOTE = 0x22;
const APOSTROPHE = 0x27;

const SEPARATOR = 1;
const LINE_END = 2;
/** Per byte, whether it ends a cell and how. */
const STOPS = memory.data(256);
/** The same for sixteen bytes at once: by low half, one bit per high half. */
const STOP_BITS = memory.data(16, 16);

const HAS_NUMBERS: u8 = 1;
const HAS_TEXTS: u8 = 2;

const NEW_PLAIN = 0;
const NEW_OTHER = 1;
const UNREAD = 2;
const REQUEST_BYTES = 24;

let width: i32 = 0;
let blockRows: i32 = 0;
let mark: i32 = 0;
let merges = false;
let isAligned = false;
let spellings: usize = 0;
let requestRoom: i32 = 64;
let windowEnd: usize = 0;
let quotesFollow = false;
/** Of the row being read. */
let row: i32 = 0;
let innerLines: i32 = 0;
let isStray = false;
let filled: i32 = 0;
let isEscaped = false;

export let numbers: usize = 0;
export let places: usize = 0;
export let indices: usize = 0;
export let kinds: usize = 0;
export let rowFacts: usize = 0;
export let requests: usize = 0;
export let requestCount: i32 = 0;
export let plainEnd: usize = 0;
export let position: usize = 0;

export function reserve(bytes: usize): usize {
  return heap.alloc(bytes + 32);
}

export function addSeparator(byte: i32): void {
  addStop(byte, SEPARATOR);
}

function addStop(byte: i32, kind: i32): void {
  store<u8>(STOPS + byte, kind);
  store<u8>(STOP_BITS + (byte & 15), load<u8>(STOP_BITS + (byte & 15)) | (1 << (<u8>(byte >> 4))));
}

export function prepare(columns: i32, rows: i32, decimalMark: i32, mergesSeparators: bool, linesUp: bool): void {
  width = columns;
  blockRows = rows;
  mark = decimalMark;
  merges = mergesSeparators;
  isAligned = linesUp;
  numbers = reserve(8 * width * rows);
  places = reserve(width * rows);
  indices = reserve(4 * width * rows);
  kinds = reserve(width);
  rowFacts = reserve(16 * rows);
  requests = reserve(REQUEST_BYTES * requestRoom);
  spellings = reserve(width * offsetof<Spellings>());
  memory.fill(kinds, HAS_NUMBERS | HAS_TEXTS, width);
  addStop(LF, LINE_END);
  addStop(CR, LINE_END);
  prepareNumerals();
}

/** The line ends in a stretch, with CRLF as one. The byte before it must be in place. */
export function countLineEnds(start: usize, length: i32): i32 {
  let count = 0;
  for (let at = 0; at < length; at += 16) {
    const text = v128.load(start + at);
    const followsReturn = i8x16.eq(v128.load(start + at - 1), i8x16.splat(<i8>CR));
    const ends = v128.or(i8x16.eq(text, i8x16.splat(<i8>CR)), v128.andnot(i8x16.eq(text, i8x16.splat(<i8>LF)), followsReturn));
    count += popcnt(i8x16.bitmask(ends) & ((1 << min(length - at, 16)) - 1));
  }
  return count;
}

function stopAt(at: usize): i32 {
  return load<u8>(STOPS + load<u8>(at));
}

function nextStop(at: usize): usize {
  while (true) {
    const text = v128.load(at);
    const byLow = i8x16.swizzle(v128.load(STOP_BITS), v128.and(text, i8x16.splat(15)));
    const byHigh = i8x16.swizzle(i64x2(0x8040201008040201, 0), i8x16.shr_u(text, 4));
    const found = i8x16.bitmask(i8x16.eq(v128.and(byLow, byHigh), i8x16.splat(0))) ^ 0xffff;
    if (found) return at + ctz(found);
    at += 16;
  }
}

function isBlank(at: usize): bool {
  return load<u8>(at) == 0x20 || load<u8>(at) == 0x09;
}

function isSpace(at: usize): bool {
  return load<u8>(at) == 0x20 || <u32>load<u8>(at) - 0x09 < 5;
}

function skipBlanks(at: usize): usize {
  while (isBlank(at) && !stopAt(at)) at++;
  return at;
}

/** The quote that closes the one at `open`; 0 if none does; `windowEnd` if that depends on what follows the window. */
function closingQuote(open: usize): usize {
  let lines = 0;
  let at = open + 1;
  for (; at < windowEnd; at++) {
    const text = v128.load(at);
    const isControl = i8x16.eq(i8x16.min_u(text, i8x16.splat(<i8>CR)), text);
    at += ctz(i8x16.bitmask(v128.or(isControl, i8x16.eq(text, i8x16.splat(<i8>QUOTE)))) | 0x8000);
    if (at >= windowEnd) break;
    const byte = load<u8>(at);
    if (byte == QUOTE && load<u8>(at + 1) != QUOTE) {
      if (!stopAt(skipBlanks(at + 1))) break;
      innerLines += lines;
      return at;
    }
    if (byte == CR || (byte == LF && load<u8>(at - 1) != CR)) lines++;
    if (byte == CR || byte == QUOTE) isEscaped = true;
    if (byte == QUOTE) at++;
  }
  if (at >= windowEnd && quotesFollow) return windowEnd;
  isStray = isEscaped = true;
  for (at = open + 1; stopAt(at) != LINE_END; at++) if (load<u8>(at) == QUOTE && stopAt(skipBlanks(at + 1))) return at;
  isEscaped = false;
  return 0;
}

function request(kind: i32, column: i32, start: usize, end: usize): void {
  if (requestCount == requestRoom) requests = heap.realloc(requests, REQUEST_BYTES * (requestRoom *= 2));
  const address = requests + REQUEST_BYTES * requestCount++;
  store<i32>(address, kind);
  store<i32>(address, row, 4);
  store<i32>(address, column, 8);
  store<usize>(address, start, 12);
  store<i32>(address, <i32>(end - start), 16);
  store<i32>(address, isEscaped, 20);
}

/** Adds the bytes to the plain texts, if they are ASCII that stands for itself. An apostrophe may guard a formula. */
function keepIfPlain(start: usize, end: usize): bool {
  if (isEscaped || load<u8>(start) == APOSTROPHE) return false;
  for (let at = start; at < end; at += 16) {
    const text = v128.load(at);
    if (i8x16.bitmask(text) & ((1 << min(<i32>(end - at), 16)) - 1)) return false;
    v128.store(plainEnd + (at - start), text);
  }
  plainEnd += end - start;
  return true;
}

function storeCell(column: i32, start: usize, end: usize): void {
  while (start < end && isSpace(start)) start++;
  while (start < end && isSpace(end - 1)) end--;
  if (start == end) return;
  if (column >= width) return request(UNREAD, column, start, end);
  filled++;
  const cell = column * blockRows + row;
  if (scanNumeral(start, mark) == end) {
    if (isNaN(value)) return request(UNREAD, column, start, end);
    store<f64>(numbers + 8 * cell, value);
    store<u8>(places + cell, decimals);
    store<u8>(kinds + column, load<u8>(kinds + column) | HAS_NUMBERS);
    return;
  }
  const known = changetype<Spellings>(spellings + column * offsetof<Spellings>());
  const count = known.count;
  const index = known.indexOf(start, 2 * <u32>(end - start) + <u32>isEscaped);
  store<i32>(indices + 4 * cell, index);
  store<u8>(kinds + column, load<u8>(kinds + column) | HAS_TEXTS);
  if (index == count) request(keepIfPlain(start, end) ? NEW_PLAIN : NEW_OTHER, column, start, end);
}

/** Reads any cell. Returns the separator or line end after it, or 0 if the cell may run past the window. */
function readCell(from: usize, column: i32): usize {
  const start = skipBlanks(from);
  isEscaped = false;
  const close = load<u8>(start) == QUOTE ? closingQuote(start) : 0;
  if (close == windowEnd) return 0;
  const end = close ? close : nextStop(start);
  storeCell(column, close ? start + 1 : start, end);
  return close ? skipBlanks(close + 1) : end;
}

/** Returns the start of the next row, or 0 if this one may run past the window. */
function readRow(at: usize): usize {
  const marks = i8x16.splat(<i8>mark);
  let column = 0;
  let shortNumerals = 0;
  innerLines = filled = 0;
  isStray = false;
  if (isAligned) while (isBlank(at)) at++;
  for (let cell = row; ; cell += blockRows) {
    const length = column < width ? storeShortNumeral(at, marks, STOPS, numbers + 8 * cell, places + cell) : 0;
    if (length) {
      store<u8>(kinds + column, load<u8>(kinds + column) | HAS_NUMBERS);
      shortNumerals++;
      at += length;
    } else if (!(at = readCell(at, column))) return 0;
    column++;
    if (stopAt(at) == LINE_END) break;
    at++;
    if (!merges) continue;
    while (stopAt(at) == SEPARATOR) at++;
    if (isAligned && stopAt(at) == LINE_END) break;
  }
  v128.store(rowFacts + 16 * row, i32x4(1 + innerLines, min(column, width), filled + shortNumerals, isStray));
  return load<u16>(at) == ((LF << 8) | CR) && at + 1 < windowEnd ? at + 2 : at + 1;
}

function clearBlock(): void {
  for (let column = 0; column < width; column++) {
    const kind = load<u8>(kinds + column);
    const first = column * blockRows;
    if (kind & HAS_TEXTS) memory.fill(indices + 4 * first, 0xff, 4 * blockRows);
    if (!(kind & HAS_NUMBERS)) continue;
    memory.fill(places + first, 0, blockRows);
    for (let cell = first; cell < first + blockRows; cell += 2) v128.store(numbers + 8 * cell, f64x2.splat(NaN));
  }
  memory.fill(kinds, 0, width);
}

/** Reads rows until the block is full or the window is used up, and returns their number. */
export function readBlock(start: usize, end: usize, hasLaterQuotes: bool, plainTexts: usize): i32 {
  clearBlock();
  windowEnd = end;
  quotesFollow = hasLaterQuotes;
  plainEnd = plainTexts;
  requestCount = 0;
  position = start;
  for (row = 0; row < blockRows && position < end; row++) {
    const next = readRow(position);
    if (!next) break;
    position = next;
  }
  return row;
}
