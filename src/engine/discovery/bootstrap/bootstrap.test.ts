import { expect, test } from "vitest";
import { importData } from "../../data/import-data.ts";
import { edgeKey, symbolOf, type Graph } from "../../graph/graph.ts";
import { Random } from "../../numeric/random.ts";
import { simulateLinear } from "../../simulate/linear.ts";
import { graphOf } from "../../testing/fixtures.ts";
import { discover } from "../discover.ts";
import { prepareJob } from "../job.ts";
import { averagedGraph, estimateThreshold, writeStrengthTable } from "./averaging.ts";
import { bootstrapResult, combineReplicates, runReplicate } from "./bootstrap.ts";
import { emptyTally, mergeTallies, missingReplicates, replicateGraphs, supportOf, tallyOf } from "./tally.ts";

const NODES = ["A", "B", "C"];
const { data } = simulateLinear({ key: 3, nodes: 8, edges: 10, rows: 150 });
const tallied = (...graphs: string[][]) =>
  mergeTallies(emptyTally(NODES), ...graphs.map((edges, replicate) => tallyOf(graphOf(edges, NODES), replicate)));
const textOf = ({ edges }: Graph) => edges.map((edge) => `${edge.from} ${symbolOf(edge)} ${edge.to}`).sort();

test.each(["fges", "gfci", "pc", "hill-climbing"])(
  "replicates of %s made apart, in any order, give the same result",
  async (method) => {
    const whole = await discover(data, { method, seed: 7, bootstrap: { replicates: 12 } });
    const { learner, input } = prepareJob(data, { method, seed: 7 });
    const order = new Random(1).shuffle(missingReplicates(emptyTally([]), 12));
    const parts = await Promise.all(order.map((replicate) => runReplicate(learner, input, replicate)));
    const merged = bootstrapResult(parts.reduce(combineReplicates));
    expect(JSON.stringify([merged.graph, merged.bootstrap])).toBe(JSON.stringify([whole.graph, whole.bootstrap]));
    expect((await discover(data, { method, seed: 8, bootstrap: { replicates: 12 } })).bootstrap).not.toEqual(
      whole.bootstrap,
    );
    expect(missingReplicates(merged.bootstrap.tally, 14)).toEqual([12, 13]);
    expect(() => combineReplicates(parts[0], parts[0])).toThrow(/counted twice/);
  },
);

test("an undirected edge counts half each way, and the replicates' graphs can be had back", () => {
  const graphs = [["B --> A"], ["A --- B"], ["A --- B", "C --> B"], []];
  const tally = tallied(...graphs);
  expect(writeStrengthTable(NODES, supportOf(tally)).split("\n").slice(0, 5)).toEqual([
    "from,to,strength,direction",
    "A,B,0.75,0.333333333333333",
    "A,C,0,0",
    "B,A,0.75,0.666666666666667",
    "B,C,0.25,0",
  ]);
  expect(replicateGraphs(tally).map(({ edges }) => edges.map(edgeKey))).toEqual(
    graphs.map((edges) => graphOf(edges).edges.map(edgeKey)),
  );
  expect(estimateThreshold(NODES, supportOf(tally))).toBe(0.25);
  expect(textOf(averagedGraph(NODES, supportOf(tally)))).toEqual(["A --- B"]);
  expect(textOf(averagedGraph(NODES, supportOf(tally), 0, "direction"))).toEqual(["B --> A", "C --> B"]);
});

test("averaging never turns a circle into a tail, nor closes a cycle", () => {
  expect(textOf(averagedGraph(NODES, supportOf(tallied(["A o-> B"], ["A --> B"])), 0, "direction"))).toEqual([
    "A o-> B",
  ]);
  const cyclic = supportOf(
    tallied(["A --> B", "B --> C"], ["B --> C", "C --> A"], ["C --> A", "A --> B"], ["A --> B", "B --> C"]),
  );
  expect(textOf(averagedGraph(NODES, cyclic, 0))).toEqual(["A --> B", "B --> C", "C --- A"]);
  expect(textOf(averagedGraph(NODES, cyclic, 0, "direction"))).toEqual(["A --> B", "B --> C"]);
});

test("when every pair is in most replicates, none is dropped", () => {
  const all = ["A --- B", "B --- C", "A --- C"];
  expect(averagedGraph(NODES, supportOf(tallied(all, all, all.slice(1)))).edges).toHaveLength(3);
});

test.each([0, 2.5, -1, NaN])("%d replicates are refused", async (replicates) => {
  await expect(discover(data, { method: "fges", bootstrap: { replicates } })).rejects.toMatchObject({
    code: "invalid-parameter",
  });
});

test.each(["fges", "pc", "hill-climbing"])(
  "%s resamples the cases of a table of counts, not its few rows",
  async (method) => {
    // In 4,000 cases, B copies A nine times in ten, and C is exactly independent of both.
    const lines = ["a,a,1800", "a,b,200", "b,a,200", "b,b,1800"].flatMap((line) => {
      const [a, b, count] = line.split(",");
      return ["a", "b"].map((c) => `${a},${b},${c},${Number(count) / 2}`);
    });
    const counts = await importData(
      { name: "counts.csv", bytes: new TextEncoder().encode(["A,B,C,n", ...lines].join("\n")) },
      { variables: { n: { type: "weight" } }, normalizeWeights: false },
    );
    const { bootstrap } = await discover(counts, { method, bootstrap: { replicates: 40 } });
    const support = supportOf(bootstrap!.tally);
    expect(support.filter(({ to }) => to === "B").map(({ strength }) => strength)).toEqual([1]);
    expect(support.filter(({ to, strength }) => to === "C" && strength > 0.2)).toEqual([]);
  },
);
