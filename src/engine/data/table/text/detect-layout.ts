import type { LayoutRecipe } from "../../recipe.ts";
import { cellKind, isValue } from "../cell-kind.ts";
import { type ColumnSample, inValueColumns, isExtraHeader, judgeHeader, sampleColumns } from "./header-evidence.ts";
import { countFilled, isRule, opensComment, opensProseComment, type TextRecord, usualWidth } from "./records.ts";

/** Where the table starts, and its shape. */
export interface Layout {
  titleLines: number;
  /** One cell per column, so with a blank before the rest when there are row names. */
  headers: TextRecord[];
  nameRow: number;
  rowNames: boolean;
  width: number;
  /** The number of cells that most rows have. The header may have more. */
  usualWidth: number;
  /** The first line after the header. */
  bodyLine: number;
  /** The first row could be read either as names or as data. */
  isHeaderDoubtful: boolean;
}

interface Head {
  /** Without blank and ruled lines. */
  records: TextRecord[];
  width: number;
  columns: ColumnSample[];
  isAligned: boolean;
}

const SAMPLED_ROWS = 120;
const LONGEST_PREAMBLE = 80;
const MOST_HEADER_ROWS = 6;

function isWellShaped({ cells }: TextRecord, { width, isAligned }: Pick<Head, "width" | "isAligned">): boolean {
  return cells.length >= Math.max(width - 1, Math.min(width, 2)) && (!isAligned || cells.length <= width);
}

/** Rows of full width from `start` on, spread over the head. */
function rowsFrom(records: readonly TextRecord[], start: number, width: number): string[][] {
  const rows = records
    .slice(start)
    .map((record) => record.cells)
    .filter(
      (cells) => cells.length === width && countFilled(cells) >= Math.min(2, width) && !opensProseComment(cells[0]),
    );
  const stride = Math.ceil(rows.length / SAMPLED_ROWS);
  return rows.filter((_, index) => index % stride === 0);
}

function isWordy(cells: readonly string[], columns: readonly ColumnSample[]): boolean {
  const { words, values } = inValueColumns(cells, columns);
  return words.length > values.length;
}

function followsGap(records: readonly TextRecord[], index: number): boolean {
  const { line, cells } = records[index - 1];
  return records[index].line > line + cells.join("").split("\n").length;
}

