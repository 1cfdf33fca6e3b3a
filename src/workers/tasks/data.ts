import { type Dataset, splitRows, type Variable } from "../../engine/data/dataset.ts";
import { withStates } from "../../engine/data/prepare/with-states.ts";
import { type Distribution, distributionOf } from "../../engine/data/view/distribution.ts";
import { type Missingness, missingnessOf } from "../../engine/data/view/missingness.ts";
import { type Relation, relationOf } from "../../engine/data/view/pair.ts";
import { columnsWithSplit, csvParts } from "../../engine/data/view/table-csv.ts";
import type { RunOptions } from "../../engine/run.ts";

export function distributions(input: { data: Dataset; columns: number[]; mostStates: number }): Distribution[] {
  const { data, columns, mostStates } = input;
  return columns.map((column) => distributionOf(data.variables[column], data.rows, mostStates));
}

export function relation({ data, first, second }: { data: Dataset; first: number; second: number }): Relation {
  return relationOf(data.variables[first], data.variables[second], data.rows);
}

export function missingness({ data }: { data: Dataset }): Missingness {
  return missingnessOf(data);
}

export interface CsvSettings {
  /** Writes a continuous variable's intervals in place of its numbers. */
  intervals?: boolean;
  rows?: "learning" | "test";
}

function asIntervals(variable: Variable): Variable {
  return variable.type === "continuous" ? { ...variable, type: "ordinal" } : variable;
}

export function csv({ data, intervals, rows }: { data: Dataset } & CsvSettings, options: RunOptions): Blob {
  const whole = intervals ? { ...data, variables: withStates(data, options).variables.map(asIntervals) } : data;
  const table = rows ? splitRows(whole, rows) : { ...whole, variables: columnsWithSplit(whole) };
  return new Blob([...csvParts(table, options)], { type: "text/csv" });
}
