import { expect, test } from "vitest";
import type { Dataset, Variable } from "../data/dataset.ts";
import { discover } from "../discovery/index.ts";
import { accuracyOf } from "../graph/accuracy.ts";
import { graphOf } from "../testing/fixtures.ts";
import { fitNetwork } from "./fit.ts";
import { generateData } from "./generate.ts";
import type { Network } from "./network.ts";
import { graphOfNetwork } from "./orient.ts";

const node = (name: string, parents: string[], ...yes: number[]) => ({
  name,
  parents,
  states: ["yes", "no"],
  table: Float64Array.from(yes.flatMap((probability) => [probability, 1 - probability])),
});
const truth: Network = {
  name: "Truth",
  nodes: [
    node("A", [], 0.5),
    node("B", ["A"], 0.9, 0.1),
    node("C", ["B"], 0.85, 0.1),
    node("D", ["C"], 0.2, 0.9),
    node("E", [], 0.3),
  ],
};
const pattern = graphOf(["A --- B", "B --- C", "C --- D"], ["E"]);
const data = await generateData(truth, { rows: 2000, missingRate: 0.35, seed: 2 });
const inferring = (inferMissing: Variable["inferMissing"]): Dataset => ({
  ...data,
  variables: data.variables.map((variable) => ({ ...variable, inferMissing })),
});

test.each(["structural-em", "dynamic", "entropy-static", "entropy-dynamic"] as const)(
  "hill climbing with %s finds a chain with a third of its cells missing, and draws its curve",
  async (method) => {
    const curves = new Set<string>();
    const { graph } = await discover(
      inferring(method),
      { method: "hill-climbing" },
      { onProgress: ({ points }) => points?.forEach(({ curve }) => curves.add(curve)) },
    );
    expect(accuracyOf(graph, pattern).shd).toBe(0);
    expect(curves).toContain("Log-likelihood of each graph");
  },
);

test("a method that cannot infer gaps says so", async () => {
  const { warnings } = await discover(inferring("structural-em"), { method: "fges" });
  expect(warnings).toContainEqual(expect.stringContaining("did not infer the missing values of A, B"));
});

test("structural EM mends a wrong graph, marks open directions, and obeys knowledge", async () => {
  const wrong = graphOf(["A --> E", "B --> A"], ["A", "B", "C", "D", "E"]);
  const free = await fitNetwork(wrong, data, { missing: "structural-em" });
  expect(accuracyOf(graphOfNetwork(free, "undirected"), pattern).shd).toBe(0);

  const knowledge = { tiers: [], forbidden: [{ from: "B", to: "A" }], required: [{ from: "D", to: "E" }] };
  const bound = await fitNetwork(wrong, data, { missing: "structural-em", knowledge });
  expect(
    accuracyOf(graphOfNetwork(bound, "undirected"), graphOf(["A --> B", "B --> C", "C --> D", "D --> E"])).shd,
  ).toBe(0);
});
