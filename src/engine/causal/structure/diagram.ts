import { WhenceError } from "../../errors.ts";
import { findCycle, parentLists } from "../../graph/ancestry.ts";
import { forwards, isArc, isBidirected, kindOf, type Edge, type Graph } from "../../graph/graph.ts";
import { IndexedGraph } from "../../graph/indexed-graph.ts";
import { extendToDag } from "../../graph/orientation.ts";
import { listOf } from "../../wording.ts";

/** A causal DAG in which each bidirected edge has become a hidden common parent. */
export interface Diagram {
  /** The graph's own nodes. The stand-ins for bidirected edges follow them in `dag`, and have no name. */
  names: readonly string[];
  dag: IndexedGraph;
  hidden: ReadonlySet<number>;
}

/** Whether the marks leave the edge's meaning open. */
export function isUndecided(edge: Edge): boolean {
  return !isArc(edge) && !isBidirected(edge);
}

/** Circle marks make a PAG, whatever the graph says of itself. */
export function isPag(graph: Graph): boolean {
  return kindOf(graph) === "pag" || graph.edges.some((edge) => edge.fromMark === "circle" || edge.toMark === "circle");
}

export function indexOfNode(names: readonly string[], name: string): number {
  const index = names.indexOf(name);
  if (index !== -1) return index;
  throw new WhenceError("unknown-node", `There is no node called ${name}. Choose among ${listOf(names)}.`);
}

export function namesOf({ names }: Diagram, nodes: Iterable<number>): string[] {
  return [...nodes].sort((a, b) => a - b).map((node) => names[node]);
}

export function observedNodes({ names, hidden }: Diagram): number[] {
  return [...names.keys()].filter((node) => !hidden.has(node));
}

/** The graph without its bidirected edges, which may run beside another edge. */
export function patternOf(graph: Graph): IndexedGraph {
  return IndexedGraph.from({ nodes: graph.nodes, edges: graph.edges.filter((edge) => !isBidirected(edge)) });
}

export function checkAcyclic(graph: Graph): void {
  // Unrolled in time, each variable also affects its own future, so even a lagged graph with no loop is no causal DAG.
  if (graph.kind === "lagged") {
    throw new WhenceError(
      "cyclic-graph",
      "This graph's arrows run from one time to a later one and may form a feedback loop, so the effect of a change depends on when it is measured. " +
        "Use a graph that gives each time point a node of its own.",
    );
  }
  const parents: number[][] = graph.nodes.map(() => []);
  for (const { from, to } of graph.edges.filter(isArc).map(forwards)) {
    parents[indexOfNode(graph.nodes, to)].push(indexOfNode(graph.nodes, from));
  }
  const cycle = findCycle(parents);
  if (!cycle) return;
  const loop = [...cycle, cycle[0]].map((node) => graph.nodes[node]).join(" → ");
  throw new WhenceError(
    "cyclic-graph",
    `The graph has a feedback loop, ${loop}, so the effect of a change depends on when it is measured. ` +
      "Remove one of those arrows, or give each time point a node of its own.",
  );
}

/** The diagram with the arcs of `arcs`, and the latent nodes and bidirected edges of `graph`. */
export function diagramOf(graph: Graph, arcs: IndexedGraph): Diagram {
  const names = graph.nodes;
  const bidirected = graph.edges.filter(isBidirected);
  const dag = new IndexedGraph(names.length + bidirected.length);
  const hidden = new Set((graph.latents ?? []).map((name) => indexOfNode(names, name)));
  parentLists(arcs).forEach((parents, child) => parents.forEach((parent) => dag.setArc(parent, child)));
  bidirected.forEach(({ from, to }, index) => {
    const cause = names.length + index;
    hidden.add(cause);
    dag.setArc(cause, indexOfNode(names, from));
    dag.setArc(cause, indexOfNode(names, to));
  });
  return { names, dag, hidden };
}

/** One ancestral graph of a PAG's class (Zhang 2008): o→ becomes →, and o–o gains no unshielded collider. */
function memberOfPag(graph: Graph): IndexedGraph | undefined {
  const edges = graph.edges.filter((edge) => !isBidirected(edge)).map(forwards);
  const open = edges.filter((edge) => edge.toMark !== "arrow");
  const member = extendToDag(
    patternOf({ nodes: graph.nodes, edges: open.map((edge) => ({ ...edge, fromMark: "tail", toMark: "tail" })) }),
  );
  for (const { from, to } of edges.filter((edge) => edge.toMark === "arrow")) {
    member?.setArc(indexOfNode(graph.nodes, from), indexOfNode(graph.nodes, to));
  }
  return member && !findCycle(parentLists(member)) ? member : undefined;
}

/** A diagram with the graph's independencies. Any member of an equivalence class will do for those, not for effects. */
export function memberOf(graph: Graph): Diagram {
  checkAcyclic(graph);
  const arcs = isPag(graph) ? memberOfPag(graph) : extendToDag(patternOf(graph));
  if (arcs) return diagramOf(graph, arcs);
  throw new WhenceError(
    "inconsistent-graph",
    "The edges without a direction cannot all be turned into arrows without a loop or a new pair of colliding arrows. " +
      "Give some of them a direction, or learn the graph again with background knowledge.",
  );
}

/** A copy of `dag` without the arcs for which `isCut` holds. */
export function withoutArcs(dag: IndexedGraph, isCut: (from: number, to: number) => boolean): IndexedGraph {
  const rest = dag.clone();
  parentLists(dag).forEach((parents, child) => {
    for (const parent of parents) if (isCut(parent, child)) rest.remove(parent, child);
  });
  return rest;
}
