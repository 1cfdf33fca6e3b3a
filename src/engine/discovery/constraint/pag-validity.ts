import { ancestorsOf, findCycle, parentLists, reach } from "../../graph/ancestry.ts";
import { IndexedGraph } from "../../graph/indexed-graph.ts";
import { extendToDag } from "../../graph/orientation.ts";
import { noConstraints } from "../../knowledge/knowledge.ts";
import { applyPagRules, markColliders } from "./pag-rules.ts";

function spouses(graph: IndexedGraph, node: number): number[] {
  return graph
    .adjacent(node)
    .filter((other) => graph.markAt(node, other) === "arrow" && graph.markAt(other, node) === "arrow");
}

/** The PAG of a maximal ancestral graph. */
export function pagOfMag(mag: IndexedGraph): IndexedGraph {
  const pag = mag.clone();
  const isCollider = (a: number, middle: number, c: number): boolean =>
    mag.markAt(a, middle) === "arrow" && mag.markAt(c, middle) === "arrow";
  markColliders(pag, noConstraints(mag.size), isCollider);
  applyPagRules(pag, (_, w, v, y) => isCollider(w, v, y), true);
  return pag;
}

/** A member of the PAG's class, by Theorem 2 of Zhang (2008). Undefined when its o-o edges cannot be directed. */
function memberOf(pag: IndexedGraph): IndexedGraph | undefined {
  const mag = pag.clone();
  const circles = new IndexedGraph(pag.size);
  for (const [a, b] of pag.pairs()) {
    const [atA, atB] = [pag.markAt(b, a), pag.markAt(a, b)];
    if (atA === "circle" && atB === "circle") circles.setEdge(a, b, "tail", "tail");
    else if (atA === "circle") mag.setArc(a, b);
    else if (atB === "circle") mag.setArc(b, a);
  }
  const dag = extendToDag(circles);
  if (!dag) return undefined;
  parentLists(dag).forEach((parents, child) => parents.forEach((parent) => mag.setArc(parent, child)));
  return mag;
}

function whyNotAncestral(graph: IndexedGraph, names: readonly string[]): string | undefined {
  const cycle = findCycle(parentLists(graph));
  if (cycle) return `${[...cycle, cycle[0]].map((node) => names[node]).join(" → ")} is a cycle`;
  for (let node = 0; node < graph.size; node++) {
    const others = spouses(graph, node);
    const ancestors = others.length > 0 ? ancestorsOf(graph, [node]) : undefined;
    const cause = others.find((other) => ancestors!.has(other));
    if (cause !== undefined)
      return `${names[cause]} ↔ ${names[node]} says that neither causes the other, yet a path leads from the first to the second`;
  }
  return undefined;
}

/** In an ancestral graph, an inducing path between non-adjacent nodes consists of bidirected edges. */
function whyNotMaximal(mag: IndexedGraph, names: readonly string[]): string | undefined {
  const bidirected = Array.from({ length: mag.size }, (_, node) => spouses(mag, node));
  const ancestors = bidirected.map((others, node) => ancestorsOf(mag, others.length > 0 ? [node] : []));
  for (let x = 0; x < mag.size; x++) {
    for (const y of reach([x], (node) => bidirected[node])) {
      if (y <= x || mag.isAdjacent(x, y)) continue;
      const isInseparable = reach([x], (node) =>
        bidirected[node].filter((next) => ancestors[x].has(next) || ancestors[y].has(next)),
      ).has(y);
      if (isInseparable) return `nothing could separate ${names[x]} from ${names[y]}, yet they are not joined`;
    }
  }
  return undefined;
}

/**
 * Why no causal model has this PAG, or undefined when one does. A PAG that knowledge or a short rule set shaped
 * (`isPlain` false) stands for no whole class, and is checked only for contradictory ancestry.
 */
export function whyIllegal(pag: IndexedGraph, names: readonly string[], isPlain: boolean): string | undefined {
  const contradiction = whyNotAncestral(pag, names);
  if (contradiction || !isPlain) return contradiction;
  const mag = memberOf(pag);
  if (!mag) return "its o-o edges cannot be directed without a cycle or a new collider";
  if (whyNotAncestral(mag, names)) return "its circles cannot be settled without a contradiction";
  const gap = whyNotMaximal(mag, names);
  if (gap) return gap;
  const implied = pagOfMag(mag);
  const differing = pag
    .pairs()
    .find(([a, b]) => implied.markAt(a, b) !== pag.markAt(a, b) || implied.markAt(b, a) !== pag.markAt(b, a));
  return differing && `the marks between ${names[differing[0]]} and ${names[differing[1]]} do not follow from the rest`;
}
