import { expect, test } from "vitest";
import { alignWithTruth } from "../discovery/judge.ts";
import { arc } from "../graph/graph.ts";
import { Random } from "../numeric/random.ts";
import { randomDag } from "../simulate/dags.ts";
import { graphOf } from "../testing/fixtures.ts";
import { breakdownOf, reportOf } from "./report.ts";
import { runLab } from "./run-lab.ts";
import { scoreGraph } from "./scores.ts";
import { chanceP, holm, intervalOf, pairedP } from "./statistics.ts";
import { type LabSuite, trialOf } from "./suite.ts";
import { runTrial } from "./trial.ts";

const SUITE: LabSuite = {
  generator: "linear",
  learners: [{ method: "fges" }, { method: "fges", parameters: { penaltyDiscount: 1e4 } }],
  variables: [6, 8],
  densities: [1],
  sizes: [40, 1000],
  repeats: 3,
};

test("the interval and the paired test are SciPy's", () => {
  const differences = [0.1, 0.3, -0.05, 0.2, 0.25];
  expect(pairedP(differences)).toBeCloseTo(0.0614159735, 9);
  expect(intervalOf(differences).low).toBeCloseTo(-0.0122738883, 9);
  expect([pairedP([0, 0, 0]), pairedP([1, 1, 1]), pairedP([1])]).toEqual([1, 0.25, NaN]);
});

test("Holm's adjustment keeps the order of the p values", () => {
  expect(holm([0.04, NaN, 0.01, 0.03])).toEqual([0.06, NaN, 0.03, 0.06]);
});

test("a guess scores the share of pairs that are joined", () => {
  const truth = randomDag({ nodes: 10, edges: 15 }, new Random(1));
  const { f1, shd } = scoreGraph(truth, truth, true, new Random(2));
  expect([f1.value, shd.value]).toEqual([1, 0]);
  expect(f1.chance.mean).toBeCloseTo(15 / 45, 1);
});

test("a learner that guesses is seldom called better than chance", () => {
  const random = new Random(3);
  const draw = () => randomDag({ nodes: 5, edges: 4 }, random);
  const pool = Array.from({ length: 200 }, () => scoreGraph(draw(), draw(), true, random).f1);
  const suites = Array.from({ length: 1000 }, () => random.shuffle(pool).slice(0, 10));
  const share = suites.filter((scores) => chanceP(scores, 1) < 0.05).length / suites.length;
  expect(share).toBeGreaterThan(0.01);
  expect(share).toBeLessThan(0.1);
});

test("a reversed arrow is an error only where the data could tell", () => {
  const [truth, reversed] = [graphOf(["A --> B"]), graphOf(["B --> A"])];
  expect(scoreGraph(reversed, truth, false, new Random(1)).shd.value).toBe(0);
  expect(scoreGraph(reversed, truth, true, new Random(1)).shd.value).toBe(1);
});

test("taken literally, a hidden mediator leaves an arrow and a hidden cause none", () => {
  const truth = { ...graphOf(["A --> H", "H --> B", "H --> C"]), latents: ["H"] };
  expect(alignWithTruth(graphOf([], ["A", "B", "C"]), truth, true).wanted.edges).toEqual([
    arc("A", "B"),
    arc("A", "C"),
  ]);
});

test("the lab tells a working learner from one that finds nothing", async () => {
  const { learners, contests, outcomes } = await runLab(SUITE);
  expect(learners[0].f1.chanceP).toBeLessThan(0.001);
  expect(learners[0].shd.chanceP).toBeLessThan(0.001);
  expect(learners[1]).toMatchObject({ label: "FGES (2)", f1: { mean: 0, chanceP: 1 }, shd: { mean: 7 } });
  expect(contests.f1[0].mean).toBe(learners[0].f1.mean);
  expect(contests.shd[0].p).toBeLessThan(0.01);
  const [few, many] = breakdownOf(SUITE, outcomes, "size", "f1").map(({ standings }) => standings[0]);
  expect([few.count, many.count]).toEqual([6, 6]);
  expect(many.mean).toBeGreaterThan(few.mean);
  expect((await runTrial(SUITE, 7)).attempts[0]).toEqual({ ...outcomes[7].attempts[0], seconds: expect.any(Number) });

  const failed = outcomes.with(0, { trial: 0, attempts: [outcomes[0].attempts[0], { error: "No." }] });
  const report = reportOf(SUITE, failed);
  expect([report.learners[1].errors, report.contests.f1[0].count]).toEqual([["No."], 11]);
});

test("every setting comes once in each round, with a seed of its own", () => {
  const trials = Array.from({ length: 12 }, (_, index) => trialOf(SUITE, index));
  expect(new Set(trials.slice(4, 8).map(({ variables, size }) => `${variables} ${size}`)).size).toBe(4);
  expect(new Set(trials.map(({ simulation }) => simulation.seed)).size).toBe(12);
});

test("a suite that cannot run is refused before it starts", async () => {
  await expect(runLab({ ...SUITE, densities: [3] })).rejects.toThrow("6 variables cannot have 3 edges each");
  await expect(runLab({ ...SUITE, learners: [] })).rejects.toThrow("lists no learners");
  await expect(runLab({ ...SUITE, learners: [{ method: "pc", parameters: { alpha: 2 } }] })).rejects.toThrow(
    "alpha is 2",
  );
});
