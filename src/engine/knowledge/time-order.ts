import { reach } from "../graph/ancestry.ts";
import { forwards, isArc, type Graph } from "../graph/graph.ts";
import { listOf } from "../wording.ts";
import type { Knowledge } from "./knowledge.ts";

type Index = number | undefined;

/** A cause whose temporal index is 0 or more may have no effect with a smaller one. */
export function goesBack(cause: Index, effect: Index): boolean {
  return cause !== undefined && effect !== undefined && cause >= 0 && effect < cause;
}

/** The two nodes that an arc would join by a path that goes back in time, if there are any. */
export function pathBack<Node>(
  [from, to]: readonly [Node, Node],
  indexOf: (node: Node) => Index,
  parentsOf: (node: Node) => Iterable<Node>,
  childrenOf: (node: Node) => Iterable<Node>,
): [later: Node, earlier: Node] | undefined {
  let latest = from;
  for (const node of reach([from], parentsOf)) if ((indexOf(node) ?? -1) > (indexOf(latest) ?? -1)) latest = node;
  if ((indexOf(latest) ?? -1) < 0) return undefined;
  for (const node of reach([to], childrenOf)) if (goesBack(indexOf(latest), indexOf(node))) return [latest, node];
  return undefined;
}

/** Most searches judge one edge at a time, so a path through variables without an index can still go back in time. */
export function timeWarnings(graph: Graph, knowledge: Pick<Knowledge, "variables"> | undefined): string[] {
  const indices = new Map(knowledge?.variables?.map(({ name, temporalIndex }) => [name, temporalIndex]));
  if (indices.size === 0 || graph.kind === "lagged") return [];
  const children = new Map(graph.nodes.map((name): [string, string[]] => [name, []]));
  for (const { from, to } of graph.edges.filter(isArc).map(forwards)) children.get(from)!.push(to);
  const paths = graph.nodes
    .filter((name) => indices.get(name) !== undefined)
    .flatMap((from) =>
      [...reach([from], (name) => children.get(name)!)]
        .filter((to) => goesBack(indices.get(from), indices.get(to)))
        .map((to) => `${from} to ${to}`),
    );
  if (paths.length === 0) return [];
  return [
    `Arrows lead back in time from ${listOf(paths, 5)}. Give the variables on the way a temporal index too, or learn with hill climbing or tabu search.`,
  ];
}
