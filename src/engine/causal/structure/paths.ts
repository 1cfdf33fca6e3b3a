import { WhenceError } from "../../errors.ts";
import { ancestorsOf } from "../../graph/ancestry.ts";
import { isBidirected, mirrored, type Edge, type Graph } from "../../graph/graph.ts";
import type { IndexedGraph } from "../../graph/indexed-graph.ts";
import { indexOfNode, isUndecided, memberOf, type Diagram } from "./diagram.ts";
import { areSeparated } from "./separators.ts";

export interface Path {
  /** In order, each written from the end nearer the start. */
  edges: Edge[];
  /** "causal" when every edge is an arrow along the path, "possibly-causal" when none points back. */
  role: "causal" | "possibly-causal" | "non-causal";
  /** The first node that blocks the path. Absent when the path is open. */
  blockedAt?: { node: string; isCollider: boolean };
  /** The colliders that the conditioning set has opened. */
  openedColliders: string[];
}

export interface PathReport {
  /** Exact, however many paths there are. */
  isSeparated: boolean;
  /** The open ones first, each group from short to long. */
  paths: Path[];
  isComplete: boolean;
}

const MOST_PATHS = 60;
const MOST_STEPS = 300_000;

interface Walk {
  dag: IndexedGraph;
  /** Whether a path may go on from `previous` through `node` to `next`. */
  mayPass: (previous: number, node: number, next: number) => boolean;
  isWanted: (path: readonly number[]) => boolean;
}

/** Simple paths from short to long. Their number can be astronomical, so both the list and the work are capped. */
export function shortestPaths(
  walk: Walk,
  from: number,
  to: number,
  most: number,
): { found: number[][]; isComplete: boolean } {
  const adjacent = Array.from({ length: walk.dag.size }, (_, node) => walk.dag.adjacent(node));
  const distance = new Map([[to, 0]]);
  for (const [node, steps] of distance) {
    for (const other of adjacent[node]) if (other !== from && !distance.has(other)) distance.set(other, steps + 1);
  }
  const found: number[][] = [];
  const path = [from];
  let steps = 0;
  let hasLonger = true;
  const isSpent = (): boolean => found.length > most || steps > MOST_STEPS;

  function extend(left: number): void {
    const node = path.at(-1)!;
    if (node === to) {
      if (left === 0 && walk.isWanted(path)) found.push([...path]);
      return;
    }
    for (const next of adjacent[node]) {
      if (isSpent()) return;
      if (!distance.has(next) || path.includes(next)) continue;
      if (path.length > 1 && !walk.mayPass(path.at(-2)!, node, next)) continue;
      if (distance.get(next)! >= left) {
        hasLonger = true;
        continue;
      }
      steps++;
      path.push(next);
      extend(left - 1);
      path.pop();
    }
  }

  for (let length = 1; hasLonger && !isSpent(); length++) {
    hasLonger = false;
    extend(length);
  }
  return { found: found.slice(0, most), isComplete: !isSpent() };
}

/** The rule of d-separation for one node of a path. */
export function passageRule(dag: IndexedGraph, given: readonly number[]): Walk["mayPass"] {
  const opensCollider = ancestorsOf(dag, given);
  return (previous, node, next) =>
    dag.hasArc(previous, node) && dag.hasArc(next, node) ? opensCollider.has(node) : !given.includes(node);
}

/** A path of the diagram with the marks that the user's graph shows. */
export function edgesAlong(graph: Graph, { names }: Diagram, path: readonly number[]): Edge[] {
  return path.slice(1).flatMap((node, index) => {
    if (node >= names.length) return [];
    const isShared = path[index] >= names.length;
    const ends = [names[path[isShared ? index - 1 : index]], names[node]];
    const edge = graph.edges.find(
      (each) => isBidirected(each) === isShared && ends.includes(each.from) && ends.includes(each.to),
    )!;
    const { from, to, fromMark, toMark } = edge.from === ends[0] ? edge : mirrored(edge);
    return [{ from, to, fromMark, toMark }];
  });
}

