import { expect, test } from "vitest";
import { graphOf } from "../../engine/testing/fixtures.ts";
import { judge } from "./judging.ts";

const entry = (edges: string[]) => ({ itemId: "", name: "", graph: graphOf(edges) });

test.each([
  ["DAG", ["A --> C", "B --> C", "C --> D", "E --> A"]],
  ["CPDAG", ["A --> C", "B --> C", "C --> D", "E --- A"]],
])("a PAG's circles are no errors against a true %s, unless it is taken literally", (_, edges) => {
  const comparison = { graphs: [entry(["A o-> C", "B o-> C", "C --> D", "A o-o E"])], truth: entry(edges) };
  expect(judge(comparison)[0].shd).toBe(0);
  expect(judge({ ...comparison, isTruthLiteral: true })[0].shd).toBe(3);
});

test("a self-loop is judged only against a truth that could hold one", () => {
  const arrow = (from: string, to: string) => ({ from, to, fromMark: "tail", toMark: "arrow" }) as const;
  const truth = { nodes: ["A", "B"], edges: [arrow("A", "B")] };
  const graph = { ...truth, edges: [arrow("A", "A"), arrow("A", "B")], kind: "lagged" as const };
  const shdAgainst = (kind?: "lagged") =>
    judge({
      graphs: [{ itemId: "1", name: "run", graph }],
      truth: { itemId: "2", name: "truth", graph: { ...truth, kind } },
    })[0].shd;
  expect([shdAgainst(), shdAgainst("lagged")]).toEqual([0, 1]);
});
