import { cellKind, isValue } from "../cell-kind.ts";
import type { SkippedLines } from "../facts.ts";
import { cellText, type TableColumn } from "../table.ts";
import type { Grid } from "./grid.ts";
import { type ColumnSample, inValueColumns, SAMPLED_COLUMNS, sampleColumns } from "./header-evidence.ts";
import { isRule, opensComment, type TextRecord } from "./records.ts";

export type SkipReason = SkippedLines["reason"];

const SAMPLED_ROWS = 60;
const LABEL_COLUMNS = 3;
const LONGEST_FOOTER = 500;
const TOTAL_LABEL = /^(?:(?:grand |sub)?totals?|totale|sum|summe|gesamt|insgesamt|合計|合计|总计)\s?:?$/i;
const SUMMARY_LABEL = /^(?:mean|average|avg|median|std\.? ?dev\.?|mittelwert|moyenne)\s?:?$/i;
const SUMMARY_ROWS = 8;
const NOTE_START =
  /^(?:[#*†©([]|\d\)|(?:sources?|notes?|copyright|generated|created|exported|downloaded|end of)\b)|:$/i;

function startsWithWord(text: string): boolean {
  const first = text.charCodeAt(0);
  return (first >= 0x30 && first <= 0x39) || ((first | 0x20) >= 0x61 && (first | 0x20) <= 0x7a);
}

function isSumAbove({ numbers }: TableColumn, row: number): boolean {
  if (!numbers || row < 2 || !numbers[row]) return false;
  let sum = 0;
  for (let above = 0; above < row; above++) sum += numbers[above] || 0;
  return Math.abs(sum - numbers[row]) <= 1e-3 * Math.abs(sum);
}

/** Tells the data rows of a grid from the comments, repeated headers and footers among them. */
export class RowJudge {
  private readonly grid: Grid;
  private readonly columns: readonly TableColumn[];
  private readonly width: number;
  private readonly samples: ColumnSample[];

  /** `width` is the number of cells that a data row has. */
  constructor(grid: Grid, columns: readonly TableColumn[], width: number) {
    this.grid = grid;
    this.columns = columns;
    this.width = width;
    const rows: string[][] = [];
    for (let row = 0; row < grid.rows; row += Math.ceil(grid.rows / SAMPLED_ROWS)) {
      if (grid.cellCounts[row] >= width && grid.filledCounts[row] > 1) rows.push(this.cells(row));
    }
    this.samples = sampleColumns(rows, width);
  }

  /** Of a very wide row, only the first. */
  cells(row: number): string[] {
    const own = this.columns
      .slice(0, Math.min(this.grid.cellCounts[row], SAMPLED_COLUMNS))
      .map((column) => cellText(column, row));
    return [...own, ...(this.grid.surplus.get(row) ?? [])];
  }

  /** The rows among the first `end` that are comments, ruled lines, repeated headers or the titles of a new block. */
  notes(end: number, headers: readonly TextRecord[]): Map<number, SkipReason> {
    const { grid } = this;
    const skipped = new Map<number, SkipReason>();
    const { texts, codes } = this.columns[0];
    const isMarked = (row: number): boolean => {
      const text = codes && codes[row] >= 0 ? texts![codes[row]] : undefined;
      // No mark is a letter or a digit, as the start of nearly every key is.
      return text !== undefined && !startsWithWord(text) && (opensComment(text) || isRule([text]));
    };
    for (let row = 0; row < end; row++) {
      const isSparse = grid.filledCounts[row] === 1 || grid.cellCounts[row] !== this.width;
      if (grid.filledCounts[row] === 0 || !(isSparse || isMarked(row) || row === 0)) continue;
      const reason = this.noteReason(row);
      if (reason) skipped.set(row, reason);
    }
    for (const row of headers.flatMap((header) => this.repeats(header.cells, end))) {
      skipped.set(row, "repeated-header");
      for (let above = row - 1; above >= 0 && this.isCaption(above); above--) {
        if (grid.filledCounts[above] > 0 && !skipped.has(above)) skipped.set(above, "title");
      }
    }
    return skipped;
  }

  /** The first row of the footer, or the number of rows if there is none. */
  footerStart(): number {
    const { rows, filledCounts } = this.grid;
    let start = rows;
    for (let row = rows - 1; row > 0 && row >= rows - LONGEST_FOOTER; row--) {
      const verdict = filledCounts[row] === 0 ? "note" : this.footerVerdict(row);
      if (verdict === "data") break;
      if (verdict === "note") start = row;
    }
    return start;
  }

  isLabelledTotal(row: number): boolean {
    const index = this.columns.findIndex((column) => cellText(column, row) !== "");
    const { codes } = this.columns[index] ?? {};
    return !!codes && TOTAL_LABEL.test(cellText(this.columns[index], row)) && codes.indexOf(codes[row]) === row;
  }

  /** Of the rows before `end`: those labelled as totals, averages near the end, and a last row of sums. */
  summaryRows(end: number): Set<number> {
    const rows = new Set<number>();
    const numeric = this.columns.filter(({ numbers }) => numbers?.[end - 1]);
    if (end > SUMMARY_ROWS && numeric.length > 1 && numeric.every((column) => isSumAbove(column, end - 1)))
      rows.add(end - 1);
    for (const { texts = [], codes } of this.columns.slice(0, LABEL_COLUMNS)) {
      for (let row = Math.max(0, end - SUMMARY_ROWS); codes && row < end; row++) {
        if (SUMMARY_LABEL.test(texts[codes[row]] ?? "") && codes.indexOf(codes[row]) === codes.lastIndexOf(codes[row]))
          rows.add(row);
      }
      // No such label ends in a digit, as nearly every key and date does.
      const isTotal = (text: string = ""): boolean => text.charCodeAt(text.length - 1) > 0x39 && TOTAL_LABEL.test(text);
      if (texts.some((text) => isTotal(text))) codes?.forEach((code, row) => isTotal(texts[code]) && rows.add(row));
    }
    return rows;
  }

  private noteReason(row: number): SkipReason | undefined {
    const { cellCounts, filledCounts } = this.grid;
    const first = cellText(this.columns[0], row);
    const isLone = filledCounts[row] === 1 && cellKind(first) === "text";
    if (first.startsWith("#") && opensComment(first)) {
      const fits = cellCounts[row] === this.width && !this.samples[0].holdsValues && !/^#+\s/.test(first);
      const isUsual =
        this.samples[0].cells.filter((cell) => cell.startsWith("#")).length > this.samples[0].cells.length / 2;
      return (fits && !isLone) || (isUsual && cellCounts[row] > 1) ? undefined : "comment";
    }
    if ((row === 0 || cellCounts[row] === 1) && isRule(this.cells(row))) return "comment";
    if (!isLone || this.width < 2) return undefined;
    if (cellCounts[row] === 1 && opensComment(first)) return "comment";
    const opensBlock = cellCounts[row] === 1 && row > 0 && filledCounts[row - 1] === 0;
    return this.samples[0].holdsValues || opensBlock ? "title" : undefined;
  }

  private isCaption(row: number): boolean {
    if (this.grid.filledCounts[row] === 0) return true;
    const isIllShaped =
      this.grid.cellCounts[row] !== this.width || (this.grid.filledCounts[row] === 1 && this.width > 2);
    return isIllShaped && !this.cells(row).some((cell) => isValue(cellKind(cell)));
  }

  /** The rows equal to a header row, provided that one of its words occurs nowhere else in its column. */
  private repeats(header: readonly string[], end: number): number[] {
    const index = header.findIndex((name, column) => column < this.columns.length && cellKind(name) === "text");
    const { texts, codes } = this.columns[index] ?? {};
    const code = texts?.indexOf(header[index]) ?? -1;
    if (!codes || code === -1) return [];
    const rows: number[] = [];
    for (let row = codes.indexOf(code); row !== -1 && row < end; row = codes.indexOf(code, row + 1)) {
      if (this.columns.every((column, at) => cellText(column, row) === (header[at] ?? ""))) rows.push(row);
      else if (!this.samples.some((sample) => sample.holdsValues)) return [];
    }
    return rows;
  }

  /** "unsure" rows belong to the footer only when a note or a blank line comes before them. */
  private footerVerdict(row: number): "note" | "unsure" | "data" {
    if (this.isLabelledTotal(row) && this.columns.some((column) => isSumAbove(column, row))) return "note";
    const { width, samples } = this;
    const cells = this.cells(row);
    const filled = this.grid.filledCounts[row];
    const first = cells.find(Boolean) ?? "";
    const { words, values } = inValueColumns(cells, samples);
    const isRagged = this.grid.cellCounts[row] !== width;
    if (isRule(cells) || /^#+$/.test(cells.join(""))) return filled === 1 || isRagged ? "note" : "data";
    if (cellKind(first) !== "text" && words.length <= values.length) return "data";
    const sample = samples[cells.indexOf(first)];
    if (sample && sample.cells.filter((cell) => cell === first).length > 1) return "data";
    // In a row of full width, only a plain note is told from a label whose values are all missing.
    const isProse =
      NOTE_START.test(first) || first.split(" ").length > (isRagged ? 3 : 7) || (isRagged && first.includes(": "));
    if (filled === 1) return isProse || sample?.holdsValues ? "note" : "unsure";
    if (words.length > values.length) return isRagged || (isProse && values.length === 0) ? "note" : "unsure";
    if (isRagged && values.length === 0) return NOTE_START.test(first) || sample?.holdsValues ? "note" : "unsure";
    const isSetting = filled === 2 && width > 2 && (isRagged || width > 3);
    if (isSetting && NOTE_START.test(first)) return "note";
    return isSetting && (isRagged || sample?.holdsValues) ? "unsure" : "data";
  }
}
