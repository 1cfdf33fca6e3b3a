import { expect, test } from "vitest";
import { takeRows } from "../data/dataset.ts";
import { VERSION } from "../version.ts";
import { discover } from "./discover.ts";
import { LEARNERS } from "./registry.ts";
import { continuous, edgesOf, randomSample, tableOf, withGaps } from "./testing/samples.ts";

test.each([
  ["continuous", "sem-bic"],
  ["discrete", "bdeu"],
  ["mixed", "degenerate-gaussian"],
] as const)("%s data is scored by %s, and the result says how it was made", async (kind, score) => {
  expect(await discover({ ...randomSample(1, kind), checksum: "abc" }, { method: "fges" })).toMatchObject({
    method: "fges",
    parameters: {
      score,
      penaltyDiscount: 4,
      samplePrior: 1,
      structurePrior: 1,
      faithfulnessAssumed: true,
      maxDegree: 100,
    },
    seed: 1,
    checksum: "abc",
    version: VERSION,
    backend: "wasm",
    rowsUsed: { fewest: 400, most: 400 },
    warnings: [],
  });
});

test.each([
  [{ method: "magic" }, "unknown-method", /"magic".*fges/],
  [{ method: "fges", parameters: { penalty: 2 } }, "unknown-parameter", /penalty\..*penaltyDiscount/],
  [
    { method: "fges", parameters: { penaltyDiscount: -1 } },
    "invalid-parameter",
    /penaltyDiscount is -1, and must be above 0/,
  ],
  [{ method: "fges", parameters: { penaltyDiscount: NaN } }, "invalid-parameter", /is NaN, and must be a number/],
  [{ method: "fges", parameters: { maxDegree: 1.5 } }, "invalid-parameter", /whole number/],
  [{ method: "boss", parameters: { score: "aic" } }, "invalid-parameter", /one of "sem-bic"/],
  [{ method: "fges", parameters: { score: "sem-bic" } }, "method-unfit", /categories.*Degenerate Gaussian/],
  [{ method: "fges", seed: 0.5 }, "invalid-parameter", /seed/],
  [{ method: "fges", start: { nodes: [], edges: [] } }, "invalid-parameter", /cannot start from a graph/],
])("%j is refused", async (job, code, message) => {
  await expect(discover(randomSample(1, "mixed"), job)).rejects.toMatchObject({
    code,
    message: expect.stringMatching(message),
  });
});

test.each([
  [undefined, /names no method/],
  [{ method: "fges", penaltyDiscount: 2 }, /penaltyDiscount. Put it in "parameters"/],
  [{ method: "fges", knowledge: { forbiden: [] } }, /knowledge has no field forbiden/],
  [{ method: "fges", knowledge: { tiers: [["V0"]] } }, /knowledge.tiers.0 must be an object/],
  [{ method: "fges", knowledge: Promise.resolve() }, /Await readKnowledge/],
])("the untyped job %j is refused", async (job, message) => {
  await expect(discover(randomSample(1, "mixed"), job as never)).rejects.toThrow(message);
});

test("knowledge may leave out the lists that it does not need", async () => {
  const knowledge = { required: [{ from: "V1", to: "V0" }] } as never;
  const { graph } = await discover(randomSample(1, "continuous"), { method: "fges", knowledge });
  expect(graph.edges).toContainEqual(expect.objectContaining({ from: "V1", to: "V0", toMark: "arrow" }));
});

test("one row, one column and too few complete rows are refused", async () => {
  const job = { method: "boss" };
  await expect(discover(tableOf(continuous("A", [1]), continuous("B", [2])), job)).rejects.toMatchObject({
    code: "too-few-rows",
  });
  await expect(discover(tableOf(continuous("A", [1, 2, 3, 4, 5])), job)).rejects.toMatchObject({
    code: "too-few-variables",
  });
  await expect(discover(withGaps(randomSample(1, "mixed"), 0.5, 1), job)).rejects.toMatchObject({
    code: "too-few-complete-rows",
  });
});

test("held-out rows and columns that are not modelled stay out", async () => {
  const data = randomSample(2, "continuous");
  const isTest = Uint8Array.from({ length: data.rows }, (_, row) => Number(row >= 300));
  const variables = [{ ...data.variables[0], name: "Id", type: "identifier" as const }, ...data.variables];
  const learning = takeRows(
    data,
    Int32Array.from({ length: 300 }, (_, row) => row),
  );
  expect(await discover({ ...data, variables, isTest }, { method: "fges" })).toEqual(
    await discover(learning, { method: "fges" }),
  );
});

test("a filtered state is left out like a gap, and is no evidence of a link", async () => {
  const data = randomSample(3, "discrete");
  const blanked = (code: number, filteredState?: number) => ({
    ...data,
    variables: data.variables.map((variable, index) => {
      if (index > 1) return variable;
      const states = filteredState ? [...variable.states!, "*"] : variable.states;
      return { ...variable, states, filteredState, codes: variable.codes!.map((own, row) => (row < 100 ? code : own)) };
    }),
  });
  expect(await discover(blanked(3, 3), { method: "fges" })).toEqual(await discover(blanked(-1), { method: "fges" }));
});

test("SEM BIC reads an ordinal variable as its ranks", async () => {
  const data = randomSample(4, "discrete");
  const ordinal = { ...data, variables: data.variables.map((variable) => ({ ...variable, type: "ordinal" as const })) };
  const numbers = tableOf(...data.variables.map(({ name, codes }) => continuous(name, codes!)));
  const job = { method: "fges", parameters: { score: "sem-bic" } };
  expect(edgesOf((await discover(ordinal, job)).graph)).toEqual(edgesOf((await discover(numbers, job)).graph));
});

test("a discrete score cuts continuous variables into intervals, and says so", async () => {
  const { graph, warnings, scoreMeaning, score } = await discover(randomSample(5, "mixed"), {
    method: "tabu",
    parameters: { score: "mdl" },
  });
  expect(graph.edges.length).toBeGreaterThan(2);
  expect(warnings).toEqual([expect.stringMatching(/^V0, V2, V4 and V6 are continuous/)]);
  expect(score).toBeGreaterThan(0);
  expect(scoreMeaning).toContain("lower is better");
});

test("the strength of a lone edge is the size of the correlation", async () => {
  const data = tableOf(continuous("A", [1, 2, 3, 4, 5]), continuous("B", [5, 3, 4, 1, 2]));
  const { graph } = await discover(data, { method: "fges", parameters: { penaltyDiscount: 1 } });
  expect(graph.edges).toMatchObject([{ fromMark: "tail", toMark: "tail", strength: expect.closeTo(0.8, 12) }]);
});

test.each(LEARNERS)("every parameter of $id has a title and a description", ({ parameters }) => {
  const bare = Object.entries(parameters.shape).filter(
    ([, schema]) => !schema.meta()?.title || !schema.meta()?.description,
  );
  expect(bare).toEqual([]);
});
