import { expect, test } from "vitest";
import { simulateLinear } from "./linear.ts";

test("a recipe gives the data on which the peers were timed", () => {
  const { data, dag } = simulateLinear({ key: 105, nodes: 100, edges: 100, rows: 1000 });
  expect(data.variables.slice(0, 3).map(({ values }) => values![0])).toEqual([0.5362, -0.6421, 3.0348]);
  expect(dag.edges).toHaveLength(100);
});

test("hidden variables stay in the graph and leave the table", () => {
  const { data, dag } = simulateLinear({ key: 1, nodes: 3, edges: 2, rows: 5, hidden: ["X2"] });
  expect(data.variables.map(({ name }) => name)).toEqual(["X1", "X3"]);
  expect(dag).toMatchObject({ nodes: ["X1", "X2", "X3"], latents: ["X2"] });
});
