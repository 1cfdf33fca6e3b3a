import { expect, test } from "vitest";
import { Random } from "../../numeric/random.ts";
import { discover } from "../discover.ts";
import { continuous, edgesOf, KINDS, namesOf, randomKnowledge, randomSample, tableOf } from "../testing/samples.ts";
import { recordSearch } from "./record.ts";
import { changesGraph, graphAt } from "./recording.ts";

function garden() {
  const random = new Random(1);
  const noise = () => Array.from({ length: 600 }, () => random.normal());
  const [rain, sprinkler] = [noise(), noise()];
  const wet = noise().map((own, row) => own + 0.8 * rain[row] + 0.7 * sprinkler[row]);
  const slip = noise().map((own, row) => own + 0.9 * wet[row]);
  const columns = Object.entries({ Rain: rain, Sprinkler: sprinkler, Wet: wet, Slip: slip });
  return tableOf(...columns.map(([name, values]) => continuous(name, values)));
}

test("PC's steps give the textbook's reasons", async () => {
  const recording = await recordSearch(garden(), { method: "pc" });
  expect(graphAt(recording, 0).edges).toHaveLength(6);
  const changes = recording.steps.slice(1).filter(changesGraph);
  expect(changes.map(({ sentence }) => sentence.replace(/ \(p = .*?\)/, ""))).toEqual([
    "Rain and Sprinkler show no relation, so the edge goes.",
    "Rain and Slip show no relation with Wet held fixed, so the edge goes.",
    "Sprinkler and Slip show no relation with Wet held fixed, so the edge goes.",
    expect.stringContaining("it is their common effect: Rain → Wet ← Sprinkler."),
    "Wet → Slip, because the other direction would make a collider with Rain → Wet that was not found (Meek's rule 1).",
  ]);
});

test("the gains of FGES's moves add up to the run's score", async () => {
  const { steps } = await recordSearch(garden(), { method: "fges" });
  const moves = steps.filter(changesGraph).map(({ sentence }) => sentence);
  expect(moves).toEqual([
    expect.stringMatching(/^Adding (Wet — Slip|Slip — Wet) .* no arrow/),
    expect.stringMatching(/^Adding (Wet — Rain|Rain — Wet)/),
    expect.stringMatching(/^Adding Sprinkler → Wet .* That also directs Rain → Wet and Wet → Slip/),
  ]);
  const { score } = await discover(garden(), { method: "fges" });
  const knowledge = { tiers: [{ variables: ["*"], forbidWithin: true }], forbidden: [], required: [] };
  const empty = await discover(garden(), { method: "fges", knowledge });
  const gained = moves.reduce((sum, sentence) => sum + Number(/by (\d+)/.exec(sentence)![1]), 0);
  expect(Math.abs(gained - Math.abs(score! - empty.score!))).toBeLessThan(2);
});

test.each([
  ["pc", { colliderRule: "sepset", alpha: 0.1 }],
  ["pc", { colliderRule: "max-p", alpha: 0.1 }],
  ["fges", { faithfulnessAssumed: true }],
  ["fges", { faithfulnessAssumed: false }],
])("the steps of %s %o end in the graph of a search that nobody watched", async (method, parameters) => {
  for (let seed = 0; seed < 12; seed++) {
    const data = randomSample(seed, KINDS[seed % 3], 8);
    const job = { method, parameters, knowledge: seed % 2 ? randomKnowledge(seed, namesOf(8)) : undefined };
    const recording = await recordSearch(data, job);
    expect(edgesOf(graphAt(recording, Infinity))).toEqual(edgesOf((await discover(data, job)).graph));
    for (const { sentence } of recording.steps) expect(sentence).not.toMatch(/undefined|NaN/);
  }
});

test("a long search lists every change, and counts the tests that it leaves out", async () => {
  const whole = await recordSearch(garden(), { method: "pc" });
  const cut = await recordSearch(garden(), { method: "pc" }, {}, 3);
  expect(cut.unlistedTests).toBeGreaterThan(0);
  expect(cut.steps.length + cut.unlistedTests).toBe(whole.steps.length);
  expect(cut.steps.filter(changesGraph)).toEqual(whole.steps.filter(changesGraph));
});

test("too many variables are refused with the limit", async () => {
  await expect(recordSearch(randomSample(1, "continuous", 41), { method: "pc" })).rejects.toThrow(/up to 40/);
});
