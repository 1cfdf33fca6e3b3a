import { gather } from "../dataset.ts";
import type { ImportRecipe } from "../recipe.ts";
import type { SourceContents } from "../sources/source.ts";
import type { VariableType } from "../variable-type.ts";
import type { DataWarning, Guess, ReadingFacts } from "./facts.ts";

/** In `TableColumn.codes`: the cell is not in `texts`. It is the number in `numbers`, or empty if there is none. */
export const NOT_TEXT = -1;

/** In `TableColumn.decimals`: the number is shown in its shortest form. */
export const SHORTEST = 255;

export type DecimalMark = "." | ",";

/** One column before typing. Plain numerals are held as numbers, and every other cell through a dictionary. */
export interface TableColumn {
  /** Never blank, and distinct within the table. */
  name: string;
  /** NaN where the cell is text or empty. Absent when no cell is a number. */
  numbers?: Float64Array;
  /** The digits written after each number's decimal mark, so that "1.50" can be spelled again. */
  decimals?: Uint8Array;
  /** The mark the numerals were written with. Absent when the source stores numbers as numbers. */
  mark?: DecimalMark;
  /** In a join, the decimal mark of the table that the column came from. */
  tableMark?: DecimalMark;
  /** Distinct trimmed texts. Some may occur in no row. */
  texts?: string[];
  /** Per row, an index into `texts`, or `NOT_TEXT`. Absent when no cell is text. */
  codes?: Int32Array;
  /** `texts` are the source's value labels: they keep their order and are never taken for numbers or missing codes. */
  labelled?: boolean;
  /** The source says that the labels are ranked. */
  ordered?: boolean;
  /** The type that the file gives it, which stands unless the recipe gives another. */
  declaredType?: VariableType;
  /** The header cell was blank or absent. */
  nameless?: boolean;
  /** The column holds row names. */
  rowNames?: boolean;
  /** Its type, unless the recipe gives it another or gives that type to another column. */
  role?: "subject" | "time";
  comment?: string;
}

/** A table as read, before any column has a type. Plain data. */
export interface Table {
  name: string;
  rows: number;
  columns: TableColumn[];
  /** Hex MD5 of the source bytes. */
  checksum?: string;
  sourceBytes?: number;
  /** The format of the file, and the other sheets, tables or members in it. */
  contents?: SourceContents;
  /** The reading settings in force, guessed or given. */
  recipe: ImportRecipe;
  guesses: Guess[];
  warnings: DataWarning[];
  facts: ReadingFacts;
  /** Set when only the head of the file was read. */
  estimatedRows?: number;
}

export interface CellWindow {
  firstRow: number;
  rowCount: number;
  firstColumn: number;
  columnCount: number;
}

/** A cell as it was written, trimmed. */
export function cellText(column: TableColumn, row: number): string {
  const code = column.codes?.[row] ?? NOT_TEXT;
  if (column.texts && code !== NOT_TEXT) return column.texts[code];
  const value = column.numbers?.[row] ?? NaN;
  if (Number.isNaN(value)) return "";
  const decimals = column.decimals?.[row] ?? SHORTEST;
  const text = decimals === SHORTEST ? String(value) : (Object.is(value, -0) ? "-" : "") + value.toFixed(decimals);
  return column.mark === "," ? text.replace(".", ",") : text;
}

/** The texts of a window of cells, row by row. The window may overhang the table. */
export function tableCells(table: Table, { firstRow, rowCount, firstColumn, columnCount }: CellWindow): string[][] {
  const columns = table.columns.slice(firstColumn, firstColumn + columnCount);
  const length = Math.max(0, Math.min(rowCount, table.rows - firstRow));
  return Array.from({ length }, (_, row) => columns.map((column) => cellText(column, firstRow + row)));
}

/** The column of the given rows, in that order. */
export function takeCells(column: TableColumn, rows: Int32Array): TableColumn {
  const { numbers, decimals, codes } = column;
  const takenCodes = codes && gather(codes, rows);
  const hasText = takenCodes?.some((code) => code !== NOT_TEXT);
  return {
    ...column,
    numbers: numbers && gather(numbers, rows),
    decimals: decimals && gather(decimals, rows),
    codes: hasText ? takenCodes : undefined,
    texts: hasText ? column.texts : undefined,
  };
}
