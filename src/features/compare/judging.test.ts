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
