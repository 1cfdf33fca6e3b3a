import { totalOf } from "../numeric/vectors.ts";
import type { DiscretizationRecord, PreparationChange } from "./prepare/records.ts";
import type { ImportRecipe } from "./recipe.ts";
import type { DataWarning, ImportFacts } from "./table/facts.ts";
import type { VariableType } from "./variable-type.ts";

export type { VariableType };

/** The code of a cell whose value exists but is unknown. */
export const MISSING = -1;

/** One column. Its arrays are never changed once the data set exists. */
export interface Variable {
  name: string;
  type: VariableType;
  /** The numbers of a numeric column, whatever its type. NaN where missing or filtered. */
  values?: Float64Array;
  /** Categories, labels, or the intervals of a continuous variable once it is discretized. */
  states?: string[];
  /** Per row, an index into `states`, or `MISSING`. */
  codes?: Int32Array;
  /** Increasing cuts between the intervals, which are closed on the right. */
  thresholds?: number[];
  /** The index of the state that means "no value can exist". It is the last one. */
  filteredState?: number;
  /** 1 for the filtered cells of a column that has `values`. Absent when there are none. */
  isFiltered?: Uint8Array;
  /** 1 for the cells that were missing and hold a random draw. Absent when there are none. */
  isImputed?: Uint8Array;
  /** The column of the source, when it was linked to a node and took that node's name and states. */
  linkedColumn?: string;
  discretization?: DiscretizationRecord;
  /** The named groups of variables that it belongs to. */
  classes?: string[];
  /** How a network is to fill this variable's gaps. */
  inferMissing?: "static" | "dynamic" | "entropy-static" | "entropy-dynamic" | "structural-em";
  /** Set on a time column whose `values` are not its own numbers: days since 1970-01-01, the times that its labels name, or their ranks. */
  timeScale?: "days" | "durations" | "ranks";
  comment?: string;
  unit?: string;
}

/** A table as columns of typed arrays. Plain data, so that it can cross to a worker. */
export interface Dataset {
  name: string;
  rows: number;
  /** Every column of the source, in order, with distinct names. */
  variables: Variable[];
  /** Hex MD5 of the source bytes. Absent for data that came from no file. */
  checksum?: string;
  /** How many cases each row counts for. Absent when each counts once. */
  weights?: Float64Array;
  /** 1 for the rows that are held out from learning. */
  isTest?: Uint8Array;
  /** Stands in for the rows: the full covariance matrix of `variables`, which then have no values. */
  covariance?: Float64Array;
  /** The kind of file that it was read from, such as "text" or "gdf". */
  format?: string;
  /** The size of the source in bytes. */
  sourceBytes?: number;
  /** The recipe with every guess written out. With the same bytes, it gives the same data set. */
  recipe?: ImportRecipe;
  warnings?: DataWarning[];
  /** What reading and typing skipped, repaired or recoded. */
  facts?: ImportFacts;
  /** What filtering, gap filling, aggregation and weighting then did. */
  changes?: PreparationChange[];
}

/** Whether the variable becomes a node. */
export function isModelled(variable: { type: VariableType }): boolean {
  return variable.type === "discrete" || variable.type === "ordinal" || variable.type === "continuous";
}

type CellArray = Float64Array | Int32Array | Uint8Array;

/** The cells of the given rows, in that order. They overwrite `into`, if that is given. */
export function gather<Cells extends CellArray>(cells: Cells, rows: Int32Array, into?: Cells): Cells {
  const taken = into ?? new (cells.constructor as new (length: number) => Cells)(rows.length);
  for (let index = 0; index < rows.length; index++) taken[index] = cells[rows[index]];
  return taken;
}

/**
 * The data set of the given rows, in that order. Rows may repeat. `spent` is an earlier result for the same data and as
 * many rows, whose columns are overwritten.
 */
export function takeRows(data: Dataset, rows: Int32Array, spent?: Dataset): Dataset {
  function take<Cells extends CellArray>(cells: Cells | undefined, into?: Cells): Cells | undefined {
    return cells && gather(cells, rows, into);
  }
  return {
    ...data,
    rows: rows.length,
    variables: data.variables.map((variable, index) => ({
      ...variable,
      values: take(variable.values, spent?.variables[index].values),
      codes: take(variable.codes, spent?.variables[index].codes),
      isFiltered: take(variable.isFiltered),
      isImputed: take(variable.isImputed),
    })),
    weights: take(data.weights),
    isTest: take(data.isTest),
  };
}

/** The rows on one side of the learning/test split. Without a split, every row is a learning row. */
export function splitRows(data: Dataset, side: "learning" | "test"): Dataset {
  const { isTest } = data;
  if (!isTest) return side === "learning" ? data : takeRows(data, new Int32Array());
  const rows = Int32Array.from(isTest.keys()).filter((row) => (isTest[row] === 1) === (side === "test"));
  return { ...takeRows(data, rows), isTest: undefined };
}

/** Weights count cases unless they have been scaled to average 1 or less, which makes them sampling weights. */
export function weightsAreCounts({ weights, rows }: Dataset): boolean {
  return !weights || weights.every(Number.isInteger) || totalOf(weights) > 1.25 * rows;
}
