import type { IndexedGraph } from "./indexed-graph.ts";

/** `starts` and every node reached from them by repeating `next`. */
export function reach<Node>(starts: Iterable<Node>, next: (node: Node) => Iterable<Node>): Set<Node> {
  const reached = new Set(starts);
  for (const node of reached) for (const other of next(node)) reached.add(other);
  return reached;
}

/** Includes `nodes` themselves. */
export function ancestorsOf(graph: IndexedGraph, nodes: Iterable<number>): Set<number> {
  return reach(nodes, (node) => graph.parents(node));
}

/** Includes `nodes` themselves. */
export function descendantsOf(graph: IndexedGraph, nodes: Iterable<number>): Set<number> {
  return reach(nodes, (node) => graph.children(node));
}

/** Parents before children. Nodes on or below a cycle are left out. */
export function topologicalOrder(parents: readonly (readonly number[])[]): number[] {
  const waiting = parents.map((list) => list.length);
  const children: number[][] = parents.map(() => []);
  parents.forEach((list, child) => list.forEach((parent) => children[parent].push(child)));
  const order = [...parents.keys()].filter((node) => waiting[node] === 0);
  for (const node of order) for (const child of children[node]) if (--waiting[child] === 0) order.push(child);
  return order;
}

/** The nodes of one directed cycle in the order of its arcs, if there is one. */
export function findCycle(parents: readonly (readonly number[])[]): number[] | undefined {
  const ordered = new Set(topologicalOrder(parents));
  let node = parents.findIndex((_, index) => !ordered.has(index));
  if (node === -1) return undefined;
  const path = new Set<number>();
  while (!path.has(node)) {
    path.add(node);
    node = parents[node].find((parent) => !ordered.has(parent))!;
  }
  const walked = [...path];
  return walked.slice(walked.indexOf(node)).reverse();
}

export function parentLists(graph: IndexedGraph): number[][] {
  return Array.from({ length: graph.size }, (_, node) => graph.parents(node));
}
