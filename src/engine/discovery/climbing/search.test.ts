import { expect, test } from "vitest";
import { findCycle } from "../../graph/ancestry.ts";
import { noConstraints } from "../../knowledge/knowledge.ts";
import { graphOf } from "../../testing/fixtures.ts";
import { discover } from "../discover.ts";
import { semBic } from "../scores/gaussian.ts";
import { totalScore } from "../scores/score.ts";
import { edgesOf, randomSample } from "../testing/samples.ts";
import { climb } from "./search.ts";

/** Every DAG one added, removed or reversed arc away. */
function neighboursOf(parents: number[][]): number[][][] {
  const toggled = (lists: number[][], from: number, to: number) =>
    lists.with(to, lists[to].includes(from) ? lists[to].filter((node) => node !== from) : [...lists[to], from]);
  return [...parents.keys()]
    .flatMap((from) =>
      [...parents.keys()].flatMap((to) => [toggled(parents, from, to), toggled(toggled(parents, from, to), to, from)]),
    )
    .filter((lists) => !findCycle(lists));
}

test("each move is the best there is, up to a peak", () => {
  for (let seed = 0; seed < 10; seed++) {
    const score = semBic(randomSample(seed, "continuous", 6, 200, 0.6), 1);
    const after = (maxMoves: number) => climb(score, { constraints: noConstraints(6), maxMoves });
    for (let moves = 0; moves < 20; moves++) {
      const best = Math.max(...neighboursOf(after(moves)).map((parents) => totalScore(score, parents)));
      expect(totalScore(score, after(moves + 1))).toBeCloseTo(best, 6);
    }
  }
});

test("tabu search and restarts never do worse than a plain climb, and often better", () => {
  for (const settings of [{ tabuLength: 10 }, { restarts: 10 }]) {
    const rises = Array.from({ length: 20 }, (_, seed) => {
      const score = semBic(randomSample(seed, "continuous", 9, 300, 0.4), 1);
      const constraints = noConstraints(9);
      return (
        totalScore(score, climb(score, { constraints, ...settings })) - totalScore(score, climb(score, { constraints }))
      );
    });
    expect(Math.min(...rises)).toBeGreaterThan(-1e-6);
    expect(rises.filter((rise) => rise > 1).length).toBeGreaterThan(8);
  }
});

test("no node gets more than maxParents", () => {
  const score = semBic(randomSample(1, "continuous", 8, 300, 0.8), 1);
  const parents = climb(score, { constraints: noConstraints(8), maxParents: 2, restarts: 5, tabuLength: 5 });
  expect(Math.max(...parents.map((list) => list.length))).toBe(2);
});

test("a climb from a better peak stays there", async () => {
  const data = randomSample(2, "continuous", 10, 500, 0.4);
  const best = await discover(data, { method: "tabu", parameters: { score: "sem-bic", restarts: 50 } });
  const job = { method: "hill-climbing", parameters: { score: "sem-bic" } };
  expect((await discover(data, job)).score).toBeLessThan(best.score! - 1);
  expect(edgesOf((await discover(data, { ...job, start: best.graph })).graph)).toEqual(edgesOf(best.graph));
});

test("edges that a start cannot keep are named", async () => {
  const start = graphOf(["V0 --> V1", "V1 --> V2", "V2 --> V0", "V3 <-> V4", "V5 --> Other", "V5 --> V6", "V3 o-o V6"]);
  const knowledge = { tiers: [], required: [], forbidden: [{ from: "V5", to: "V6" }] };
  const { warnings } = await discover(randomSample(1, "discrete"), { method: "hill-climbing", start, knowledge });
  expect(warnings).toEqual([expect.stringMatching(/^4 edges.*V3 <-> V4, V5 --> Other and V5 --> V6/)]);
});

test("mixed BIC refuses a required arc from a continuous to a discrete variable", async () => {
  const knowledge = { tiers: [], forbidden: [], required: [{ from: "V0", to: "V1" }] };
  await expect(discover(randomSample(1, "mixed"), { method: "tabu", knowledge })).rejects.toThrow(
    /V0 --> V1.*Degenerate/,
  );
});
