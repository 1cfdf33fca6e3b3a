import { MISSING, splitRows, isModelled, type Dataset, type Variable } from "../data/dataset.ts";
import { withStates } from "../data/prepare/with-states.ts";
import { WhenceError } from "../errors.ts";
import { listOf } from "../wording.ts";
import type { Network, NetworkNode } from "./network.ts";

/** The learning rows of the named variables, in that order, each with states. */
export function learningData(data: Dataset, names: readonly string[]): Dataset {
  if (data.covariance) {
    throw new WhenceError(
      "unfit-data",
      `${data.name} is a covariance matrix, and a network is fitted on rows. Import the table it came from.`,
    );
  }
  const variables = new Map(
    withStates(data)
      .variables.filter(isModelled)
      .map((variable) => [variable.name, variable]),
  );
  const absent = names.filter((name) => !variables.has(name));
  if (absent.length > 0) {
    throw new WhenceError(
      "unknown-variable",
      `${data.name} has no modelled column for ${listOf(absent)}. Remove such nodes from the graph, or choose other data. ` +
        `Its variables are ${listOf([...variables.keys()])}.`,
    );
  }
  const learning = splitRows({ ...data, variables: names.map((name) => variables.get(name)!) }, "learning");
  if (learning.rows === 0 || learning.weights?.every((weight) => weight === 0)) {
    throw new WhenceError(
      "unfit-data",
      `${data.name} has no learning rows that carry weight. Change its split, filters or weights.`,
    );
  }
  const empty = learning.variables.find((variable) => !variable.states?.length);
  if (empty)
    throw new WhenceError("unfit-data", `${empty.name} has no values in ${data.name}. Remove it from the graph.`);
  return learning;
}

/** The codes with the cells that the import drew at random missing again. */
export function codesWithGaps({ codes, isImputed }: Variable): Int32Array {
  return isImputed ? codes!.map((code, row) => (isImputed[row] ? MISSING : code)) : codes!;
}

/** The mean of the numbers in each state. An empty interval gets its midpoint, and the filtered state 0. */
function valuesOf(variable: Variable, weights?: Float64Array): number[] | undefined {
  const { values, thresholds, states = [] } = variable;
  if (!values) return undefined;
  const codes = codesWithGaps(variable);
  const [means, totals] = [new Float64Array(states.length), new Float64Array(states.length)];
  for (let row = 0; row < codes.length; row++) {
    const [state, weight] = [codes[row], weights?.[row] ?? 1];
    if (state < 0 || weight === 0 || !Number.isFinite(values[row])) continue;
    // A running mean stays exactly at the value of a state that has only one.
    means[state] += (values[row] - means[state]) * (weight / (totals[state] += weight));
  }
  const found = states.map((name, state) => {
    if (totals[state] > 0 || state === variable.filteredState) return means[state];
    if (!thresholds) return Number(name);
    return ((thresholds[state - 1] ?? thresholds[state]) + (thresholds[state] ?? thresholds[state - 1])) / 2;
  });
  return found.every(Number.isFinite) ? found : undefined;
}

/** One node for each variable, with no arcs and empty tables. */
export function unconnectedNetwork(data: Dataset): Network {
  const nodes = data.variables.map((variable): NetworkNode => {
    const { name, states, thresholds, filteredState } = variable;
    const values = valuesOf(variable, data.weights);
    return {
      name,
      states: [...states!],
      parents: [],
      table: new Float64Array(),
      ...(values && { values }),
      ...(thresholds && { thresholds: [...thresholds] }),
      ...(filteredState !== undefined && { filteredState }),
    };
  });
  return { name: data.name, nodes };
}

/** The least and greatest finite number, if there is one. */
export function rangeOf(values: Float64Array | undefined): [number, number] | undefined {
  let [min, max] = [Infinity, -Infinity];
  for (let row = 0; values && row < values.length; row++) {
    if (values[row] < min && values[row] > -Infinity) min = values[row];
    if (values[row] > max && values[row] < Infinity) max = values[row];
  }
  return min <= max ? [min, max] : undefined;
}

/** Gives each discretized node the range of its column, test rows included. */
export function withRanges(network: Network, data: Dataset): Network {
  const columns = new Map(data.variables.map(({ name, values }) => [name, values]));
  const nodes = network.nodes.map((node) => {
    const range = node.thresholds && rangeOf(columns.get(node.name));
    return range ? { ...node, range } : node;
  });
  return { ...network, nodes };
}
