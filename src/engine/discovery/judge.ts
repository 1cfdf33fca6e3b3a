import { reach } from "../graph/ancestry.ts";
import { arc, forwards, type Graph, isArc, kindOf } from "../graph/graph.ts";
import { equivalenceClassOf, isCausalDag, pagOfPattern } from "./constraint/true-class.ts";

/** The truth without the latent nodes that `graph` lacks. A directed path through them becomes an arrow. */
function asSeenBy(graph: Graph, truth: Graph): Graph {
  const unseen = new Set(truth.latents?.filter((name) => !graph.nodes.includes(name)));
  if (unseen.size === 0) return truth;
  const arcs = truth.edges.map(forwards).filter(isArc);
  const childrenOf = (name: string): string[] => arcs.filter(({ from }) => from === name).map(({ to }) => to);
  const nodes = truth.nodes.filter((name) => !unseen.has(name));
  const through = nodes.flatMap((from) => {
    const children = childrenOf(from);
    const reached = [...reach(children, (name) => (unseen.has(name) ? childrenOf(name) : []))];
    return reached.filter((to) => !unseen.has(to) && !children.includes(to)).map((to) => arc(from, to));
  });
  const edges = [...truth.edges.filter(({ from, to }) => !unseen.has(from) && !unseen.has(to)), ...through];
  return { ...truth, nodes, edges, latents: truth.latents?.filter((name) => !unseen.has(name)) };
}

/** An acyclic truth cannot say whether a variable depends on its own past, so that claim is neither right nor wrong. */
function withJudgedLoops(graph: Graph, truth: Graph): Graph {
  if (truth.kind === "lagged" || truth.edges.some(({ from, to }) => from === to)) return graph;
  return { ...graph, edges: graph.edges.filter(({ from, to }) => from !== to) };
}

/**
 * A graph and the truth as they are to be set against each other. Unless the truth is to be taken literally, or the
 * method tells an arrow from its reverse, a causal DAG stands for its equivalence class.
 */
export function alignWithTruth(
  graph: Graph,
  truth: Graph,
  isLiteral: boolean = false,
): { found: Graph; wanted: Graph } {
  if (graph.kind === "lagged") return { found: withJudgedLoops(graph, truth), wanted: asSeenBy(graph, truth) };
  if (isLiteral || graph.isOriented) return { found: graph, wanted: asSeenBy(graph, truth) };
  const allowHidden = kindOf(graph) === "pag";
  // Set against a CPDAG as it stands, every circle of a PAG would count as an error.
  if (!isCausalDag(truth))
    return { found: graph, wanted: (allowHidden && pagOfPattern(truth)) || asSeenBy(graph, truth) };
  const isDag = kindOf(graph) === "dag" || (graph.kind === undefined && !allowHidden);
  return {
    found: isDag && isCausalDag(graph) ? equivalenceClassOf(graph) : graph,
    wanted: equivalenceClassOf(truth, { allowHidden }),
  };
}
