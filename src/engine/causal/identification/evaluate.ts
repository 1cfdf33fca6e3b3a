import { WhenceError } from "../../errors.ts";
import { listOf } from "../../wording.ts";
import { factorsOf, type Formula } from "./formula.ts";

/** Numbers over the states of `variables`, the last varying fastest. NaN marks a condition that never occurs. */
export interface Table {
  variables: string[];
  sizes: number[];
  values: Float64Array;
}

const MOST_CELLS = 2e6;

export function emptyTable(variables: string[], sizes: number[]): Table {
  const cells = sizes.reduce((total, size) => total * size, 1);
  if (cells <= MOST_CELLS) return { variables, sizes, values: new Float64Array(cells) };
  throw new WhenceError(
    "limit-exceeded",
    `The formula needs a table over ${listOf(variables)} of more than ${MOST_CELLS.toLocaleString("en-US")} cells. ` +
      "Merge some of their states, or use another method.",
  );
}

/** For each cell of `whole`, the cell of `part` that agrees with it. */
function cellsIn(part: Table, whole: Table): Int32Array {
  const cells = new Int32Array(whole.values.length);
  let block = 1;
  for (let axis = whole.variables.length - 1; axis >= 0; axis--) {
    const at = part.variables.indexOf(whole.variables[axis]);
    const stride = at === -1 ? 0 : part.sizes.slice(at + 1).reduce((total, size) => total * size, 1);
    for (let cell = block; cell < block * whole.sizes[axis]; cell++) cells[cell] = cells[cell - block] + stride;
    block *= whole.sizes[axis];
  }
  return cells;
}

function combine(a: Table, b: Table, operation: (first: number, second: number) => number): Table {
  const added = [...b.variables.keys()].filter((axis) => !a.variables.includes(b.variables[axis]));
  const result = emptyTable(
    [...a.variables, ...added.map((axis) => b.variables[axis])],
    [...a.sizes, ...added.map((axis) => b.sizes[axis])],
  );
  const [inA, inB] = [cellsIn(a, result), cellsIn(b, result)];
  for (let cell = 0; cell < inA.length; cell++)
    result.values[cell] = operation(a.values[inA[cell]], b.values[inB[cell]]);
  return result;
}

function multiply(tables: readonly Table[]): Table {
  const one: Table = { variables: [], sizes: [], values: Float64Array.of(1) };
  // What is undefined does no harm where it has no weight.
  return tables.reduce((total, table) => combine(total, table, (a, b) => (a === 0 || b === 0 ? 0 : a * b)), one);
}

export function sumOut(table: Table, names: readonly string[]): Table {
  const isKept = (_: unknown, axis: number): boolean => !names.includes(table.variables[axis]);
  const result = emptyTable(table.variables.filter(isKept), table.sizes.filter(isKept));
  cellsIn(result, table).forEach((cell, index) => void (result.values[cell] += table.values[index]));
  return result;
}

/** Variable elimination, narrowest first, so that a long product is never held whole. */
function eliminate(tables: readonly Table[], names: readonly string[]): Table {
  if (names.length === 0) return multiply(tables);
  const holding = (name: string): Table[] => tables.filter((table) => table.variables.includes(name));
  const widthOf = (name: string): number => new Set(holding(name).flatMap((table) => table.variables)).size;
  const [name, ...rest] = names.toSorted((a, b) => widthOf(a) - widthOf(b));
  const used = holding(name);
  return eliminate([...tables.filter((table) => !used.includes(table)), sumOut(multiply(used), [name])], rest);
}

/** The formula's table over its free variables. `jointOf` gives joint probabilities, or counts in proportion to them. */
export function evaluateFormula(formula: Formula, jointOf: (variables: string[]) => Table): Table {
  const evaluate = (part: Formula): Table => evaluateFormula(part, jointOf);
  switch (formula.kind) {
    case "probability": {
      const joint = jointOf([...formula.of, ...formula.given]);
      return combine(joint, sumOut(joint, formula.of), (a, b) => a / b);
    }
    case "product":
      return multiply(formula.factors.map(evaluate));
    case "sum":
      return eliminate(factorsOf(formula.body).map(evaluate), formula.over);
    case "ratio":
      return combine(evaluate(formula.numerator), evaluate(formula.denominator), (a, b) => a / b);
  }
}

/** The entry at the given states. Those of variables that the table lacks are ignored. */
export function valueAt(table: Table, states: ReadonlyMap<string, number>): number {
  return table.values[table.variables.reduce((cell, name, axis) => cell * table.sizes[axis] + states.get(name)!, 0)];
}
