import { WhenceError } from "../errors.ts";
import { findCycle } from "../graph/ancestry.ts";
import { arc, type Edge, forwards, type Graph, isArc, pairKey, symbolOf } from "../graph/graph.ts";
import type { Random } from "../numeric/random.ts";
import { countOf } from "../wording.ts";

export interface RandomGraph {
  nodes: number;
  edges: number;
}

export const MOST_NODES = 5000;
const MOST_EDGES = 100_000;

export function pairsAmong(nodes: number): number {
  return (nodes * (nodes - 1)) / 2;
}

export function checkCount(what: string, count: number, least: number, most: number): void {
  if (Number.isInteger(count) && count >= least && count <= most) return;
  throw new WhenceError(
    "invalid-parameter",
    `The number of ${what} is ${count}. Give a whole number from ${least} to ${most.toLocaleString("en-US")}.`,
  );
}

/** A DAG over X1, X2, … whose pairs are equally likely to be joined, and whose causal order the names do not tell. */
export function randomDag({ nodes: size, edges: count }: RandomGraph, random: Random): Graph {
  checkCount("variables", size, 2, MOST_NODES);
  checkCount(`edges among ${countOf(size, "variable")}`, count, 0, Math.min(MOST_EDGES, pairsAmong(size)));
  const nodes = Array.from({ length: size }, (_, node) => `X${node + 1}`);
  const order = random.shuffle([...nodes]);
  const edges = new Map<number, Edge>();
  while (edges.size < count) {
    const [a, b] = [random.below(size), random.below(size)];
    const [from, to] = [Math.min(a, b), Math.max(a, b)];
    if (a !== b) edges.set(from * size + to, arc(order[from], order[to]));
  }
  return { nodes, edges: [...edges.values()], kind: "dag" };
}

/** The graph with a hidden parent for each pair. */
function withCommonCauses(graph: Graph, pairs: readonly (readonly [string, string])[]): Graph {
  if (pairs.length === 0) return graph;
  const names = new Set(graph.nodes);
  const added: string[] = [];
  for (let number = 1; added.length < pairs.length; number++) if (!names.has(`H${number}`)) added.push(`H${number}`);
  return {
    ...graph,
    nodes: [...graph.nodes, ...added],
    edges: [...graph.edges, ...pairs.flatMap((pair, index) => pair.map((child) => arc(added[index], child)))],
    latents: [...(graph.latents ?? []), ...added],
  };
}

export function observedNodes({ nodes, latents = [] }: Graph): string[] {
  return nodes.filter((name) => !latents.includes(name));
}

/** Adds hidden causes of two observed variables each, by preference two that nothing joins yet. */
export function addHiddenCauses(dag: Graph, count: number, random: Random): Graph {
  checkCount("hidden causes", count, 0, MOST_NODES);
  const observed = observedNodes(dag);
  const joined = new Set(dag.edges.map(({ from, to }) => pairKey(from, to)));
  function drawPair(triesLeft: number): [string, string] {
    const first = random.below(observed.length);
    const [a, b] = [observed[first], observed[(first + 1 + random.below(observed.length - 1)) % observed.length]];
    if (triesLeft > 0 && joined.has(pairKey(a, b))) return drawPair(triesLeft - 1);
    joined.add(pairKey(a, b));
    return [a, b];
  }
  return withCommonCauses(
    dag,
    Array.from({ length: count }, () => drawPair(50)),
  );
}

function refuse(causeAndRemedy: string): never {
  throw new WhenceError("not-a-dag", `Data cannot be simulated from this graph: ${causeAndRemedy}`);
}

/** The graph as arrows only, each ↔ being a hidden common cause. Refuses what says less than that, and cycles. */
export function causalDagOf(graph: Graph): Graph {
  const { nodes, latents } = graph;
  const indexOf = new Map(nodes.map((name, index) => [name, index]));
  if (indexOf.size < nodes.length) refuse("two nodes have the same name. Rename one.");
  if (observedNodes(graph).length < 2) refuse("it has fewer than two observed variables. Add some.");
  const edges = graph.edges.map(forwards);
  for (const edge of edges) {
    const text = `${edge.from} ${symbolOf(edge)} ${edge.to}`;
    if (!indexOf.has(edge.from) || !indexOf.has(edge.to)) refuse(`${text} ends at no node. Add the node.`);
    if (!isArc(edge) && symbolOf(edge) !== "<->") refuse(`${text} has no direction. Make it an arrow.`);
  }
  const arcs = [...new Map(edges.filter(isArc).map((edge) => [JSON.stringify([edge.from, edge.to]), edge])).values()];
  const parents = nodes.map((): number[] => []);
  for (const { from, to } of arcs) parents[indexOf.get(to)!].push(indexOf.get(from)!);
  const cycle = findCycle(parents)?.map((node) => nodes[node]);
  if (cycle) refuse(`${[...cycle, cycle[0]].join(" → ")} is a cycle. Remove or reverse one of its arrows.`);
  const kept = arcs.map(({ from, to, sign }) => ({ ...arc(from, to), ...(sign && { sign }) }));
  return withCommonCauses(
    { nodes, edges: kept, kind: "dag", ...(latents?.length && { latents }) },
    edges.filter((edge) => !isArc(edge)).map(({ from, to }) => [from, to]),
  );
}
