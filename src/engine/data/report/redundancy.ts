import { Random } from "../../numeric/random.ts";
import { dot } from "../../numeric/vectors.ts";
import { listOf } from "../../wording.ts";
import { isModelled, MISSING } from "../dataset.ts";
import type { Dataset, Variable } from "../dataset.ts";
import { rowsWhere } from "../prepare/filters.ts";
import { relabelledCopies } from "../relabelled-copies.ts";

export type Redundancy =
  | { kind: "constant"; variable: string }
  | { kind: "collinear"; variable: string; determinedBy: string[] };

/** In standard deviations: a residual below this is rounding. */
const TOLERANCE = 1e-7;
/** Combinations of several columns are sought among at most this many, and screened on this many rows. */
const MOST_COMBINED_COLUMNS = 300;
const SCREENING_ROWS = 1000;

interface Scaled {
  name: string;
  values: Float64Array;
  mean: number;
  deviation: number;
}

export function explainRedundancy(redundancy: Redundancy): string {
  if (redundancy.kind === "constant") return "It never varies. Set it to Unused.";
  return `It follows exactly from ${listOf(redundancy.determinedBy)}. Set one of them to Unused.`;
}

function isConstant({ type, values, codes, isFiltered }: Variable): boolean {
  const cells = type === "continuous" ? values! : codes!;
  const isKnown = (cell: number): boolean => (type === "continuous" ? !Number.isNaN(cell) : cell !== MISSING);
  const first = cells.find(isKnown);
  if (type === "continuous" && isFiltered && first !== undefined) return false;
  return !cells.some((cell) => isKnown(cell) && cell !== first);
}

function scale({ name, values }: Variable): Scaled {
  let [count, mean, squares] = [0, 0, 0];
  for (let row = 0; row < values!.length; row++) {
    const change = values![row] - mean;
    if (Number.isNaN(change)) continue;
    mean += change / ++count;
    squares += change * (values![row] - mean);
  }
  return { name, values: values!, mean, deviation: Math.sqrt(squares / count) };
}

function standardized({ values, mean, deviation }: Scaled, row: number): number {
  return (values[row] - mean) / deviation;
}

/** Whether `column` minus the combination is the same in every row that has all of them. */
function followsFrom(column: Scaled, terms: readonly { other: Scaled; coefficient: number }[]): boolean {
  let offset = NaN;
  let checked = 0;
  for (let row = 0; row < column.values.length; row++) {
    let residual = standardized(column, row);
    for (const { other, coefficient } of terms) residual -= coefficient * standardized(other, row);
    if (Number.isNaN(residual)) continue;
    if (checked++ === 0) offset = residual;
    if (Math.abs(residual - offset) > TOLERANCE) return false;
  }
  // Any line passes through two points.
  return checked > terms.length + 1;
}

/** Pairs on one line, at any width: such columns have the same projection, up to sign, on a random direction. */
function collinearPairs(columns: readonly Scaled[], rows: number): Redundancy[] {
  const random = new Random(1);
  const direction = Float64Array.from({ length: Math.min(rows, SCREENING_ROWS) }, () => random.normal());
  const projected = columns
    .map((column, index) => {
      const projection = direction.reduce((sum, weight, row) => sum + weight * (standardized(column, row) || 0), 0);
      return { column, index, sign: Math.sign(projection), size: Math.abs(projection) };
    })
    .sort((a, b) => a.size - b.size);
  const found: Redundancy[] = [];
  for (let start = 0, end = 1; start < projected.length; start = end++) {
    while (end < projected.length && projected[end].size - projected[end - 1].size < TOLERANCE) end++;
    const [first, ...others] = projected.slice(start, end).sort((a, b) => a.index - b.index);
    for (const { column, sign } of others) {
      if (!followsFrom(column, [{ other: first.column, coefficient: sign * first.sign }])) continue;
      found.push({ kind: "collinear", variable: column.name, determinedBy: [first.column.name] });
    }
  }
  return found;
}

function subtract(from: Float64Array, times: number, vector: Float64Array): void {
  for (let index = 0; index < from.length; index++) from[index] -= times * vector[index];
}

/** Gram-Schmidt on some complete rows proposes each column as a combination of earlier ones; all rows then decide. */
function collinearSets(columns: readonly Scaled[], rows: number): Redundancy[] {
  const complete = rowsWhere(rows, (row) => columns.every(({ values }) => !Number.isNaN(values[row])));
  const screened = new Random(1).shuffle(complete).subarray(0, SCREENING_ROWS);
  const basis: { vector: Float64Array; coefficients: Float64Array }[] = [];
  const found: Redundancy[] = [];
  for (const [index, column] of columns.entries()) {
    // With no rows to spare, every column would be a combination of the others.
    if (basis.length + 2 >= screened.length) break;
    const cells = Float64Array.from(screened, (row) => standardized(column, row));
    const mean = cells.reduce((sum, cell) => sum + cell, 0) / cells.length;
    const vector = cells.map((cell) => cell - mean);
    const coefficients = new Float64Array(columns.length).fill(1, index, index + 1);
    for (const earlier of basis) {
      const share = dot(vector, earlier.vector);
      subtract(vector, share, earlier.vector);
      subtract(coefficients, share, earlier.coefficients);
    }
    const length = Math.sqrt(dot(vector, vector));
    if (length > TOLERANCE * Math.sqrt(screened.length)) {
      basis.push({
        vector: vector.map((cell) => cell / length),
        coefficients: coefficients.map((cell) => cell / length),
      });
      continue;
    }
    const terms = columns
      .slice(0, index)
      .map((other, place) => ({ other, coefficient: -coefficients[place] }))
      .filter(({ coefficient }) => Math.abs(coefficient) > TOLERANCE / 100);
    if (terms.length > 0 && followsFrom(column, terms)) {
      found.push({ kind: "collinear", variable: column.name, determinedBy: terms.map(({ other }) => other.name) });
    }
  }
  return found;
}

/** The modelled variables that add nothing: constants, exact linear combinations, and relabelled copies. */
export function findRedundancies(data: Dataset): Redundancy[] {
  const modelled = data.variables.filter((variable) => isModelled(variable) && (variable.values ?? variable.codes));
  const constants = new Set(modelled.filter(isConstant));
  const varying = modelled.filter((variable) => !constants.has(variable));
  const numeric = varying
    .filter((variable) => variable.values)
    .map(scale)
    .filter(({ deviation }) => deviation > 0);
  const discrete = varying.filter((variable) => variable.type !== "continuous");
  const found = [
    ...[...constants].map(({ name }): Redundancy => ({ kind: "constant", variable: name })),
    ...(numeric.length <= MOST_COMBINED_COLUMNS ? collinearSets(numeric, data.rows) : []),
    ...collinearPairs(numeric, data.rows),
    ...relabelledCopies(discrete).map(({ copy, original }): Redundancy => ({
      kind: "collinear",
      variable: discrete[copy].name,
      determinedBy: [discrete[original].name],
    })),
  ];
  return [...new Map(found.map((redundancy) => [redundancy.variable, redundancy])).values()];
}
