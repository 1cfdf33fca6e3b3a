import { MISSING } from "../../dataset.ts";
import type { Dataset, Variable } from "../../dataset.ts";

export function numbers(name: string, values: ArrayLike<number>, more: Partial<Variable> = {}): Variable {
  return { name, type: "continuous", values: Float64Array.from(values), ...more };
}

/** "" is a gap and "*" the filtered state. States are in sorted order. */
export function labels(name: string, cells: readonly string[], more: Partial<Variable> = {}): Variable {
  const states = [...new Set(cells)].filter((cell) => cell !== "" && cell !== "*").sort();
  const filteredState = cells.includes("*") ? states.push("*") - 1 : undefined;
  const codes = Int32Array.from(cells, (cell) => states.indexOf(cell));
  return { name, type: "discrete", states, codes, filteredState, ...more };
}

export function tableOf(variables: Variable[], more: Partial<Dataset> = {}): Dataset {
  return { name: "table.csv", rows: (variables[0].values ?? variables[0].codes)!.length, variables, ...more };
}

export function cellsOf({ codes, states }: Variable): string[] {
  return Array.from(codes!, (code) => (code === MISSING ? "" : states![code]));
}