/** "A ← B ↔ C". */
export function pathText(edges: readonly Edge[]): string {
  const arrows = edges.map(({ fromMark, toMark, to }) => {
    const line = fromMark === "arrow" ? (toMark === "arrow" ? "↔" : "←") : toMark === "arrow" ? "→" : "—";
    return `${fromMark === "circle" ? "∘" : ""}${line}${toMark === "circle" ? "∘" : ""} ${to}`;
  });
  return [edges[0].from, ...arrows].join(" ");
}

function roleOf(edges: readonly Edge[]): Path["role"] {
  if (edges.some((edge) => edge.fromMark === "arrow")) return "non-causal";
  return edges.every((edge) => edge.fromMark === "tail" && edge.toMark === "arrow") ? "causal" : "possibly-causal";
}

/** Whether a node's part in a path, collider or not, is the same however the graph's open marks are read. */
function definiteRule(graph: Graph, { dag, names }: Diagram): Walk["mayPass"] {
  const marks = new Map<number, Edge>();
  for (const edge of graph.edges.filter(isUndecided).flatMap((each) => [each, mirrored(each)]))
    marks.set(indexOfNode(names, edge.from) * dag.size + indexOfNode(names, edge.to), edge);
  return (previous, node, next) => {
    const ends = [previous, next].map((other) => {
      const open = marks.get(node * dag.size + other);
      return open ? (open.fromMark === "arrow" ? "in" : "open") : dag.hasArc(node, other) ? "out" : "in";
    });
    return ends.includes("out") || !ends.includes("open") || !dag.isAdjacent(previous, next);
  };
}

/**
 * The open and blocked paths between two nodes, once the nodes in `given` are known. A path whose state hangs on
 * an unknown direction is left out unless it may be causal; the others decide the question (Zhang 2008).
 */
export function pathsBetween(graph: Graph, from: string, to: string, given: readonly string[]): PathReport {
  if (from === to)
    throw new WhenceError("same-node", `${from} always tells everything about itself. Choose two different nodes.`);
  const end = given.find((name) => name === from || name === to);
  if (end !== undefined) {
    throw new WhenceError("same-node", `${end} is asked about, so it cannot also be held fixed. Take it off the list.`);
  }
  const diagram = memberOf(graph);
  const { dag, names } = diagram;
  const [x, y, ...conditioned] = [from, to, ...given].map((name) => indexOfNode(names, name));
  const mayPass = passageRule(dag, conditioned);
  const blockOf = (path: readonly number[]): number =>
    path.findIndex((node, at) => at > 0 && node !== y && !mayPass(path[at - 1], node, path[at + 1]));
  const isSeparated = areSeparated(dag, [x], [y], conditioned);
  const isDefinite = definiteRule(graph, diagram);
  const isShown = (path: readonly number[]): boolean =>
    path.slice(1, -1).every((node, at) => isDefinite(path[at], node, path[at + 2])) ||
    roleOf(edgesAlong(graph, diagram, path)) === "possibly-causal";
  const open = isSeparated
    ? { found: [], isComplete: true }
    : shortestPaths({ dag, mayPass, isWanted: isShown }, x, y, MOST_PATHS);
  const blocked = shortestPaths({ dag, mayPass: isDefinite, isWanted: (path) => blockOf(path) > 0 }, x, y, MOST_PATHS);

  const paths = [...open.found, ...blocked.found].map((path): Path => {
    const edges = edgesAlong(graph, diagram, path);
    const colliders = path.filter(
      (node, at) => at > 0 && node !== y && dag.hasArc(path[at - 1], node) && dag.hasArc(path[at + 1], node),
    );
    const block = path[blockOf(path)];
    return {
      edges,
      role: roleOf(edges),
      ...(block !== undefined && { blockedAt: { node: names[block], isCollider: colliders.includes(block) } }),
      openedColliders: block === undefined ? colliders.map((node) => names[node]) : [],
    };
  });
  return { isSeparated, paths, isComplete: open.isComplete && blocked.isComplete };
}
