import { cellKind, isValue } from "../cell-kind.ts";
import { parseAnyNumeral } from "../numerals.ts";

/** What the rows further down hold in one column. */
export interface ColumnSample {
  cells: string[];
  /** Mostly numbers or dates. */
  holdsValues: boolean;
}

export const SAMPLED_COLUMNS = 400;

export function sampleColumns(rows: readonly string[][], width: number): ColumnSample[] {
  return Array.from({ length: Math.min(width, SAMPLED_COLUMNS) }, (_, column) => {
    const cells = rows.map((row) => row[column] ?? "");
    const kinds = cells.map(cellKind);
    return { cells, holdsValues: kinds.filter(isValue).length > 2 * kinds.filter((kind) => kind === "text").length };
  });
}

/** A row's words and its numbers or dates, in the columns that otherwise hold numbers or dates. */
export function inValueColumns(
  cells: readonly string[],
  columns: readonly ColumnSample[],
): { words: string[]; values: string[] } {
  const own = columns.flatMap((column, index) => (column.holdsValues ? [cells[index] ?? ""] : []));
  return {
    words: own.filter((cell) => cellKind(cell) === "text"),
    values: own.filter((cell) => isValue(cellKind(cell))),
  };
}

function numbersIn(cells: readonly string[]): number[] {
  return cells.flatMap((cell) => parseAnyNumeral(cell)?.value ?? []);
}

function steps(numbers: readonly number[]): number[] {
  return numbers.slice(1).map((number, index) => number - numbers[index]);
}

/** Years, or 0, 1, 2: whole numbers at even steps. */
function isSeries(cells: readonly string[]): boolean {
  if (!cells.every((cell) => /^\d+$/.test(cell))) return false;
  const gaps = steps(cells.map(Number));
  return gaps.length > 0 && gaps.every((gap) => gap === gaps[0] && gap !== 0);
}

/** Above 0 when the cell is unlike its column, below 0 when it is like it. */
function oddness(cell: string, { cells, holdsValues }: ColumnSample): number {
  const kind = cellKind(cell);
  const present = cells.filter((other) => other !== "");
  if (kind === "empty" || kind === "gap") return cells.includes(cell) ? -0.5 : 0;
  if (present.includes(cell)) return -1;
  if (present.length === 0) return kind === "text" ? 0.5 : 0;
  if (!holdsValues) {
    const isCategory = new Set(present).size <= present.length / 2;
    const isCode = present.length > 2 && present.every((other) => other.length === present[0].length);
    const isNumbered = present.every((other) => /\d/.test(other));
    if (isCategory || (isNumbered && !/\d/.test(cell))) return 1;
    return isCode ? (cell.length === present[0].length ? -0.5 : 1) : 0;
  }
  if (kind === "text") return 3;
  const numbers = numbersIn(present);
  if (kind === "date") return numbers.length > 0 ? 2 : -1;
  if (numbers.length < 3) return -1;
  const [least, most] = [Math.min(...numbers), Math.max(...numbers)];
  const [value] = numbersIn([cell]);
  return value < least - 3 * (most - least) || value > most + 3 * (most - least) ? 0.5 : -1;
}

/** Whether the first row of a table names the columns, and whether the evidence is plain. */
export function judgeHeader(
  cells: readonly string[],
  below: readonly string[][],
): { isHeader: boolean; isPlain: boolean } {
  // A header that recurs must not pass for data by resembling itself.
  const others = below.filter((row) => row.some((cell, index) => cell !== cells[index]));
  const columns = sampleColumns(others, cells.length);
  const { words, values } = inValueColumns(cells, columns);
  if (words.length > 0 && words.length >= values.length) return { isHeader: true, isPlain: true };

  const hasCorner = cells[0] === "" && others.every((row) => row[0] !== "");
  const isLabelled = cellKind(cells[0]) === "text" && !columns[0].cells.includes(cells[0]);
  const seriesBelow = others.some((row) => isSeries(inValueColumns(row, columns).values));
  if (isSeries(values) && !seriesBelow) {
    const areYears = values.every((value) => /^(?:1[89]|2[01])\d\d$/.test(value));
    if (areYears || hasCorner || words.length > 0) return { isHeader: true, isPlain: true };
    if (values.length > 2 && (isLabelled || (values[0] === "0" && values[1] === "1")))
      return { isHeader: true, isPlain: false };
  }
  const rises = steps(numbersIn(values)).every((step) => step > 0);
  if (rises && (words.length > 0 || (hasCorner && values.length > 2))) return { isHeader: true, isPlain: false };

  const votes = columns.map((column, index) => oddness(cells[index], column));
  const total = votes.reduce((sum, vote) => sum + vote, 0);
  const isAllWords = values.length === 0 && !columns.some((column) => column.holdsValues);
  // Columns A, B and C may well have the states A, B and C.
  const isAlphabet = cells.every(
    (cell, index) => cell.length === 1 && (index === 0 || cell.charCodeAt(0) === cells[index - 1].charCodeAt(0) + 1),
  );
  const isHeader = isAllWords ? total >= 0 || isAlphabet : total > 0;
  return { isHeader, isPlain: isHeader && values.length === 0 && votes.every((vote) => vote >= 0) };
}

const UNIT = String.raw`(?:[kMGcdmµμnp]?(?:g|m|s|[lL]|mol|M|Hz|Pa|W|Wh|J|V|A|N|eq|Eq|I?U|cal|bar)|°\s?[CFK]?|deg\s?[CF]?|K|%|‰|pp[mbt]|mmHg|bpm|rpm|dB|ha|lbs?|ft|mph|min|sec|h|hrs?|d|days?|weeks?|months?|yrs?|years?|\p{Sc}|USD|EUR|GBP)(?:\^?-?[1-3]|[²³])?`;
/** kg, mg/dL, 1/s, m s-1 */
const UNITS = new RegExp(String.raw`^(?:1/)?${UNIT}(?:[/·* ]${UNIT})*$`, "u");

/** Whether the row's cells above numbers are all units, where "1" and "-" stand for none. */
function holdsUnits(cells: readonly string[], columns: readonly ColumnSample[]): boolean {
  const own = cells.filter((cell, index) => cell !== "" && columns[index]?.holdsValues);
  const units = own.filter((cell) => UNITS.test(cell));
  const isLabelled = /^units?:?$/i.test(cells[0]) && !own.some((cell) => cell !== "1" && isValue(cellKind(cell)));
  const plain = own.filter((cell) => cell === "1" || cell === "-");
  return (isLabelled && own.length > 0) || (units.length > plain.length && units.length + plain.length === own.length);
}

/** Whether a row under the names holds units, question texts or the like, and not data. */
export function isExtraHeader(cells: readonly string[], columns: readonly ColumnSample[]): boolean {
  const { words, values } = inValueColumns(cells, columns);
  const areUnits = holdsUnits(cells, columns);
  if (!areUnits && (words.length === 0 || values.length > 0)) return false;
  const recurs = columns.some(
    (column, index) => cellKind(cells[index] ?? "") === "text" && column.cells.includes(cells[index]),
  );
  if (recurs || areUnits) return !recurs;
  const hasLabels = columns.some((column, index) => !column.holdsValues && cellKind(cells[index] ?? "") === "text");
  return new Set(words).size > 1 || !hasLabels || words.every((word) => /^[([{].*[)\]}]$/.test(word));
}
