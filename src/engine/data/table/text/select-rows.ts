import type { LayoutRecipe } from "../../recipe.ts";
import type { RaggedRow, SkippedLines } from "../facts.ts";
import type { TableColumn } from "../table.ts";
import type { Layout } from "./detect-layout.ts";
import { type Grid, MOST_LISTED_ROWS } from "./grid.ts";
import { RowJudge, type SkipReason } from "./non-data-rows.ts";

/** Which rows of a grid are data, and an account of the others. */
export interface RowSelection {
  kept: Int32Array;
  /** The columns that remain once empty nameless ones at the end are dropped. */
  width: number;
  footerLines: number;
  skippedLines: SkippedLines[];
  raggedRows: RaggedRow[];
  raggedRowCount: number;
  strayQuoteLines: number[];
  /** The line of a last row that is labelled as a total, and whether it was kept. */
  total?: { line: number; isKept: boolean };
  /** The other rows that seem to be totals or averages. They are kept. */
  subtotalLines: number[];
}

const QUOTED_LENGTH = 120;

/** Adds a line to the list, joining it to the entry before when both are blank or the list is long. */
export function addSkipped(list: SkippedLines[], line: number, reason: SkipReason, text: string): void {
  const last = list.at(-1);
  const joins = reason === "blank" || list.length > MOST_LISTED_ROWS;
  if (joins && last?.reason === reason && last.lastLine === line - 1) last.lastLine = line;
  else list.push({ firstLine: line, lastLine: line, reason, text: text.slice(0, QUOTED_LENGTH) });
}

function usedWidth(columns: readonly TableColumn[], layout: Layout, kept: Int32Array): number {
  const isUsed = ({ numbers, codes }: TableColumn, index: number): boolean =>
    layout.headers.some(({ cells }) => cells[index]) ||
    kept.some((row) => (numbers && !Number.isNaN(numbers[row])) || (codes && codes[row] >= 0));
  return Math.max(1, columns.findLastIndex(isUsed) + 1);
}

/** Lists the rows before `end` and before the first blank one, and returns their number. */
function listFilledRows(filledCounts: Int32Array, end: number, list: Int32Array): number {
  let row = 0;
  for (; row < end && filledCounts[row] > 0; row++) list[row] = row;
  return row;
}

function raggedAmong(kept: Int32Array, cellCounts: Int32Array, least: number, most: number): number[] {
  const ragged: number[] = [];
  for (let index = 0; index < kept.length; index++) {
    const cells = cellCounts[kept[index]];
    if (cells < least || cells > most) ragged.push(kept[index]);
  }
  return ragged;
}

export function selectRows(
  grid: Grid,
  columns: readonly TableColumn[],
  layout: Layout,
  given: LayoutRecipe,
  lastLine: number,
): RowSelection {
  const { rows, lines, cellCounts, filledCounts } = grid;
  const judge = new RowJudge(grid, columns, Math.min(layout.usualWidth, layout.width));
  let end = rows;
  if (given.footerLines === undefined) end = judge.footerStart();
  else while (end > 0 && lines[end - 1] > lastLine - given.footerLines) end--;
  const notes = given.skipNotes === false ? new Map<number, SkipReason>() : judge.notes(end, layout.headers);

  const skippedLines: SkippedLines[] = [];
  const dataRows = new Int32Array(rows);
  // Most tables have nothing to skip before their last row.
  let count = notes.size > 0 ? 0 : listFilledRows(filledCounts, end - 1, dataRows);
  let total: RowSelection["total"];
  for (let row = count; row < rows; row++) {
    const reason =
      filledCounts[row] === 0 ? "blank" : row >= end ? "footer" : notes.size > 0 ? notes.get(row) : undefined;
    if (reason)
      addSkipped(
        skippedLines,
        lines[row],
        reason,
        reason === "blank" ? "" : judge.cells(row).filter(Boolean).join(" "),
      );
    else dataRows[count++] = row;
    if (row >= end - 1 && judge.isLabelledTotal(row)) total = { line: lines[row], isKept: !reason };
  }
  const kept = dataRows.subarray(0, count);
  const width = usedWidth(columns, layout, kept);
  const ragged = raggedAmong(kept, cellCounts, width, layout.width);
  const totals = judge.summaryRows(end);
  const subtotals = totals.size > 0 ? kept.filter((row) => totals.has(row) && lines[row] !== total?.line) : [];
  return {
    kept,
    width,
    footerLines: given.footerLines ?? (end < rows ? lastLine - lines[end] + 1 : 0),
    skippedLines,
    raggedRows: ragged.slice(0, MOST_LISTED_ROWS).map((row) => ({
      line: lines[row],
      cells: cellCounts[row],
      expected: width,
      leftOut: grid.surplus.get(row),
    })),
    raggedRowCount: ragged.length,
    strayQuoteLines: grid.strayQuoteRows.filter((row) => row < end && !notes.has(row)).map((row) => lines[row]),
    total,
    subtotalLines: Array.from(subtotals, (row) => lines[row]),
  };
}
