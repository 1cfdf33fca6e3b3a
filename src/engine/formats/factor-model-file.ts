import Papa from "papaparse";
import { errorAtLine, WhenceError } from "../errors.ts";
import { mergeFactorModels, type Factor, type FactorModel } from "../factors/factor-model.ts";
import type { InputFile } from "../run.ts";
import { unguardFormula, writeCsv } from "./csv.ts";
import { decodeText } from "./text.ts";
import { readTerms, writeTerms } from "./variable-list.ts";

/** Galaina's factor table, loading matrix and variable list. */
export type FactorModelFormat = "table" | "matrix" | "list";

interface Row {
  line: number;
  cells: string[];
}

interface Sheet {
  format: FactorModelFormat;
  header: string[];
  rows: Row[];
  /** The line of a quotation mark that is never closed. */
  unclosedAt?: number;
}

type Fail = (line: number, causeAndRemedy: string) => never;

const DELIMITERS = [",", ";", "\t", "|"];
const MOST_TITLE_LINES = 10;
const NUMBER = /^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i;
const LIST_TITLE = /^variables?[_ ]?(list|set)$/i;

function numberOf(cell: string): number {
  const text = cell.replace("−", "-");
  return NUMBER.test(text) ? Number(text.replace(",", ".")) : NaN;
}

function columnOf(header: readonly string[], title: RegExp): number {
  return header.findIndex((cell) => title.test(cell));
}

