import { expect, test } from "vitest";
import { Random } from "../numeric/random.ts";
import { graphOf, randomDag } from "../testing/fixtures.ts";
import { findCycle, parentLists } from "./ancestry.ts";
import { IndexedGraph } from "./indexed-graph.ts";
import { cpdagOf, extendToDag } from "./orientation.ts";
import { isSeparated } from "./separation.ts";

function colliders(dag: IndexedGraph) {
  return parentLists(dag)
    .flatMap((parents, child) =>
      parents.flatMap((a) => parents.filter((b) => a < b && !dag.isAdjacent(a, b)).map((b) => [a, child, b])),
    )
    .join(" ");
}

function equivalenceClass(dag: IndexedGraph) {
  const pairs = dag.pairs();
  return Array.from({ length: 2 ** pairs.length }, (_, bits) => {
    const member = new IndexedGraph(dag.size);
    pairs.forEach(([a, b], index) => ((bits >> index) & 1 ? member.setArc(a, b) : member.setArc(b, a)));
    return member;
  }).filter((member) => !findCycle(parentLists(member)) && colliders(member) === colliders(dag));
}

test("a CPDAG directs exactly the arcs shared by the whole class, and extends to a member", () => {
  for (let seed = 0; seed < 80; seed++) {
    const dag = randomDag(new Random(seed), 5, 0.55);
    const members = equivalenceClass(dag);
    const cpdag = cpdagOf(dag);
    for (const [a, b] of dag.pairs()) {
      expect(cpdag.hasArc(a, b)).toBe(members.every((member) => member.hasArc(a, b)));
      expect(cpdag.hasArc(b, a)).toBe(members.every((member) => member.hasArc(b, a)));
    }
    expect(members.map(parentLists)).toContainEqual(parentLists(extendToDag(cpdag)!));
  }
});

test("a chordless square has no extension", () => {
  expect(extendToDag(IndexedGraph.from(graphOf(["A --- B", "B --- C", "C --- D", "D --- A"])))).toBeUndefined();
});

test("conditioning on a collider or its descendant connects its causes", () => {
  const graph = IndexedGraph.from(graphOf(["Rain --> Wet", "Sprinkler --> Wet", "Wet --> Slip"]));
  const [rain, wet, sprinkler, slip] = [0, 1, 2, 3];
  expect(isSeparated(graph, rain, sprinkler, [])).toBe(true);
  expect(isSeparated(graph, rain, sprinkler, [wet])).toBe(false);
  expect(isSeparated(graph, rain, sprinkler, [slip])).toBe(false);
  expect(isSeparated(graph, rain, slip, [wet])).toBe(true);
});

test("a cycle is reported in the order of its arcs", () => {
  expect(findCycle([[2], [0], [1], [2]])).toEqual([1, 2, 0]);
});
