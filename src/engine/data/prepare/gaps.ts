import { WhenceError } from "../../errors.ts";
import { Random } from "../../numeric/random.ts";
import type { Variable } from "../dataset.ts";
import { DEFAULT_SEED } from "./discretize/methods.ts";
import { isGap, rowsWhere } from "./filters.ts";
import { countBelow } from "./intervals.ts";
import { weighStates } from "./learning-weights.ts";
import type { MissingProcessing } from "./recipe.ts";
import type { PreparationChange } from "./records.ts";
import { recodeStates } from "./states.ts";

interface Filling {
  variable: Variable;
  /** Its rows count in the data set at hand. */
  change?: PreparationChange;
}

/** The learning rows whose value was observed. */
function donorsOf(variable: Variable, rows: number, weights: Float64Array | undefined): Int32Array {
  const { codes, filteredState, isFiltered } = variable;
  return rowsWhere(
    rows,
    (row) =>
      !isGap(variable, row) &&
      !isFiltered?.[row] &&
      !(codes && codes[row] === filteredState) &&
      (!weights || weights[row] > 0),
  );
}

function numberIn(text: string | number): number {
  return typeof text === "string" && text.trim() === "" ? NaN : Number(text);
}

function filled<Column extends Float64Array | Int32Array>(column: Column, rows: Int32Array, value: number): Column {
  const copy = column.slice() as Column;
  for (const row of rows) copy[row] = value;
  return copy;
}

/** A new state goes in numeric order among numbers, and otherwise last but for the filtered state. */
function addState(variable: Variable, state: string): Variable {
  const states = variable.states!;
  const ordinary = states.slice(0, variable.filteredState).map(numberIn);
  const isSorted = ordinary.every((value, index) => value > (index === 0 ? -Infinity : ordinary[index - 1]));
  const place = isSorted && Number.isFinite(numberIn(state)) ? countBelow(ordinary, numberIn(state)) : ordinary.length;
  const moves = states.map((_, index) => (index < place ? index : index + 1));
  return recodeStates(variable, states.toSpliced(place, 0, state), moves);
}

function replaceByState(original: Variable, gaps: Int32Array, state: string): Variable {
  const variable = original.states!.includes(state) ? original : addState(original, state);
  const code = variable.states!.indexOf(state);
  const example = variable.codes!.indexOf(code);
  const value = example >= 0 ? variable.values?.[example] : numberIn(state);
  // A word among numbers makes it a column of words.
  const staysNumeric = variable.values && (Number.isFinite(value) || code === variable.filteredState);
  return {
    ...variable,
    codes: filled(variable.codes!, gaps, code),
    values: staysNumeric ? filled(variable.values!, gaps, value!) : undefined,
  };
}

function centreOf(variable: Variable, donors: Int32Array, weights: Float64Array | undefined): string | number {
  if (variable.type !== "continuous") {
    const totals = weighStates(variable.codes!, variable.states!.length, weights).subarray(0, variable.filteredState);
    return variable.states![totals.reduce((best, total, state) => (total > totals[best] ? state : best), 0)];
  }
  let [sum, total] = [0, 0];
  for (const row of donors) {
    sum += (weights?.[row] ?? 1) * variable.values![row];
    total += weights?.[row] ?? 1;
  }
  return sum / total;
}

/** Each variable draws from its own stream, so that its draws do not depend on which others are imputed. */
function streamOf(name: string): number {
  let hash = 0;
  for (let index = 0; index < name.length; index++) hash = (Math.imul(hash, 31) + name.charCodeAt(index)) | 0;
  return hash >>> 0;
}

function drawStatically(
  variable: Variable,
  gaps: Int32Array,
  donors: Int32Array,
  weights: Float64Array | undefined,
  seed: number,
): Variable {
  const random = new Random(seed, streamOf(variable.name));
  let total = 0;
  const reached = Float64Array.from(donors, (row) => (total += weights?.[row] ?? 1));
  const values = variable.values?.slice();
  const codes = variable.codes?.slice();
  const isImputed = new Uint8Array((codes ?? values)!.length);
  for (const row of gaps) {
    const donor = donors[countBelow(reached, random.uniform() * total)];
    if (values) values[row] = values[donor];
    if (codes) codes[row] = codes[donor];
    isImputed[row] = 1;
  }
  return { ...variable, values, codes, isImputed };
}

/** Replaces or imputes the gaps of a modelled variable, from the learning rows that `weights` describes. */
export function processGaps(
  original: Variable,
  processing: MissingProcessing,
  weights: Float64Array | undefined,
  fileName: string,
): Filling {
  const { name } = original;
  const variable = processing.action === "infer" ? { ...original, inferMissing: processing.method } : original;
  if (processing.action === "filter" || (processing.action === "infer" && processing.method !== "static"))
    return { variable };
  const rows = (variable.codes ?? variable.values)?.length ?? 0;
  const gaps = rowsWhere(rows, (row) => isGap(variable, row));
  if (gaps.length === 0) return { variable };

  const donors = donorsOf(variable, rows, weights);
  if (donors.length === 0 && (processing.action === "infer" || processing.value === undefined)) {
    const message = "No learning row has a value, so its gaps were left as they are.";
    return { variable, change: { kind: "warning", variable: name, message } };
  }
  if (processing.action === "infer") {
    const { seed = DEFAULT_SEED } = processing;
    return {
      variable: drawStatically(variable, gaps, donors, weights, seed),
      change: { kind: "imputed", variable: name, seed, rows: gaps },
    };
  }

  const value = processing.value ?? centreOf(variable, donors, weights);
  const change: PreparationChange = { kind: "replaced", variable: name, value: String(value), rows: gaps };
  if (variable.type !== "continuous") return { variable: replaceByState(variable, gaps, String(value)), change };
  if (!Number.isFinite(numberIn(value))) {
    const cause = `"${value}" cannot replace its gaps, as it is not a number.`;
    throw new WhenceError(
      "invalid-replacement",
      `${fileName}, column ${name}: ${cause} Give a number, or make the column discrete.`,
    );
  }
  return { variable: { ...variable, values: filled(variable.values!, gaps, numberIn(value)) }, change };
}
