import { isModelled, type Dataset } from "../data/dataset.ts";
import type { Graph } from "../graph/graph.ts";
import type { Network } from "../network/network.ts";
import { graphOfNetwork } from "../network/orient.ts";
import { isQuantum } from "../network/quantum/parts.ts";
import { quantumGraph } from "./quantum/structure.ts";

export function isNetwork(model: Graph | Network): model is Network {
  return !("edges" in model);
}

/** The model's structure. An arc of a network whose direction was picked arbitrarily is undirected again. */
export function structureOf(model: Graph | Network): Graph {
  if (!isNetwork(model)) return model;
  return isQuantum(model) ? quantumGraph(model) : graphOfNetwork(model, "undirected");
}

/** The graph with every node that the data lacks marked as latent. */
export function asMeasuredIn(graph: Graph, data: Dataset): Graph {
  const measured = new Set(data.variables.filter(isModelled).map(({ name }) => name));
  return { ...graph, latents: graph.nodes.filter((name) => !measured.has(name) || graph.latents?.includes(name)) };
}
