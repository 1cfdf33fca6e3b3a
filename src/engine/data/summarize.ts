import { type Dataset, isModelled, MISSING, type Variable, type VariableType } from "./dataset.ts";

export interface VariableSummary {
  name: string;
  type: VariableType;
  /** Cells whose value is unknown, also those filled by a random draw. Filtered cells are not missing. */
  missing: number;
  /** The unweighted mean of the known values of a numeric column. */
  mean?: number;
  states?: string[];
}

export interface DataSummary {
  rows: number;
  variables: VariableSummary[];
}

export function isMissingCell({ values, codes, isFiltered, isImputed }: Variable, row: number): boolean {
  if (isImputed?.[row]) return true;
  if (codes) return codes[row] === MISSING;
  return values !== undefined && Number.isNaN(values[row]) && !isFiltered?.[row];
}

/** By compensated summation (Neumaier), so that the order of the rows does not show. */
function meanOf(values: Float64Array, isImputed: Uint8Array | undefined): number | undefined {
  let sum = 0;
  let lost = 0;
  let count = 0;
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (Number.isNaN(value) || isImputed?.[row]) continue;
    const next = sum + value;
    lost += Math.abs(sum) >= Math.abs(value) ? sum - next + value : value - next + sum;
    sum = next;
    count++;
  }
  if (count === 0) return undefined;
  return Number.isFinite(sum) ? (sum + lost) / count : values.reduce((mean, value) => mean + (value || 0) / count, 0);
}

function summarizeVariable(variable: Variable, rows: number): VariableSummary {
  const { name, type, values, states, timeScale, isImputed } = variable;
  const summary: VariableSummary = { name, type, missing: 0 };
  for (let row = 0; row < rows; row++) if (isMissingCell(variable, row)) summary.missing++;
  const mean = values && !timeScale ? meanOf(values, isImputed) : undefined;
  if (mean !== undefined) summary.mean = mean;
  if (states && (isModelled(variable) || type === "split")) summary.states = [...states];
  return summary;
}

/** Every column of the data set, in order, whatever its type. */
export function summarize(data: Dataset): DataSummary {
  return { rows: data.rows, variables: data.variables.map((variable) => summarizeVariable(variable, data.rows)) };
}
