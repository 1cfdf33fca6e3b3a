import { describe, expect, test } from "vitest";
import { ancestorsOf, findCycle, parentLists } from "../../graph/ancestry.ts";
import { IndexedGraph } from "../../graph/indexed-graph.ts";
import { cpdagOf } from "../../graph/orientation.ts";
import { isSeparated } from "../../graph/separation.ts";
import { noConstraints } from "../../knowledge/knowledge.ts";
import { Random } from "../../numeric/random.ts";
import { graphOf, randomDag } from "../../testing/fixtures.ts";
import { oracleSearches } from "../testing/oracle.ts";
import { pagOfMag, whyIllegal } from "./pag-validity.ts";
import { searchPc } from "./pc.ts";
import { Separator } from "./separator.ts";
import { magOf } from "./true-class.ts";

const NAMES = "ABCDEFGHIJKLMN".split("");

/** The maximal ancestral graph over the first `size` nodes. */
function magByDefinition(dag: IndexedGraph, size: number) {
  const mag = new IndexedGraph(size);
  const markAt = (node: number, other: number) => (ancestorsOf(dag, [other]).has(node) ? "tail" : "arrow");
  for (let a = 0; a < size; a++) {
    for (let b = a + 1; b < size; b++) {
      const given = [...ancestorsOf(dag, [a, b])].filter((node) => node < size && node !== a && node !== b);
      if (!isSeparated(dag, a, b, given)) mag.setEdge(a, b, markAt(a, b), markAt(b, a));
    }
  }
  return mag;
}

function confoundedDag(random: Random, size: number, latents: number) {
  const dag = new IndexedGraph(size + latents);
  parentLists(randomDag(random, size, 0.25)).forEach((parents, child) =>
    parents.forEach((parent) => dag.setArc(parent, child)),
  );
  for (let latent = size; latent < dag.size; latent++)
    for (let child = 0; child < 2; child++) dag.setArc(latent, random.below(size));
  return dag;
}

describe("with a d-separation oracle", () => {
  test.each(["sepset", "max-p"] as const)("PC with the %s rule finds the CPDAG", (rule) => {
    for (let seed = 0; seed < 100; seed++) {
      const dag = randomDag(new Random(seed), 8, 0.35);
      const found = oracleSearches(dag, [...NAMES.keys()].slice(0, 8)).pc(rule);
      expect(found.toGraph(NAMES), `seed ${seed}`).toEqual(cpdagOf(dag).toGraph(NAMES));
    }
  });

  test.each(["fci", "gfci"] as const)("%s finds the PAG, whose every mark is true of the ancestry", (method) => {
    for (let seed = 0; seed < 150; seed++) {
      const dag = confoundedDag(new Random(seed), 7, 1 + (seed % 5));
      const mag = magByDefinition(dag, 7);
      expect(magOf(dag, 7).toGraph(NAMES)).toEqual(mag.toGraph(NAMES));
      const found = oracleSearches(dag, [...NAMES.keys()].slice(0, 7))[method]();
      expect(found.toGraph(NAMES), `seed ${seed}`).toEqual(pagOfMag(mag).toGraph(NAMES));
      for (const [a, b] of mag.pairs().flatMap(([a, b]) => [
        [a, b],
        [b, a],
      ])) {
        expect(["circle", mag.markAt(a, b)]).toContain(found.markAt(a, b));
      }
      expect(whyIllegal(found, NAMES, true), `seed ${seed}`).toBeUndefined();
    }
  });
});

test("PC gives no cycle, whatever the tests answer", () => {
  for (let seed = 0; seed < 200; seed++) {
    const random = new Random(seed);
    const coin = () => ({ pValue: random.uniform(), association: 0.5, rows: 100 });
    const { graph } = searchPc(new Separator(8, coin, { alpha: 0.8, depth: 1 }), noConstraints(8), "sepset");
    expect(findCycle(parentLists(graph))).toBeUndefined();
  }
});

test("an edge whose tests cannot be made is not tested given every subset", () => {
  let tests = 0;
  const onlyHubUntestable = (x: number) => ({ pValue: x === 0 ? NaN : 0.5, association: 0, rows: ++tests });
  const { graph } = searchPc(
    new Separator(60, onlyHubUntestable, { alpha: 0.01, depth: -1 }),
    noConstraints(60),
    "max-p",
  );
  expect(graph.adjacent(0)).toHaveLength(59);
  expect(tests).toBeLessThan(10_000);
});

test.each([
  [["A --> B", "B --> C", "C --> A"], /is a cycle/],
  [["A --> B", "B --> C", "A <-> C"], /A ↔ C says that neither causes the other/],
  [["A o-o B", "B o-o C", "C o-o D", "D o-o A"], /cannot be directed/],
  [["A <-> B", "B <-> C", "C <-> D", "B --> D", "C --> A"], /nothing could separate A from D/],
  [["A o-> B"], /between A and B do not follow/],
])("%s is not a legal PAG", (edges, reason) => {
  const graph = graphOf(edges);
  expect(whyIllegal(IndexedGraph.from(graph), graph.nodes, true)).toMatch(reason);
});
