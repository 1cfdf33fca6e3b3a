import type { Dataset } from "../data/dataset.ts";
import { aggregateName, aggregationProblem } from "../data/prepare/aggregate.ts";
import { Discretizer } from "../data/prepare/discretize/discretizer.ts";
import { FILTERED_STATE, intervalNames } from "../data/prepare/intervals.ts";
import type { Aggregate, Discretization } from "../data/prepare/recipe.ts";
import { jointDistribution } from "../inference/joint.ts";
import { isNumericNode, meanOf, stateValues } from "../inference/state-values.ts";
import { nodeNamed, probabilityOf, retabled, withNodes } from "../network/edit.ts";
import type { Network, NetworkNode } from "../network/network.ts";
import { learningData, unconnectedNetwork } from "../network/nodes.ts";
import { refuseQuantum } from "../network/quantum/parts.ts";
import { reestimate } from "../network/reestimate.ts";
import type { FitSettings } from "../network/settings.ts";
import { rowOfStates } from "../network/tables.ts";
import type { RunOptions } from "../run.ts";
import { dataFor } from "./carry.ts";
import { refuse } from "./draft.ts";
import { defined } from "./sheet.ts";

/** For each state after the merge, the states that it was. */
function groupsOf(node: NetworkNode, aggregate: Aggregate): number[][] {
  const merged = [...node.states.keys()].filter((state) => aggregate.values.includes(node.states[state]));
  if (merged.length < 2) refuse(`Choose at least two states of ${node.name} to merge.`);
  if (merged.includes(node.filteredState!))
    refuse(`The filtered state of ${node.name} cannot be merged. Leave it out.`);
  if (node.thresholds && merged.at(-1)! - merged[0] >= merged.length)
    refuse(`The states of ${node.name} are intervals, so only neighbours can be merged.`);
  const problem = aggregationProblem(node.states, [aggregate]);
  if (problem) refuse(problem);
  return [...node.states.keys()].flatMap((state) =>
    state === merged[0] ? [merged] : merged.includes(state) ? [] : [[state]],
  );
}

function mergedNode(node: NetworkNode, groups: readonly number[][], name: string, marginal: Float64Array): NetworkNode {
  const values = stateValues(node);
  function valueOf(group: number[]): number {
    const own = group.map((state) => values[state]);
    if (group.length === 1) return own[0] || 0;
    const mean = meanOf(
      own,
      group.map((state) => marginal[state]),
    );
    return Number.isNaN(mean)
      ? meanOf(
          own,
          own.map(() => 1),
        )
      : mean;
  }
  return defined({
    ...node,
    states: groups.map((group) => (group.length > 1 ? name : node.states[group[0]])),
    sources: groups.map((group) => group.flatMap((state) => node.sources?.[state] ?? node.states[state])),
    longNames: node.longNames && groups.map((group) => (group.length > 1 ? "" : node.longNames![group[0]])),
    values: isNumericNode(node) ? groups.map(valueOf) : undefined,
    thresholds: node.thresholds?.filter((_, cut) => groups.some((group) => group.at(-1) === cut)),
    filteredState: node.filteredState === undefined ? undefined : groups.length - 1,
  });
}

/**
 * Makes several states one, without data. A child's rows for them are averaged by their probabilities given its other
 * parents, so each new table is the conditional distribution that the network had.
 */
export function mergeStates(network: Network, name: string, aggregate: Aggregate, options: RunOptions = {}): Network {
  const node = nodeNamed(network, name);
  const groups = groupsOf(node, aggregate);
  const marginal = jointDistribution(network, [name], {}, options);
  const resized = withNodes(network, mergedNode(node, groups, aggregateName(aggregate), marginal));
  const touched = resized.nodes.filter((other) => other.name === name || other.parents.includes(name));
  const tables = touched.map((other) => {
    const { parents } = other;
    const before = probabilityOf(network, nodeNamed(network, other.name));
    const joint = other.name === name ? undefined : jointDistribution(network, parents, {}, options);
    const sizes = parents.map((parent) => nodeNamed(network, parent).states.length);
    return retabled(resized, other, parents, (states) => {
      const cases = groups[states.get(name)!].map((state) => new Map(states).set(name, state));
      const weights = cases.map(
        (each) =>
          joint?.[
            rowOfStates(
              parents.map((parent) => each.get(parent)!),
              sizes,
            )
          ] ?? 1,
      );
      const isPossible = weights.some((weight) => weight > 0);
      return cases.reduce((sum, each, at) => sum + (isPossible ? weights[at] : 1) * before(each), 0);
    });
  });
  return withNodes(resized, ...tables);
}

/** Cuts nodes into new intervals. Their tables and their children's are estimated again, and the others stay. */
export function rediscretize(
  network: Network,
  source: Dataset,
  wanted: ReadonlyMap<string, Discretization>,
  settings: FitSettings = {},
  options: RunOptions = {},
): Network {
  refuseQuantum(network);
  const { data } = dataFor(network, source, ({ name }) => !wanted.has(name));
  const variables = data.variables.map((variable) => {
    const asked = wanted.get(variable.name);
    if (!asked) return variable;
    return { ...variable, type: "continuous" as const, codes: undefined, states: undefined, discretization: { asked } };
  });
  const discretizer = new Discretizer({ ...data, variables }, options);
  const notes: string[] = [];
  const nodes = network.nodes.map((node): NetworkNode => {
    const asked = wanted.get(node.name);
    if (!asked) return node;
    const variable = variables.find(({ name, values }) => name === node.name && values);
    if (!variable) refuse(`${source.name} has no numbers for ${node.name}. Attach data that has.`);
    const { thresholds, note } = discretizer.cut(variable, asked);
    if (note) notes.push(`${node.name}: ${note}`);
    const states = intervalNames(thresholds);
    const isFiltered = node.filteredState !== undefined || variable.isFiltered;
    const filteredState = isFiltered ? states.push(FILTERED_STATE) - 1 : undefined;
    const dropped = { longNames: undefined, sources: undefined, values: undefined, hasOwnValues: undefined };
    return defined({ ...node, ...dropped, states, thresholds, filteredState, hasOwnStates: true });
  });

  const isTouched = ({ name, parents }: NetworkNode): boolean => [name, ...parents].some((each) => wanted.has(each));
  const cut = { ...network, nodes };
  const blank = withNodes(cut, ...nodes.filter(isTouched).map((node) => retabled(cut, node, node.parents, () => 1)));
  const fitted = reestimate(
    blank,
    source,
    { ...settings, ...(settings.missing === "structural-em" && { missing: "em" }) },
    options,
  );
  const measured = unconnectedNetwork(learningData(dataFor(blank, source, () => true).data, [...wanted.keys()]));
  const means = new Map(measured.nodes.map(({ name, values }) => [name, values]));
  return {
    ...network,
    nodes: fitted.nodes.map((node, index) =>
      isTouched(node) ? defined({ ...node, values: means.get(node.name) ?? node.values }) : network.nodes[index],
    ),
    warnings: [...notes, ...(fitted.warnings ?? [])],
  };
}
