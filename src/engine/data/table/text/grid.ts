import { ColumnBuilder } from "../column-builder.ts";
import type { DecimalMark } from "../table.ts";
import { countFilled, type TextRecord } from "./records.ts";

export const MOST_LISTED_ROWS = 1000;

/** Every record under the header as columns, with what is needed to tell data from notes afterwards. */
export class Grid {
  rows: number = 0;
  readonly columns: ColumnBuilder[];
  readonly mark: DecimalMark;
  readonly lines: Int32Array;
  /** Per row. Empty cells past the last column are not counted. */
  readonly cellCounts: Int32Array;
  readonly filledCounts: Int32Array;
  /** The cells past the last column, for the first of the rows that have any. */
  readonly surplus: Map<number, string[]> = new Map();
  readonly strayQuoteRows: number[] = [];

  constructor(width: number, mostRows: number, mark: DecimalMark) {
    this.columns = Array.from({ length: width }, () => new ColumnBuilder(mostRows, mark));
    this.mark = mark;
    this.lines = new Int32Array(mostRows);
    this.cellCounts = new Int32Array(mostRows);
    this.filledCounts = new Int32Array(mostRows);
  }

  addRecord({ cells, line, hasStrayQuote }: TextRecord): void {
    const width = this.columns.length;
    for (let column = 0; column < Math.min(width, cells.length); column++) {
      this.columns[column].set(this.rows, cells[column]);
    }
    if (hasStrayQuote) this.strayQuoteRows.push(this.rows);
    this.endRow(line, Math.min(width, cells.length), countFilled(cells.slice(0, width)), cells.slice(width));
  }

  /** `cells` and `filled` count those within the columns; `surplus` holds any others. */
  endRow(line: number, cells: number, filled: number, surplus: string[] | undefined): void {
    const row = this.rows++;
    this.lines[row] = line;
    this.cellCounts[row] = cells;
    this.filledCounts[row] = filled;
    if (!surplus) return;
    const extra = surplus.slice(0, surplus.findLastIndex(Boolean) + 1);
    this.cellCounts[row] += extra.length;
    this.filledCounts[row] += countFilled(extra);
    if (extra.length > 0 && this.surplus.size < 2 * MOST_LISTED_ROWS) this.surplus.set(row, extra);
  }
}