/** The names in a header that is written as a comment: `# x y z`. */
function uncommented(cells: readonly string[], head: Head): string[] {
  if (head.isAligned && /^(?:#+|%|\/\/)$/.test(cells[0]) && cells.length === head.width + 1) return cells.slice(1);
  return [cells[0].replace(/^#+\s+(?=\S)(?!of )/, ""), ...cells.slice(1)];
}

/** A line that opens like a comment may still be the header, or a row of tickets or colours. */
function isComment(head: Head, cells: readonly string[], next: readonly string[]): boolean {
  const names = uncommented(cells, head);
  if (names.length !== head.width || countFilled(names) < Math.max(2, head.width - 1)) return true;
  if (opensProseComment(cells[0])) return opensProseComment(next[0]) || isWordy(next, head.columns);
  return opensComment(next[0]) && !head.columns[0].cells.every(opensComment);
}

/** Whether a row of few cells stands above a fuller row that names the columns. */
function precedesHeader(head: Head, index: number): boolean {
  const { records, width, columns } = head;
  const { cells } = records[index];
  const offset = records
    .slice(index + 1, index + LONGEST_PREAMBLE)
    .findIndex((record) => countFilled(record.cells) > width / 2 && !isSetting(record.cells));
  if (offset === -1) return false;
  const fuller = records[index + 1 + offset].cells;
  if (isWordy(fuller, columns)) return true;
  const isCaption = cellKind(cells[0]) === "text" && countFilled(cells) <= 2 && width > 4;
  return isCaption && judgeHeader(fuller, rowsFrom(records, index + 2 + offset, width)).isPlain;
}

/** "Station:", then its value. */
function isSetting(cells: readonly string[]): boolean {
  return /[:=]$/.test(cells[0]) && countFilled(cells) <= 2;
}

function isTitle(head: Head, index: number): boolean {
  const { records, width, columns } = head;
  const { cells } = records[index];
  const next = records[index + 1].cells;
  if (opensComment(cells[0])) return isComment(head, cells, next);
  const filled = countFilled(cells);
  const isAboveNames = isWordy(next, columns) && countFilled(next) > filled;
  if (!isWellShaped(records[index], head)) {
    // A header may name only the first columns.
    const namesSome = !head.isAligned && filled > Math.max(1, width / 2);
    return !namesSome || isAboveNames || followsGap(records, index + 1);
  }
  // A data logger describes itself in more cells than its table has.
  if (filled > width && next.length === width && countFilled(next) === width && isWordy(next, columns)) return true;
  if (isAboveNames && (filled === 1 || (cells.length < width && next.length === width))) return true;
  if (filled === 1) {
    // ",x" is the header of an index and one column.
    return !isValue(cellKind(cells.join(""))) && (width > 2 || cells[0] !== "");
  }
  return (filled <= width / 2 || isSetting(cells)) && precedesHeader(head, index);
}

/** Passes a block of settings as wide as the table itself, when a blank line and a header follow it. */
function afterSettings(head: Head, top: number): number {
  const { records, columns } = head;
  const valueColumns = columns.filter((column) => column.holdsValues).length;
  let dataRows = 0;
  for (let index = top + 1; index < Math.min(records.length - 2, top + LONGEST_PREAMBLE); index++) {
    const { words, values } = inValueColumns(records[index].cells, columns);
    const isNewHeader =
      valueColumns > 0 && words.length === valueColumns && records[index].cells[0] !== records[top].cells[0];
    if (isNewHeader && followsGap(records, index) && isWellShaped(records[index], head))
      return afterSettings(head, index);
    if (values.length === valueColumns && records[index].cells.length === head.width && ++dataRows > 2) break;
  }
  return top;
}

/** Where blanks divide the cells, a row of units has none for the columns without a unit. */
function isShortRowOfWords(cells: readonly string[], { isAligned, width, columns }: Head): boolean {
  const labelColumns = columns.filter((column) => !column.holdsValues).length;
  const isShort = isAligned && cells.length < width && cells.length > labelColumns;
  return isShort && cells.every((cell) => cellKind(cell) === "text");
}

function countHeaderRows(head: Head, top: number): number {
  const { records, width } = head;
  let count = 1;
  while (count < MOST_HEADER_ROWS && top + count < records.length - 1) {
    const { cells } = records[top + count];
    const below = rowsFrom(records, top + count + 1, width).filter((row) => row.some((cell, at) => cell !== cells[at]));
    const columns = sampleColumns(below.slice(Math.min(2, below.length >> 1)), width);
    // Under several header rows, pandas gives the name of the index a row of its own.
    const namesIndex =
      count > 1 && cells[0] !== "" && countFilled(cells) === 1 && records[top + count - 1].cells[0] === "";
    const isHeader =
      cells.length === width ? namesIndex || isExtraHeader(cells, columns) : isShortRowOfWords(cells, head);
    if (opensComment(cells[0]) || !isHeader) break;
    count++;
  }
  return count;
}

/** The first row that is about as full and varied as any. */
function likeliestNameRow(headers: readonly TextRecord[]): number {
  const scores = headers.map(({ cells }) => countFilled(cells) + new Set(cells.filter(Boolean)).size);
  return Math.max(
    0,
    scores.findIndex((score) => score >= 0.85 * Math.max(...scores)),
  );
}

function hasRowNames(names: readonly string[], rows: readonly string[][], width: number): boolean {
  if (names.length !== width - 1 || rows.every((row) => row[width - 1] === "")) return false;
  return new Set(rows.map((row) => row[0])).size === rows.length;
}

/** Fills in what `given` leaves out. `all` holds the first records of the file, after any given titles. */
export function detectLayout(all: readonly TextRecord[], given: LayoutRecipe, isAligned: boolean): Layout {
  const records = all.filter(({ cells }) => countFilled(cells) > 0 && !isRule(cells));
  const usual = usualWidth(records);
  const body = rowsFrom(records, 0, usual);
  const head = {
    records,
    width: usual,
    isAligned,
    columns: sampleColumns(body.slice(Math.min(6, body.length >> 1)), usual),
  };

  let top = 0;
  if (given.titleLines === undefined && usual > 1) {
    while (top < records.length - 1 && isTitle(head, top)) top++;
    top = afterSettings(head, top);
  }
  const first = uncommented(records[top].cells, head);
  const below = rowsFrom(records, top + 1, usual);
  const isShort = first.length === usual - 1 && below.some((row) => row[usual - 1] !== "");
  const verdict = judgeHeader(isShort && hasRowNames(first, below, usual) ? ["", ...first] : first, below);
  const headerRows = given.headerRows ?? (verdict.isHeader ? countHeaderRows(head, top) : 0);

  const headers = records.slice(top, top + headerRows).map((record, index) => {
    if (index === 0) return { ...record, cells: first };
    // Nothing says which columns such words belong to.
    const isLoose = index !== given.nameRow && isShortRowOfWords(record.cells, head);
    return isLoose ? { ...record, cells: record.cells.map(() => "") } : record;
  });
  const nameRow = Math.min(given.nameRow ?? likeliestNameRow(headers), Math.max(0, headers.length - 1));
  const names = headers[nameRow]?.cells;
  const rowNames =
    names !== undefined && (given.rowNames ?? hasRowNames(names, rowsFrom(records, top + headerRows, usual), usual));
  const lastHeader = records[top + headers.length - 1];
  return {
    titleLines: given.titleLines ?? records[top].line - 1,
    headers: headers.map((header) =>
      rowNames && header.cells.length <= names.length ? { ...header, cells: ["", ...header.cells] } : header,
    ),
    nameRow,
    rowNames,
    width: Math.max(usual, (names?.length ?? 0) + (rowNames ? 1 : 0)),
    usualWidth: usual,
    bodyLine: names
      ? (all.find(({ line }) => line > lastHeader.line)?.line ??
        lastHeader.line + lastHeader.cells.join("").split("\n").length)
      : records[top].line,
    isHeaderDoubtful: given.headerRows === undefined && !verdict.isPlain,
  };
}
