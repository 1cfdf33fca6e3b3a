import { MISSING, type Dataset, type Variable } from "../data/dataset.ts";
import { intervalOf } from "../data/prepare/intervals.ts";
import { WhenceError } from "../errors.ts";
import { countOf, listOf } from "../wording.ts";
import type { Cases } from "./cases.ts";
import { statesByName, variablesOf } from "./links.ts";
import type { Network, NetworkNode } from "./network.ts";

export interface Association {
  cases: Cases;
  /** The nodes that have no column. Every row is missing there. */
  absent: string[];
  warnings: string[];
}

/** Finds a state by its name, or else by the only name that equals it as a number or in another case. */
function stateFinder(exact: ReadonlyMap<string, number>): (name: string) => number | undefined {
  const loosely = (name: string): string | number =>
    name.trim() !== "" && Number.isFinite(Number(name)) ? Number(name) : name.toLowerCase();
  const loose = new Map<string | number, number | undefined>();
  for (const [name, state] of exact)
    loose.set(loosely(name), loose.has(loosely(name)) && loose.get(loosely(name)) !== state ? undefined : state);
  return (name) => exact.get(name) ?? loose.get(loosely(name));
}

export function columnOf(node: NetworkNode, variable: Variable, rows: number, warnings: string[]): Int32Array {
  const { values, codes, states = [], isImputed, isFiltered } = variable;
  const find = stateFinder(statesByName(node, states));
  const byCode = states.map(
    (name, code) => (code === variable.filteredState ? node.filteredState : undefined) ?? find(name),
  );
  const column = new Int32Array(rows).fill(MISSING);
  const unknown = new Set<string>();
  let unknownCells = 0;
  for (let row = 0; row < rows; row++) {
    if (isImputed?.[row]) continue;
    const [value, code] = [values?.[row] ?? NaN, codes?.[row] ?? MISSING];
    const hasValue = !Number.isNaN(value);
    if (!hasValue && code === MISSING && !isFiltered?.[row]) continue;
    let state: number | undefined;
    if (isFiltered?.[row]) state = node.filteredState ?? find("*");
    else if (hasValue && node.thresholds) state = intervalOf(value, node.thresholds);
    else state = byCode[code] ?? (hasValue ? find(String(value)) : undefined);
    if (state !== undefined) column[row] = state;
    else {
      unknownCells++;
      if (unknown.size < 100) unknown.add(isFiltered?.[row] ? "*" : hasValue ? String(value) : states[code]);
    }
  }
  if (unknownCells > 0) {
    warnings.push(
      `${node.name} has no state for ${listOf([...unknown], 5)}, so ${countOf(unknownCells, "cell")} counted as missing. Its states are ${listOf(node.states)}.`,
    );
  }
  return column;
}

/** Reads the rows of `data` as states of the nodes that have the columns' names. Numbers go by the node's own thresholds. */
export function associate(network: Network, data: Dataset): Association {
  const variables = variablesOf(
    network.nodes,
    data.variables.filter((variable) => variable.codes ?? variable.values),
  );
  const absent = network.nodes.map((node) => node.name).filter((_, node) => !variables[node]);
  if (absent.length === network.nodes.length) {
    throw new WhenceError(
      "no-matching-columns",
      `No column of ${data.name} is named like a node of ${network.name}. Choose data with columns among ${listOf(absent)}.`,
    );
  }
  const warnings = absent.length > 0 ? [`${data.name} has no column for ${listOf(absent)}.`] : [];
  const columns = network.nodes.map((node, index) => {
    const variable = variables[index];
    return variable ? columnOf(node, variable, data.rows, warnings) : new Int32Array(data.rows).fill(MISSING);
  });
  return { cases: { rows: data.rows, columns, weights: data.weights }, absent, warnings };
}
