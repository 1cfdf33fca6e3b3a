import { ancestorsOf, findCycle, parentLists } from "../../graph/ancestry.ts";
import { WhenceError } from "../../errors.ts";
import { arc, isArc, kindOf, pairKey, type Graph } from "../../graph/graph.ts";
import { IndexedGraph } from "../../graph/indexed-graph.ts";
import { cpdagOf, extendToDag } from "../../graph/orientation.ts";
import { isSeparated } from "../../graph/separation.ts";
import { pagOfMag } from "./pag-validity.ts";

/** The maximal ancestral graph over the first `size` nodes of a DAG, whose other nodes are hidden. */
export function magOf(dag: IndexedGraph, size: number): IndexedGraph {
  const mag = new IndexedGraph(size);
  const ancestors = Array.from({ length: size }, (_, node) => ancestorsOf(dag, [node]));
  const markAt = (node: number, other: number): "tail" | "arrow" => (ancestors[other].has(node) ? "tail" : "arrow");
  // An inducing path of several edges starts with a hidden node, or with a collider that has a hidden parent.
  const nearHidden = Array.from({ length: size }, (_, node) =>
    [node, ...dag.children(node)].some((near) => dag.adjacent(near).some((other) => other >= size)),
  );
  for (let a = 0; a < size; a++) {
    for (let b = a + 1; b < size; b++) {
      const given = (): number[] =>
        [...ancestors[a], ...ancestors[b]].filter((node) => node < size && node !== a && node !== b);
      if (dag.isAdjacent(a, b) || (nearHidden[a] && nearHidden[b] && !isSeparated(dag, a, b, given()))) {
        mag.setEdge(a, b, markAt(a, b), markAt(b, a));
      }
    }
  }
  return mag;
}

/** The graph with its observed nodes first and each ↔ as a hidden parent, if it is a causal DAG. */
function causalDag({ nodes, edges, latents = [], kind }: Graph): { dag: IndexedGraph; observed: string[] } | undefined {
  const isConfounded = (edge: Graph["edges"][number]): boolean => edge.fromMark === "arrow" && edge.toMark === "arrow";
  if (kind === "pag" || !edges.every((edge) => isArc(edge) || isConfounded(edge))) return undefined;
  const observed = nodes.filter((name) => !latents.includes(name));
  const confounded = edges.filter(isConfounded).map((edge, index) => ({ ...edge, parent: `\0${index}` }));
  const arcs = [
    ...edges.filter(isArc),
    ...confounded.flatMap(({ from, to, parent }) => [arc(parent, from), arc(parent, to)]),
  ];
  const isTwoWay = arcs.length > new Set(arcs.map(({ from, to }) => pairKey(from, to))).size;
  if (isTwoWay) return undefined;
  const dag = IndexedGraph.from({
    nodes: [...observed, ...latents, ...confounded.map(({ parent }) => parent)],
    edges: arcs,
  });
  return findCycle(parentLists(dag)) ? undefined : { dag, observed };
}

export function isCausalDag(graph: Graph): boolean {
  return causalDag(graph) !== undefined;
}

/**
 * The most that unlimited data could tell of a causal DAG: its CPDAG, or its PAG over the observed nodes when it has
 * latent nodes or ↔ edges, or when `allowHidden` says that a search could not rule them out.
 */
export function equivalenceClassOf(graph: Graph, { allowHidden = false }: { allowHidden?: boolean } = {}): Graph {
  const found = causalDag(graph);
  if (!found)
    throw new WhenceError(
      "not-a-dag",
      "Only a graph of arrows without a cycle has an equivalence class. Direct its other edges first.",
    );
  const { dag, observed } = found;
  if (!allowHidden && dag.size === observed.length) return cpdagOf(dag).toGraph(observed, "cpdag");
  return pagOfMag(magOf(dag, observed.length)).toGraph(observed, "pag");
}

/** What a CPDAG says once hidden causes are no longer ruled out. Undefined when no DAG has such a pattern. */
export function pagOfPattern(pattern: Graph): Graph | undefined {
  const isPattern =
    kindOf(pattern) !== "pag" &&
    pattern.edges.every((edge) => isArc(edge) || (edge.fromMark === "tail" && edge.toMark === "tail"));
  const dag = isPattern ? extendToDag(IndexedGraph.from(pattern)) : undefined;
  return (
    dag && equivalenceClassOf({ ...dag.toGraph(pattern.nodes, "dag"), latents: pattern.latents }, { allowHidden: true })
  );
}
