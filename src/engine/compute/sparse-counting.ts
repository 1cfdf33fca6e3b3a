import type { Dataset } from "../data/dataset.ts";
import { WhenceError } from "../errors.ts";
import { listOf } from "../wording.ts";

const MOST_CELLS = 2 ** 26;

export interface Configurations {
  /** Per row, the number of its configuration, or −1 where it has a gap. */
  ofRow: Int32Array;
  count: number;
}

/** Numbers the configurations of `variables` that occur, however many are possible. */
export function seenConfigurations(
  data: Dataset,
  states: readonly number[],
  variables: readonly number[],
): Configurations {
  const ofRow = new Int32Array(data.rows);
  let count = 1;
  for (const variable of variables) {
    const codes = data.variables[variable].codes!;
    const { filteredState = Infinity } = data.variables[variable];
    const size = states[variable];
    const table = count * size <= 16 * data.rows ? new Int32Array(count * size) : undefined;
    const map = new Map<number, number>();
    count = 0;
    for (let row = 0; row < data.rows; row++) {
      const code = codes[row];
      if (ofRow[row] < 0 || code < 0 || code >= filteredState) {
        ofRow[row] = -1;
        continue;
      }
      const key = ofRow[row] * size + code;
      if (table) ofRow[row] = (table[key] ||= ++count) - 1;
      else {
        if (!map.has(key)) map.set(key, count++);
        ofRow[row] = map.get(key)!;
      }
    }
  }
  return { ofRow, count };
}

/** A table with blocks only for the configurations of `given` that occur. */
export function countSparsely(
  data: Dataset,
  states: readonly number[],
  given: readonly number[],
  of: readonly number[],
): { cells: Float64Array; total: number } {
  const { ofRow, count } = seenConfigurations(data, states, given);
  const size = of.reduce((product, variable) => product * states[variable], count);
  if (size > MOST_CELLS) {
    const names = listOf([...given, ...of].map((variable) => data.variables[variable].name));
    throw new WhenceError(
      "too-many-categories",
      `${names} have too many categories to be counted together. Merge categories, or leave out columns that identify rows.`,
    );
  }
  for (const variable of of) {
    const codes = data.variables[variable].codes!;
    const { filteredState = Infinity } = data.variables[variable];
    for (let row = 0; row < data.rows; row++) {
      const isGap = ofRow[row] < 0 || codes[row] < 0 || codes[row] >= filteredState;
      ofRow[row] = isGap ? -1 : ofRow[row] * states[variable] + codes[row];
    }
  }
  const cells = new Float64Array(size);
  let total = 0;
  for (let row = 0; row < data.rows; row++) {
    if (ofRow[row] < 0) continue;
    const weight = data.weights ? data.weights[row] : 1;
    cells[ofRow[row]] += weight;
    total += weight;
  }
  return { cells, total };
}
