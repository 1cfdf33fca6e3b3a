import { expect, test } from "vitest";
import type { Dataset, Variable } from "../../data/dataset.ts";
import { edgeKey } from "../../graph/graph.ts";
import type { Knowledge } from "../../knowledge/knowledge.ts";
import { examineKnowledge } from "../../knowledge/resolve.ts";
import { Random } from "../../numeric/random.ts";
import { simulateLinear } from "../../simulate/linear.ts";
import { graphOf } from "../../testing/fixtures.ts";
import { discover } from "../discover.ts";
import { violationsOf } from "../testing/violations.ts";
import { createTest } from "../tests/create.ts";

const METHODS = ["pc", "fci", "gfci"];

function randomKnowledge(random: Random, names: string[]): Knowledge {
  const arcs = (count: number) =>
    Array.from({ length: count }, () => random.shuffle([...names])).map(([from, to]) => ({ from, to }));
  const places = names.map(() => random.below(6));
  const tiers = [0, 1, 2].map((tier) => ({
    variables: names.filter((_, index) => places[index] === tier),
    forbidWithin: random.uniform() < 0.3,
    nextTierOnly: random.uniform() < 0.3,
  }));
  return { tiers, forbidden: arcs(random.below(25)), required: arcs(random.below(4)) };
}

test.each(METHODS)("%s never violates random knowledge", async (method) => {
  let tried = 0;
  for (let seed = 0; tried < 80; seed++) {
    const { data, dag } = simulateLinear({ key: seed, nodes: 9, edges: 16, rows: 300 });
    const knowledge = randomKnowledge(new Random(seed), dag.nodes);
    const { constraints, contradictions } = examineKnowledge(knowledge, dag.nodes);
    if (contradictions.length > 0) continue;
    tried++;
    expect(violationsOf((await discover(data, { method, knowledge })).graph, constraints), `seed ${seed}`).toEqual([]);
  }
});

/** A → B ↔ C ← D, in which A is a category of three. */
function confounded(rows: number, seed = 1): Dataset {
  const random = new Random(seed);
  const column = (cell: (row: number) => number) => Float64Array.from({ length: rows }, (_, row) => cell(row));
  const [a, hidden, d] = [column(() => random.below(3)), column(() => random.normal()), column(() => random.normal())];
  const b = column((row) => (a[row] === 1 ? 1.5 : 0) + hidden[row] + random.normal());
  const c = column((row) => d[row] + hidden[row] + random.normal());
  const continuous = Object.entries({ B: b, C: c, D: d }).map(([name, values]): Variable => ({
    name,
    type: "continuous",
    values,
  }));
  return {
    name: "mixed",
    rows,
    variables: [{ name: "A", type: "discrete", states: ["x", "y", "z"], codes: Int32Array.from(a) }, ...continuous],
  };
}

test.each(["fci", "gfci"])("%s finds a hidden common cause in mixed data with gaps", async (method) => {
  const data = confounded(4000);
  data.variables[1].values!.fill(NaN, 0, 500);
  const { graph, rowsUsed } = await discover(data, { method });
  expect(graph.edges.map(edgeKey).sort()).toEqual(graphOf(["A o-> B", "B <-> C", "D o-> C"]).edges.map(edgeKey).sort());
  expect(rowsUsed).toEqual({ fewest: 3500, most: 4000 });
  expect(graph.edges.every(({ strength }) => strength! > 0.1 && strength! < 1)).toBe(true);
});

test("the mixed test rejects a true independence as often as its level says", () => {
  const pValues = Array.from(
    { length: 1000 },
    (_, seed) => createTest(confounded(60, seed), "degenerate-gaussian").test(0, 2, [3]).pValue,
  );
  for (const level of [0.05, 0.5]) {
    const share = pValues.filter((pValue) => pValue < level).length / 1000;
    expect(Math.abs(share - level)).toBeLessThan(3 * Math.sqrt((level * (1 - level)) / 1000));
  }
});

test("the PC skeleton and its strengths do not depend on the order of the columns", async () => {
  const { data } = simulateLinear({ key: 5, nodes: 15, edges: 30, rows: 300 });
  const strengths = async (variables: Variable[]) =>
    (await discover({ ...data, variables }, { method: "pc" })).graph.edges
      .map(({ from, to, strength }) => `${[from, to].sort().join()} ${strength!.toFixed(9)}`)
      .sort();
  expect(await strengths(data.variables.toReversed())).toEqual(await strengths(data.variables));
});

test.each(METHODS)("%s stops when it is cancelled", async (method) => {
  const controller = new AbortController();
  const { data } = simulateLinear({ key: 1, nodes: 120, edges: 200, rows: 200 });
  await expect(
    discover(data, { method }, { signal: controller.signal, onProgress: () => controller.abort() }),
  ).rejects.toMatchObject({ name: "AbortError" });
});
