import type { Dataset, Variable } from "../data/dataset.ts";
import { columnOf } from "../network/associate.ts";
import { variablesOf } from "../network/links.ts";
import type { Network, NetworkNode } from "../network/network.ts";
import { refuseQuantum } from "../network/quantum/parts.ts";
import { defined, descriptionOf } from "./sheet.ts";

function hasOwnStates(node: NetworkNode): boolean {
  return node.hasOwnStates === true || node.sources !== undefined;
}

function withStatesOf(node: NetworkNode, variable: Variable, rows: number, warnings: string[]): Variable {
  const { states, thresholds, filteredState } = node;
  const codes = columnOf(node, { ...variable, isImputed: undefined }, rows, warnings);
  const values = variable.values?.map((value, row) => (codes[row] === filteredState ? NaN : value));
  const hasFiltered = values !== undefined && filteredState !== undefined;
  const isFiltered = hasFiltered ? Uint8Array.from(codes, (code) => Number(code === filteredState)) : undefined;
  return { ...variable, states, codes, thresholds, filteredState, values, isFiltered };
}

/**
 * The data as the network sees it: each column under the name of its node, and with the node's states where `keeps`
 * says so. By default that is where the user has renamed, merged, filtered or cut them anew.
 */
export function dataFor(
  network: Network,
  data: Dataset,
  keeps: (node: NetworkNode) => boolean = hasOwnStates,
): { data: Dataset; warnings: string[] } {
  const warnings: string[] = [];
  const isChanged = (node: NetworkNode): boolean => node.column !== undefined || keeps(node);
  if (data.covariance || !network.nodes.some(isChanged)) return { data, warnings };
  const read = variablesOf(
    network.nodes,
    data.variables.filter((variable) => variable.codes ?? variable.values),
  );
  const readers = new Map(read.map((variable, node) => [variable, network.nodes[node]]));
  const names = new Set(network.nodes.map(({ name }) => name));
  const variables = data.variables.flatMap((variable) => {
    const node = readers.get(variable);
    if (!node) return names.has(variable.name) ? [] : variable;
    return { ...(keeps(node) ? withStatesOf(node, variable, data.rows, warnings) : variable), name: node.name };
  });
  return { data: { ...data, variables }, warnings };
}

function carried(before: NetworkNode, fitted: NetworkNode): NetworkNode {
  const { label, column, sources, states, thresholds } = before;
  const longNames = fitted.states.map((state) => before.longNames?.[states.indexOf(state)] ?? "");
  const values = fitted.states.map((state) => before.values?.[states.indexOf(state)] ?? NaN);
  const keepsValues =
    (before.hasOwnValues || (sources && !fitted.values)) &&
    values.every(Number.isFinite) &&
    String(thresholds) === String(fitted.thresholds);
  return {
    ...fitted,
    ...descriptionOf(before),
    ...defined({ label, column, sources, hasOwnStates: before.hasOwnStates }),
    ...(longNames.some(Boolean) && { longNames }),
    ...(keepsValues && defined({ values, hasOwnValues: before.hasOwnValues })),
  };
}

/** The fitted network with all that the user had said of the nodes, states and arcs of the same names in `before`. */
export function withPropertiesOf(before: Network, fitted: Network): Network {
  refuseQuantum(before);
  const earlier = new Map(before.nodes.map((node) => [node.name, node]));
  const nodes = fitted.nodes.map((node) => (earlier.has(node.name) ? carried(earlier.get(node.name)!, node) : node));
  return { ...fitted, nodes, ...defined({ arcNotes: before.arcNotes }) };
}
