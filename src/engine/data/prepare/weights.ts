import { WhenceError } from "../../errors.ts";
import { listOf } from "../../wording.ts";
import type { Dataset } from "../dataset.ts";
import type { PreparationChange } from "./records.ts";

/** The row weights that the weight column gives, scaled to sum to the number of rows if `normalizes`. */
export function weighRows(
  data: Dataset,
  normalizes: boolean,
  sourceRow: (row: number) => number,
): { weights?: Float64Array; change?: PreparationChange } {
  const columns = data.variables.filter((variable) => variable.type === "weight");
  if (columns.length === 0) return { weights: data.weights };
  if (columns.length > 1) {
    const names = listOf(columns.map((column) => column.name));
    throw new WhenceError(
      "invalid-weights",
      `${data.name}: ${names} are all weights. Keep one, and give the others another type.`,
    );
  }
  const [{ name, values }] = columns;
  const refuse = (cause: string): WhenceError =>
    new WhenceError("invalid-weights", `${data.name}, column ${name}: ${cause}`);
  if (!values) throw refuse("weights must be numbers. Give the column another type.");
  const bad = values.findIndex((weight) => !(weight >= 0 && weight < Infinity));
  if (bad >= 0) {
    const found = Number.isNaN(values[bad]) ? "no weight" : `the weight ${values[bad]}`;
    throw refuse(
      `data row ${sourceRow(bad) + 1} has ${found}. Give every row a number of 0 or more, or filter that row out.`,
    );
  }
  if (!values.some((weight, row) => weight > 0 && !data.isTest?.[row])) {
    throw refuse("every learning row has the weight 0. Give the column another type, or keep more rows.");
  }
  if (!normalizes) return { weights: values };
  const factor = data.rows / values.reduce((sum, weight) => sum + weight, 0);
  return { weights: values.map((weight) => weight * factor), change: { kind: "normalized", variable: name, factor } };
}
