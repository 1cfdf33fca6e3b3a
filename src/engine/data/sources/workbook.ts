import { type CellObject, type Range, read, SSF, type WorkSheet } from "@e965/xlsx";
import type { InputFile } from "../../run.ts";
import { countOf } from "../../wording.ts";
import { choosePart } from "./choose.ts";
import { checkTableSize } from "./columns.ts";
import { checkRecords, lockedWorkbook, workbookStream } from "./compound-file.ts";
import { recogniseContainer } from "./recognise.ts";
import type { Source, SourceRecipe } from "./source.ts";

const DAY = 86_400_000;

/** A sheet as tab-separated text, a line to a row, so that titles and footers are found as in any text file. */
export function readWorkbook(file: InputFile, recipe: SourceRecipe): Source {
  const book = parse(file);
  const sheets = book.SheetNames.map((name, index) => {
    if (!Object.hasOwn(book.Sheets, name) && name !== "__proto__") throw new Error("A sheet could not be read.");
    const extent = extentOf(book.Sheets[name]);
    // A hidden sheet can be asked for, but is never the default.
    return { name, extent, size: book.Workbook?.Sheets?.[index]?.Hidden ? 0 : extent.cells };
  }).filter(({ extent }) => extent.cells > 0);
  const { part, notes } = choosePart(file.name, "sheet", sheets, recipe.sheet);
  const { rows, firstColumn, endColumn, uncalculated } = part.extent;
  checkTableSize(file.name, rows, endColumn - firstColumn);
  if (uncalculated > 0)
    notes.push(
      `${countOf(uncalculated, "formula")} had no saved result and became missing. Open and save the workbook to calculate them.`,
    );

  const data = book.Sheets[part.name]["!data"] ?? [];
  const merged = fillMergedRows(data, book.Sheets[part.name]["!merges"] ?? [], rows);
  if (merged > 0) notes.push(`${countOf(merged, "cell")} lay in a range merged down a column, and took its value.`);
  const is1904 = book.Workbook?.WBProps?.date1904 === true;
  const lines = Array.from({ length: rows }, (_, row) =>
    Array.from({ length: endColumn - firstColumn }, (_cell, column) =>
      textOf(data[row]?.[firstColumn + column], is1904),
    ).join("\t"),
  );
  return {
    kind: "text",
    format: "workbook",
    file: { name: file.name, bytes: new TextEncoder().encode(`${lines.join("\n")}\n`) },
    dialect: { encoding: "utf-8", delimiter: "\t", decimal: "." },
    chosen: { sheet: part.name },
    sheets: sheets.map(({ name }) => name),
    notes,
  };
}

function parse(file: InputFile): ReturnType<typeof read> {
  let { bytes } = file;
  if (recogniseContainer(bytes) === "xls") {
    bytes = workbookStream(file);
    checkRecords(file.name, bytes);
  }
  try {
    return read(bytes, { dense: true, cellNF: true, cellText: false, cellHTML: false, sheetStubs: true });
  } catch (error) {
    if (!/password|encrypt/i.test(String(error))) throw error;
    throw lockedWorkbook(file.name);
  }
}

/** A cell merged down a column holds for each of its rows. One merged across is a heading, and is not repeated. */
function fillMergedRows(data: (CellObject | undefined)[][], merges: readonly Range[], rows: number): number {
  let filled = 0;
  for (const { s: start, e: end } of merges) {
    const cell = data[start.r]?.[start.c];
    if (start.c !== end.c || !isFilled(cell)) continue;
    for (let row = start.r + 1; row <= Math.min(end.r, rows - 1); row++) {
      if (!data[row]?.some(isFilled) || isFilled(data[row][start.c])) break;
      data[row][start.c] = cell;
      filled++;
    }
  }
  return filled;
}

function isFilled(cell: CellObject | undefined): cell is CellObject {
  return cell?.v !== undefined && cell.v !== "" && cell.t !== "z";
}

/** Measured from the cells, since the range a sheet declares often includes formatted blanks. */
function extentOf(sheet: WorkSheet): Record<"rows" | "firstColumn" | "endColumn" | "cells" | "uncalculated", number> {
  const extent = { rows: 0, firstColumn: Infinity, endColumn: 0, cells: 0, uncalculated: 0 };
  sheet["!data"]?.forEach((cells: CellObject[] | undefined, row: number) =>
    cells?.forEach((cell, column) => {
      if (cell?.f && (cell.v === undefined || cell.t === "z")) extent.uncalculated++;
      if (!isFilled(cell)) return;
      extent.rows = row + 1;
      extent.firstColumn = Math.min(extent.firstColumn, column);
      extent.endColumn = Math.max(extent.endColumn, column + 1);
      extent.cells++;
    }),
  );
  return extent;
}

const ERRORS: Record<number, string> = { 0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!" };

function textOf(cell: CellObject | undefined, is1904: boolean): string {
  if (!isFilled(cell)) return "";
  const { v: value, z: format } = cell;
  if (cell.t === "e") return ERRORS[Number(value)] ?? "#N/A";
  if (typeof value === "boolean") return value ? "TRUE" : "FALSE";
  if (typeof value === "number")
    return typeof format === "string" && SSF.is_date(format) ? dateText(value, format, is1904) : String(value);
  const text = value instanceof Date ? value.toISOString() : String(value);
  return /["\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function dateText(days: number, format: string, is1904: boolean): string {
  const isDuration = /\[(h+|m+|s+)\]/i.test(format);
  // Excel counts a 29 February 1900 that never was.
  const epoch = is1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, days < 60 ? 31 : 30);
  const date = new Date(epoch + Math.round(days * DAY));
  if (isDuration || days < 0 || Number.isNaN(date.getTime())) return String(days);
  const [day, time] = date
    .toISOString()
    .replace(/(\.000)?Z/, "")
    .split("T");
  if (days < 1 && !/[dy]/i.test(format.replace(/\[.*?\]|".*?"/g, ""))) return time;
  return time === "00:00:00" && !/h/i.test(format) ? day : `${day} ${time}`;
}
