import { arc, pairKey, type Edge, type Graph } from "../../graph/graph.ts";
import { coherentVariables, indexQuantum } from "../../inference/quantum/system.ts";
import type { Network } from "../../network/network.ts";

export const SIMULATED = "The network is right, and its quantum nodes are simulated exactly.";

/** The carried nodes that nothing measures. */
export function unmeasuredNodes(network: Network): string[] {
  return [...coherentVariables(indexQuantum(network).system)].map((node) => network.nodes[node].name);
}

/**
 * The graph on which classical reasoning holds. Unmeasured carried nodes and the sources of groups are hidden. Reading
 * a system disturbs it, so a reader, and whatever steers the reader, is a cause of the node it is carried to.
 */
export function quantumGraph(network: Network): Graph {
  const { nodes, groups = [] } = network;
  const unmeasured = unmeasuredNodes(network);
  const arcs = nodes.flatMap(({ name, parents, quantum }) => {
    const carried = unmeasured.find((node) => node === quantum?.carries);
    const readers = nodes.filter(
      (reader) => reader.name !== name && carried !== undefined && reader.parents.includes(carried),
    );
    const disturbers = readers.flatMap((reader) => [reader.name, ...reader.parents]);
    return [...new Set([...parents, ...disturbers])].map((from) => arc(from, name));
  });
  const sources = new Map<string, Edge>();
  for (const { members } of groups)
    for (const from of members)
      for (const to of members)
        if (from < to) sources.set(pairKey(from, to), { from, to, fromMark: "arrow", toMark: "arrow" });
  const latents = nodes.filter(({ name, isLatent }) => isLatent || unmeasured.includes(name)).map(({ name }) => name);
  return {
    nodes: nodes.map(({ name }) => name),
    edges: [...arcs, ...sources.values()],
    kind: sources.size > 0 ? "mixed" : "dag",
    latents,
  };
}

/** Why the classical identification algorithm does not apply to this question, if it does not. */
export function whyNotEstablished(
  network: Network,
  treatments: readonly string[],
  others: readonly string[],
): string | undefined {
  const unmeasured = unmeasuredNodes(network);
  const lead = "Whether data alone would give this effect is not established";
  const unseen = [...treatments, ...others].find((name) => unmeasured.includes(name));
  if (unseen !== undefined)
    return `${lead}: ${unseen} is carried on unmeasured, so no data hold it, and measuring it would change the experiment.`;
  const carried = new Set(network.nodes.flatMap(({ quantum }) => quantum?.carries ?? []));
  for (const { name, parents, quantum } of network.nodes) {
    const read = treatments.includes(name)
      ? parents.find((parent) => carried.has(parent) && parent !== quantum?.carries)
      : undefined;
    const source = network.nodes.find((node) => node.name === read)?.quantum;
    if (source && !source.isMeasured)
      return `${lead}: ${name} reads ${read}, which is carried on, so setting ${name} also removes that disturbance, which the classical rules do not model.`;
  }
  return undefined;
}
