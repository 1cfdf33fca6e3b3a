import { type Dataset, isModelled } from "../dataset.ts";
import { isMissingCell } from "../summarize.ts";
import { isFilteredCell } from "./cells.ts";

export interface ColumnGaps {
  name: string;
  missing: number;
  filtered: number;
  /** Counts in each band of rows. */
  missingByBand: Int32Array;
  filteredByBand: Int32Array;
}

export interface Missingness {
  /** Consecutive rows share a band. Only the last band may have fewer. */
  bandRows: number;
  missing: number;
  filtered: number;
  /** Rows in which no modelled variable is missing. */
  completeRows: number;
  /** The columns that have missing or filtered cells, most missing first. */
  columns: ColumnGaps[];
}

const MOST_BANDS = 240;

export function missingnessOf({ rows, variables }: Dataset): Missingness {
  const bandRows = Math.max(1, Math.ceil(rows / MOST_BANDS));
  const bands = Math.ceil(rows / bandRows);
  const isIncomplete = new Uint8Array(rows);
  const result: Missingness = { bandRows, missing: 0, filtered: 0, completeRows: 0, columns: [] };
  for (const variable of variables) {
    const [missingByBand, filteredByBand] = [new Int32Array(bands), new Int32Array(bands)];
    const isNode = isModelled(variable);
    let [missing, filtered] = [0, 0];
    for (let row = 0; row < rows; row++) {
      if (isMissingCell(variable, row)) {
        missing++;
        missingByBand[Math.floor(row / bandRows)]++;
        if (isNode) isIncomplete[row] = 1;
      } else if (isFilteredCell(variable, row)) {
        filtered++;
        filteredByBand[Math.floor(row / bandRows)]++;
      }
    }
    if (missing + filtered > 0)
      result.columns.push({ name: variable.name, missing, filtered, missingByBand, filteredByBand });
    result.missing += missing;
    result.filtered += filtered;
  }
  result.completeRows = isIncomplete.reduce((left, flag) => left - flag, rows);
  result.columns.sort((a, b) => b.missing - a.missing);
  return result;
}
