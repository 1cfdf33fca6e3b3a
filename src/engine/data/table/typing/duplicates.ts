import { isModelled, type Variable } from "../../dataset.ts";

const FIRST_LOOK_ROWS = 32;

function cellsOf({ values, codes }: Variable): Float64Array | Int32Array {
  return values ?? codes ?? new Int32Array();
}

/** A number that equal columns share. */
function fingerprint(variable: Variable, rows: number): string {
  const cells = cellsOf(variable);
  let sum = 0;
  for (let row = 0; row < Math.min(rows, cells.length); row++)
    sum += (cells[row] || 0) * (1 + ((row * 0.6180339887) % 1));
  return `${sum} ${variable.values ? "" : JSON.stringify(variable.states)}`;
}

function groupBy(variables: readonly Variable[], rows: number): Variable[][] {
  const groups = new Map<string, Variable[]>();
  for (const variable of variables) {
    const key = fingerprint(variable, rows);
    const group = groups.get(key);
    if (group) group.push(variable);
    else groups.set(key, [variable]);
  }
  return [...groups.values()].filter((group) => group.length > 1);
}

/** The names of each set of modelled columns that are equal in every row. */
export function duplicateColumns(variables: readonly Variable[]): string[][] {
  return groupBy(variables.filter(isModelled), FIRST_LOOK_ROWS)
    .flatMap((group) => groupBy(group, Infinity))
    .map((group) => {
      const first = cellsOf(group[0]);
      return group.filter((other) =>
        cellsOf(other).every((cell, row) => cell === first[row] || Object.is(cell, first[row])),
      );
    })
    .filter((group) => group.length > 1)
    .map((group) => group.map(({ name }) => name));
}
