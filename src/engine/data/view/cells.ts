import { MISSING, type Variable } from "../dataset.ts";

/** Whether the variable is drawn along an axis, and not state by state. */
export function isMeasured({ type, values, codes, timeScale }: Variable): boolean {
  if (!values) return false;
  return type === "continuous" || type === "weight" || (type === "time" && (timeScale ?? "days") === "days") || !codes;
}

export function isFilteredCell({ codes, filteredState, isFiltered }: Variable, row: number): boolean {
  return Boolean(isFiltered?.[row]) || (codes !== undefined && codes[row] === filteredState);
}

/** The cell's number, or NaN unless it was observed. */
export function observedValue({ values, isImputed }: Variable, row: number): number {
  return isImputed?.[row] || !Number.isFinite(values![row]) ? NaN : values![row];
}

/** The cell's state, or `MISSING` unless it was observed. */
export function observedState({ codes, isImputed }: Variable, row: number): number {
  return !codes || isImputed?.[row] ? MISSING : codes[row];
}

/** What a cell holds: a number, a state's name, `filtered`, or "" when it is missing. */
export function cellValue(variable: Variable, row: number, filtered: string): string | number {
  const { type, values, codes, states } = variable;
  if (isFilteredCell(variable, row)) return filtered;
  if (values && (!codes || type === "continuous")) return Number.isNaN(values[row]) ? "" : values[row];
  return !codes || codes[row] === MISSING ? "" : states![codes[row]];
}
