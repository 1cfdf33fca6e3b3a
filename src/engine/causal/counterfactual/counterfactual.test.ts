import { expect, test } from "vitest";
import { fitNetwork } from "../../network/fit.ts";
import { statesOfRow } from "../../network/tables.ts";
import { Random } from "../../numeric/random.ts";
import { graphOf } from "../../testing/fixtures.ts";
import { randomNetwork } from "../../testing/networks.ts";
import { datasetOf, networkOf, simulate } from "../testing/models.ts";
import { causationBounds } from "./bounds.ts";
import { counterfactualQuery } from "./counterfactual.ts";

const smoking = networkOf([
  { name: "Smoke", states: ["yes", "no"], parents: [], cpt: [0.5, 0.5] },
  { name: "Ill", states: ["yes", "no"], parents: ["Smoke"], cpt: [0.1, 0.9, 0.01, 0.99] },
]);

test("the bounds come first, and the single figure names its assumption", async () => {
  const answer = await counterfactualQuery(smoking, {
    factual: { Smoke: "yes", Ill: "yes" },
    do: { Smoke: "no" },
    outcome: "Ill",
  });
  expect(answer.summary).toBe(
    "Had Smoke been no, the chance that Ill would still have been yes is between 0% and 10%, and 10% if chance acts in the same order in both worlds.",
  );
  expect(answer.assumptions.join()).toMatch(/order-preserving noise/);
});

test("with no facts it is an intervention, and needs no assumption", async () => {
  const answer = await counterfactualQuery(smoking, { do: { Smoke: "no" }, outcome: "Ill" });
  expect(answer.distribution.yes).toBeCloseTo(0.01, 12);
  expect(answer.pointAssumption).toBeUndefined();
});

test("imagining what did happen changes nothing, and any name will do", async () => {
  for (let seed = 1; seed <= 30; seed++) {
    const network = randomNetwork(new Random(seed), 6, { density: 0.5, mostStates: 3, zeroShare: 0 });
    const [first, second] = network.nodes;
    const factual = { [first.name]: first.states[0], [second.name]: second.states[1] };
    const { distribution } = await counterfactualQuery(network, {
      factual,
      do: { [first.name]: first.states[0] },
      outcome: second.name,
    });
    expect(distribution[second.states[1]]).toBeCloseTo(1, 12);
  }
  const odd = networkOf([
    { name: "__proto__", states: ["a", "b"], parents: [], cpt: [0.5, 0.5] },
    { name: "__proto__′", states: ["a", "b"], parents: ["__proto__"], cpt: [1, 0, 0, 1] },
  ]);
  const settings = Object.fromEntries([["__proto__", "b"]]);
  expect((await counterfactualQuery(odd, { do: settings, outcome: "__proto__′" })).distribution.b).toBe(1);
});

test("the bounds hold for any population, also when the cause has a third value", () => {
  for (let seed = 1; seed <= 500; seed++) {
    const random = new Random(seed);
    // A kind of case: the value that it got, its outcome under value 0, and under value 1.
    const sizes = [2 + (seed % 2), 2, 2];
    const weights = Array.from({ length: sizes[0] * 4 }, () => random.uniform() ** 4);
    const share = (holds: (kind: number[]) => boolean) =>
      weights.reduce((total, weight, at) => total + (holds(statesOfRow(at, sizes)) ? weight : 0), 0) /
      weights.reduce((a, b) => a + b);
    const armOf = (value: number) => ({
      with: share((kind) => kind[0] === value && kind[1 + value] === 1),
      without: share((kind) => kind[0] === value && kind[1 + value] === 0),
      ifSet: share((kind) => kind[1 + value] === 1),
    });
    const bounds = causationBounds(armOf(1), armOf(0));
    const helped = (value?: number) =>
      share(([got, under0, under1]) => under0 === 0 && under1 === 1 && (value ?? got) === got);
    for (const [[low, high], truth] of [
      [bounds.necessity!, helped(1) / armOf(1).with],
      [bounds.sufficiency!, helped(0) / armOf(0).without],
      [bounds.necessityAndSufficiency, helped()],
    ] as const) {
      expect(Math.max(low - truth, truth - high)).toBeLessThan(1e-7);
    }
  }
});

test("a row supplies the facts", async () => {
  const data = datasetOf(["aa", "aa", "ab", "bb", "bb", "ba"].map(([X, Y]) => ({ X, Y })));
  const network = await fitNetwork(graphOf(["X --> Y"]), data, { estimator: "maximum-likelihood" });
  const answer = await counterfactualQuery(network, { data, row: 0, do: { X: "b" }, outcome: "Y" });
  expect(answer.distribution.a).toBeCloseTo(0.5, 12);
  await expect(counterfactualQuery(network, { data, row: 6, do: { X: "b" }, outcome: "Y" })).rejects.toMatchObject({
    code: "invalid-query",
  });
});

const data = simulate(20_000, (random) => {
  const Z = random.normal();
  const X = Z + random.normal();
  const M = 0.5 * X + random.normal();
  return { Z, X, M, Y: 2 * M - 3 * X + Z + random.normal() };
});
const lines = ["Z --> X", "Z --> Y", "X --> M", "M --> Y", "X --> Y"];

test("a linear case keeps its residuals", async () => {
  const answer = await counterfactualQuery(graphOf(lines), {
    data,
    factual: { X: 1, Y: 10 },
    do: { X: 2 },
    outcome: "Y",
  });
  expect(answer.value).toBeCloseTo(8, 1);
  expect(answer.candidates[0].changes.map(({ node }) => node)).toEqual(["M", "Y"]);
  const held = await counterfactualQuery(graphOf(lines), {
    data,
    row: 7,
    factual: { X: 1, M: 0 },
    do: { X: 2, M: 0 },
    outcome: "Y",
  });
  expect(held.value! - data.variables[3].values![7]).toBeCloseTo(-3, 1);
});

test("a replay is never guessed", async () => {
  const query = { data, row: 0, do: { X: 2 }, outcome: "Y" };
  await expect(counterfactualQuery(graphOf([...lines, "X <-> Y"]), query)).rejects.toMatchObject({
    code: "not-identifiable",
  });
  await expect(counterfactualQuery(graphOf(lines), { ...query, row: undefined })).rejects.toMatchObject({
    code: "missing-fact",
  });
  await expect(counterfactualQuery(graphOf(lines), { ...query, outcome: "X" })).rejects.toMatchObject({
    code: "treatment-is-outcome",
  });
  expect((await counterfactualQuery(graphOf(["X --- Y"]), query)).value).toBeUndefined();
});

test("a direction that was only picked leads the sentence", async () => {
  const nodes = smoking.nodes.map((node) => ({ ...node, arbitraryParents: node.parents }));
  const { summary } = await counterfactualQuery({ ...smoking, nodes }, { do: { Smoke: "no" }, outcome: "Ill" });
  expect(summary).toMatch(/^Supposing Smoke → Ill, which the data cannot tell: had Smoke been no/);
});

test("a replay far beyond the data says so", async () => {
  const { warnings } = await counterfactualQuery(graphOf(lines), { data, row: 0, do: { X: 1000 }, outcome: "Y" });
  expect(warnings).toEqual([expect.stringMatching(/^X only runs from/)]);
});

test("facts under a wrong name are refused, not ignored", async () => {
  const query = { evidence: { Ill: "yes" }, do: { Smoke: "no" }, outcome: "Ill" };
  await expect(counterfactualQuery(smoking, query)).rejects.toThrow(/no field called evidence. Its fields are factual/);
});
