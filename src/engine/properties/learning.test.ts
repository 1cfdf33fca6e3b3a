import { expect, test } from "vitest";
import { discover } from "../discovery/discover.ts";
import { discrete, tableOf } from "../discovery/testing/samples.ts";
import { forwards, symbolOf } from "../graph/graph.ts";
import type { Knowledge } from "../knowledge/knowledge.ts";

/** Binary variables with the given joint counts, the last variable varying fastest. */
function counted(names: string[], counts: number[]) {
  const cells = counts.flatMap((count, cell) => Array.from({ length: count }, () => cell));
  return tableOf(
    ...names.map((name, at) =>
      discrete(
        name,
        cells.map((cell) => (cell >> (names.length - 1 - at)) & 1),
      ),
    ),
  );
}

const strong = counted(["A", "B"], [40, 10, 10, 40]);
/** Linking gains 2.905 bits of fit, and costs 4.322. */
const weak = counted(["A", "B"], [30, 20, 20, 30]);
const chain = counted(["A", "B", "C"], [405, 45, 5, 45, 45, 5, 45, 405]);

async function learn(data: typeof strong, known: Partial<Knowledge> = {}, method = "hill-climbing") {
  const parameters = method === "hill-climbing" || method === "tabu" ? { score: "mdl" } : {};
  const result = await discover(data, {
    method,
    parameters,
    knowledge: { tiers: [], forbidden: [], required: [], ...known },
  });
  const edges = result.graph.edges.map(forwards).map((edge) => `${edge.from} ${symbolOf(edge)} ${edge.to}`);
  return { ...result, edges: edges.sort() };
}

const bothWays = (prior: number) => [
  { from: "A", to: "B", prior },
  { from: "B", to: "A", prior },
];

test("a forbidden arc turns round, and a fixed arc stays without support", async () => {
  expect((await learn(strong)).edges).toEqual(["A --- B"]);
  expect((await learn(strong, { forbidden: [{ from: "A", to: "B" }] })).edges).toEqual(["B --> A"]);
  expect((await learn(weak)).edges).toEqual([]);
  expect((await learn(weak, { required: [{ from: "B", to: "A" }] })).edges).toEqual(["B --> A"]);
});

test("a prior adds its share of log N, brings a weak arc in its own direction, and never forces", async () => {
  const favoured = await learn(strong, { priors: [{ from: "B", to: "A", prior: 0.5 }] });
  expect(favoured.score).toBeCloseTo(185.159 - 0.5 * Math.log2(100), 2);
  expect((await learn(weak, { priors: [{ from: "B", to: "A", prior: 0.5 }] })).edges).toEqual(["B --> A"]);
  expect((await learn(strong, { priors: bothWays(-1) })).edges).toEqual(["A --- B"]);
  const middling = counted(["A", "B"], [34, 16, 16, 34]);
  expect((await learn(middling)).edges).toHaveLength(1);
  expect((await learn(middling, { priors: bothWays(-1) })).edges).toEqual([]);
});

test("a local coefficient multiplies its node's price", async () => {
  const cheap = await learn(weak, { variables: [{ name: "B", coefficient: 0.5 }] });
  expect(cheap.edges).toHaveLength(1);
  const fit = 100 - 100 * (0.6 * Math.log2(0.6) + 0.4 * Math.log2(0.4));
  expect(cheap.score).toBeCloseTo(fit + (1 + Math.log2(100) / 2) + 0.5 * (2 + Math.log2(100)), 9);
});

test("a virtual number of states prices a node both as a child and as a parent", async () => {
  const dear = await learn(strong, { variables: [{ name: "A", virtualStates: 10 }] });
  expect(dear.edges).toEqual([]);
  expect(dear.score).toBeCloseTo(208.644 + (8 * Math.log2(100)) / 2, 2);
});

test.each(["hill-climbing", "fges", "pc", "boss", "chow-liu"])(
  "temporal indices direct the edges of %s",
  async (method) => {
    const variables = [
      { name: "A", temporalIndex: 2 },
      { name: "B", temporalIndex: 1 },
    ];
    expect((await learn(strong, { variables }, method)).edges).toEqual(["B --> A"]);
  },
);

test("a negative index binds nothing", async () => {
  const variables = [
    { name: "A", temporalIndex: -1 },
    { name: "B", temporalIndex: -2 },
  ];
  expect((await learn(strong, { variables })).edges).toEqual(["A --- B"]);
});

test("climbing makes no path back in time, and another search that does says so", async () => {
  const required = [{ from: "A", to: "B" }];
  const variables = [
    { name: "A", temporalIndex: 1 },
    { name: "C", temporalIndex: 0 },
  ];
  expect((await learn(chain, { required })).edges).toEqual(["A --> B", "B --> C"]);
  for (const method of ["hill-climbing", "tabu"])
    expect((await learn(chain, { required, variables }, method)).edges).toContain("C --> B");
  expect((await learn(chain, { required, variables }, "fges")).warnings.join()).toContain("back in time from A to C");
});

test("a search that cannot weigh priors says so", async () => {
  expect((await learn(strong, { priors: bothWays(1) }, "fges")).warnings.join()).toContain("This search ignored them");
});
