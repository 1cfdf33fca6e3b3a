import Papa from "papaparse";

export type CsvCell = string | number | boolean | null | undefined;

const FORMULA_START = /^[=+\-@\t\r]/;
const PLAIN_NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** Puts an apostrophe before text that a spreadsheet would run as a formula. */
export function guardFormula(text: string): string {
  const isGuardLike = FORMULA_START.test(text.replace(/^'+/, ""));
  return isGuardLike && !PLAIN_NUMBER.test(text) ? `'${text}` : text;
}

/** The inverse of `guardFormula`. */
export function unguardFormula(text: string): string {
  return text.startsWith("'") && guardFormula(text.slice(1)) === text ? text.slice(1) : text;
}

/** Delimited text that is safe to open in a spreadsheet. NaN and absent cells are left empty. */
export function writeCsv(rows: readonly (readonly CsvCell[])[], delimiter: string = ","): string {
  const cells = rows.map((row) =>
    row.map((cell) => (typeof cell === "string" ? guardFormula(cell) : Number.isNaN(cell) ? "" : cell)),
  );
  return `${Papa.unparse(cells, { delimiter, newline: "\n" })}\n`;
}
