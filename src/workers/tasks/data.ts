import type { Dataset } from "../../engine/data/dataset.ts";
import { type Distribution, distributionOf } from "../../engine/data/view/distribution.ts";
import { type Missingness, missingnessOf } from "../../engine/data/view/missingness.ts";
import { type Relation, relationOf } from "../../engine/data/view/pair.ts";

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