/** The cells of each line that is not blank or a comment. */
export function splitRows(text: string, delimiter: string): Pick<Sheet, "rows" | "unclosedAt"> {
  const { data, errors } = Papa.parse<string[]>(text, { delimiter, newline: "\n" });
  let next = 1;
  const rows = data.map((cells) => {
    const line = next;
    next += cells.join("").split("\n").length;
    return { line, cells: cells.map((cell) => unguardFormula(cell.trim().replace(/^"(.*)"$/, "$1"))) };
  });
  const isNote = ([first, ...rest]: string[]): boolean => /^(#|sep=|$)/.test(first) && !rest.some(Boolean);
  return { rows: rows.filter(({ cells }) => !isNote(cells)), unclosedAt: rows[errors[0]?.row ?? -1]?.line };
}

function namedFormat(header: readonly string[]): FactorModelFormat | undefined {
  const titles = header.filter(Boolean);
  if (columnOf(titles, /^factor$/i) === -1) return undefined;
  if (columnOf(titles, LIST_TITLE) !== -1) return "list";
  const isTable =
    columnOf(titles, /^variable$/i) !== -1 && (titles.length === 2 || columnOf(titles, /^loading$/i) !== -1);
  return isTable ? "table" : undefined;
}

/** The header, which may follow a few lines of title, and the rows below it. */
function readSheet(text: string): Sheet | undefined {
  const top = text.split("\n", 5 * MOST_TITLE_LINES).join("\n");
  const readings = DELIMITERS.map((delimiter) => ({ delimiter, rows: splitRows(top, delimiter).rows }));
  function sheetFrom(delimiter: string, start: number, format: FactorModelFormat): Sheet {
    const { rows, unclosedAt } = splitRows(text, delimiter);
    return { format, header: rows[start].cells, rows: rows.slice(start + 1), unclosedAt };
  }
  for (const { delimiter, rows } of readings) {
    const start = rows.slice(0, MOST_TITLE_LINES).findIndex(({ cells }) => namedFormat(cells));
    if (start !== -1) return sheetFrom(delimiter, start, namedFormat(rows[start].cells)!);
  }
  const isMatrixHeader = ({ cells }: Row): boolean => cells.slice(1).some(Boolean);
  const numbersIn = ({ rows }: { rows: Row[] }): number =>
    rows.filter(({ cells }) => cells.length > 1 && cells.slice(1).every((cell) => !cell || NUMBER.test(cell))).length;
  const [{ delimiter, rows }] = readings.sort((a, b) => numbersIn(b) - numbersIn(a));
  const start = rows.slice(0, MOST_TITLE_LINES).findIndex(isMatrixHeader);
  return start === -1 ? undefined : sheetFrom(delimiter, start, "matrix");
}

function readTable({ header, rows }: Sheet, fail: Fail): Factor[] {
  const columns = [/^variable$/i, /^factor$/i, /^loading$/i].map((title) => columnOf(header, title));
  const unloaded = new Map<string, number>();
  const factors = rows.flatMap(({ line, cells }) => {
    const [variable, name, written] = columns.map((column) => cells[column] ?? "");
    if (!variable) fail(line, "the variable has no name. Fill it in, or remove the line.");
    if (!name) fail(line, `${variable} has no factor. Name one; a variable on its own takes its own name.`);
    const loading = columns[2] === -1 ? 1 : numberOf(written);
    if (Number.isNaN(loading))
      fail(line, `the loading of ${variable} is "${written}". Give a number, such as 1 or -1.`);
    if (loading === 0) unloaded.set(variable, line);
    return loading === 0 ? [] : [{ name, indicators: [{ variable, loading }] }];
  });
  for (const { indicators } of factors) unloaded.delete(indicators[0].variable);
  for (const [variable, line] of unloaded)
    fail(line, `${variable} has no loading but 0. Give it one, or remove the line.`);
  return factors;
}

function readMatrix({ header, rows }: Sheet, fail: Fail): Factor[] {
  const factors = header.slice(1).map((name): Factor => ({ name, indicators: [] }));
  for (const { line, cells } of rows) {
    const [variable, ...written] = cells;
    if (!variable) fail(line, "the variable has no name. Fill it in, or remove the line.");
    const loadings = written.map((cell) => (cell === "" ? 0 : numberOf(cell)));
    loadings.forEach((loading, column) => {
      if (Number.isNaN(loading)) {
        const remedy = "A loading matrix holds numbers; a factor table is headed Variable,Factor,Loading.";
        fail(line, `the loading of ${variable} on ${factors[column].name} is "${written[column]}". ${remedy}`);
      }
      if (loading === 0) return;
      if (!factors[column].name) fail(line, `${variable} loads on column ${column + 2}, which has no name. Name it.`);
      factors[column].indicators.push({ variable, loading });
    });
    if (!loadings.some(Boolean)) fail(line, `${variable} has no loading but 0. Give it one, or remove the line.`);
  }
  return factors.filter(({ indicators }) => indicators.length > 0);
}

function readList({ header, rows }: Sheet, fail: Fail): Factor[] {
  const columns = [/^factor$/i, LIST_TITLE].map((title) => columnOf(header, title));
  return rows.map(({ line, cells }) => {
    const [name, terms] = columns.map((column) => cells[column] ?? "");
    if (!name) fail(line, "the factor has no name. Fill it in, or remove the line.");
    if (!terms) fail(line, `${name} has no variables. List them, as in "x1 + x2 - x3".`);
    return { name, indicators: readTerms(name, terms, (causeAndRemedy) => fail(line, causeAndRemedy)) };
  });
}

/** Reads a factor table, a loading matrix or a variable list. The header tells which it is. */
export async function readFactorModel(file: InputFile): Promise<FactorModel> {
  const fail: Fail = (line, causeAndRemedy) => {
    throw errorAtLine("invalid-factor-model", file.name, line, causeAndRemedy);
  };
  const sheet = readSheet(decodeText(file));
  if (sheet?.unclosedAt) fail(sheet.unclosedAt, "a quotation mark is not closed. Close it.");
  if (!sheet || sheet.rows.length === 0) {
    const remedy = "Start it with the header Variable,Factor,Loading, and give each variable a line.";
    throw new WhenceError("invalid-factor-model", `${file.name} lists no factors. ${remedy}`);
  }
  const long = sheet.rows.find(({ cells }) => cells.slice(sheet.header.length).some(Boolean));
  if (long) fail(long.line, "the row has more cells than the header. Put a cell that holds the separator in quotes.");
  const factors = { table: readTable, matrix: readMatrix, list: readList }[sheet.format](sheet, fail);
  return mergeFactorModels([{ factors }], file.name);
}

/** Whether the head of a file is a factor model rather than data. */
export function isFactorModelFile(head: InputFile): boolean {
  const sheet = readSheet(decodeText(head));
  if (!sheet) return false;
  const { format, header, rows } = sheet;
  if (format !== "matrix") return header.filter(Boolean).length <= 4;
  // Data may have row names too, but not a single entry in most rows, nor numbers for names.
  const hasOneLoading = ({ cells: [name, ...cells] }: Row): boolean =>
    !NUMBER.test(name) && cells.filter((cell) => cell && numberOf(cell) !== 0).length === 1;
  const isAdjacencyMatrix = rows.every(
    ({ cells }, at) => cells[0] === header[at + 1] && !numberOf(cells[at + 1] ?? ""),
  );
  return (
    !isAdjacencyMatrix &&
    /^(|variables?|items?|indicators?)$/i.test(header[0]) &&
    rows.slice(0, -1).every(({ cells }) => cells.slice(1).every((cell) => !cell || !Number.isNaN(numberOf(cell)))) &&
    rows.filter(hasOneLoading).length > 0.6 * rows.length
  );
}

/** The text of a CSV file. */
export function writeFactorModel(model: FactorModel, format: FactorModelFormat = "table"): string {
  const factors = model.factors.filter(({ indicators }) => indicators.length > 0);
  if (format === "list")
    return writeCsv([
      ["Factor", "Variable_list"],
      ...factors.map(({ name, indicators }) => [name, writeTerms(indicators)]),
    ]);
  const rows = factors.flatMap(({ name, indicators }) =>
    indicators.map(({ variable, loading }) =>
      format === "table"
        ? [variable, name, loading]
        : [variable, ...factors.map((other) => (other.name === name ? loading : 0))],
    ),
  );
  // Galaina takes a matrix only when its first cell is empty.
  const header = format === "table" ? ["Variable", "Factor", "Loading"] : ["", ...factors.map(({ name }) => name)];
  return writeCsv([header, ...rows]);
}
