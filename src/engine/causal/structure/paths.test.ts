import { expect, test } from "vitest";
import { arc } from "../../graph/graph.ts";
import { graphOf } from "../../testing/fixtures.ts";
import { pathsBetween, pathText } from "./paths.ts";

const graph = graphOf(["C --> X", "C --> Y", "X --> Y", "X <-> Y", "X --> K", "Y --> K", "K --> D"]);

function described(given: string[]) {
  return pathsBetween(graph, "X", "Y", given).paths.map(
    (path) => `${pathText(path.edges)}: ${path.role}, ${path.blockedAt?.node ?? "open"}`,
  );
}

test("holding a common cause fixed blocks its path, and a collider blocks by itself", () => {
  expect(described(["C"])).toEqual([
    "X → Y: causal, open",
    "X ↔ Y: non-causal, open",
    "X ← C → Y: non-causal, C",
    "X → K ← Y: non-causal, K",
  ]);
});

test("holding a collider's descendant fixed opens its path", () => {
  const opened = pathsBetween(graph, "X", "Y", ["D"]).paths.filter((path) => path.openedColliders.length > 0);
  expect(opened).toMatchObject([{ openedColliders: ["K"] }]);
});

test("undirected edges and circles keep their marks", () => {
  expect(pathsBetween(graphOf(["A --- B", "B --- C"]), "A", "C", ["B"])).toMatchObject({
    isSeparated: true,
    paths: [{ role: "possibly-causal" }],
  });
  expect(pathText(pathsBetween(graphOf(["A o-> B", "C o-> B"]), "A", "C", ["B"]).paths[0].edges)).toBe("A ∘→ B ←∘ C");
});

test("a dense graph gives its shortest paths and says that there are more", () => {
  const nodes = Array.from({ length: 40 }, (_, node) => `N${node}`);
  const dense = { nodes, edges: nodes.flatMap((from, at) => nodes.slice(at + 1).map((to) => arc(from, to))) };
  const report = pathsBetween(dense, "N3", "N30", []);
  expect(report).toMatchObject({ isSeparated: false, isComplete: false });
  expect(report.paths[0].edges).toHaveLength(1);
});

test("no path is called open or blocked on the strength of a direction that was only picked", () => {
  const graph = graphOf(["A --- B", "B --- C", "A --- C", "C --- D"]);
  for (const [from, to] of ["AB", "BA", "AC", "CA", "BC", "CB", "AD", "DB"].map((pair) => pair.split(""))) {
    const { paths } = pathsBetween(graph, from, to, []);
    expect(paths.length).toBeGreaterThan(0);
    expect(paths.filter(({ blockedAt }) => blockedAt)).toEqual([]);
  }
});
