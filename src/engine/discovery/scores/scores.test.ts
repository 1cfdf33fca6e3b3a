import { describe, expect, test } from "vitest";
import { takeRows } from "../../data/dataset.ts";
import { gapTest } from "../shape.ts";
import { discrete, randomSample, tableOf, withGaps, type Kind } from "../testing/samples.ts";
import { createScore } from "./create.ts";
import { discreteScore } from "./discrete.ts";
import type { ScoreName } from "./parameters.ts";
import { totalScore } from "./score.ts";

const SETTINGS = { penaltyDiscount: 2, samplePrior: 3, structurePrior: 1, structurePriorCount: "variables" } as const;
const SCORES: [ScoreName, Kind][] = [
  ["sem-bic", "continuous"],
  ["degenerate-gaussian", "mixed"],
  ["bdeu", "discrete"],
  ["mdl", "discrete"],
  ["bic", "discrete"],
  ["bic", "continuous"],
  ["bic", "mixed"],
];
const FAMILIES: [y: number, x: number, parents: number[]][] = [
  [0, 2, []],
  [0, 1, [2]],
  [2, 4, [1, 0]],
  [4, 3, [1, 2]],
  [1, 3, [5]],
];

describe.each(SCORES)("%s on %s data", (name, kind) => {
  const scoreOf = (data: Parameters<typeof createScore>[0]) => createScore(data, { ...SETTINGS, score: name }).score;
  const data = randomSample(5, kind);

  test.each(FAMILIES)("the gain of %i from %i is the difference of two local scores", (y, x, parents) => {
    const score = scoreOf(data);
    expect(score.gains(y, parents, [x])[0]).toBeCloseTo(score.local(y, [...parents, x]) - score.local(y, parents), 8);
  });

  test.each(FAMILIES)("with gaps, the gain of %i from %i is that of the rows complete for it", (y, x, parents) => {
    const gappy = withGaps(data, 0.08, 1);
    const tests = [x, y, ...parents].map((variable) => gapTest(gappy.variables[variable]));
    const rows = Int32Array.from({ length: data.rows }, (_, row) => row).filter(
      (row) => !tests.some((isGap) => isGap(row)),
    );
    const score = scoreOf(gappy);
    expect(score.gains(y, parents, [x])[0]).toBeCloseTo(scoreOf(takeRows(data, rows)).gains(y, parents, [x])[0], 8);
    expect(score.rowsUsed.range()).toEqual({ fewest: rows.length, most: rows.length });
  });
});

describe("MDL", () => {
  const cells = [40, 10, 10, 40].flatMap((count, cell) => Array<number>(count).fill(cell));
  const data = tableOf(
    discrete(
      "A",
      cells.map((cell) => cell >> 1),
    ),
    discrete(
      "B",
      cells.map((cell) => cell & 1),
    ),
  );

  test("of two binary variables is as worked by hand", () => {
    const score = discreteScore(data, { score: "mdl" });
    expect(-totalScore(score, [[], []])).toBeCloseTo(208.644, 3);
    expect(-totalScore(score, [[], [0]])).toBeCloseTo(185.159, 3);
  });

  test("with a structural coefficient of 0 is the entropy alone", () => {
    expect(-totalScore(discreteScore(data, { score: "mdl", structuralCoefficient: 0 }), [[], []])).toBeCloseTo(200, 9);
  });

  test("BDeu drops a structure prior that two variables cannot meet, and says so", () => {
    const score = discreteScore(data, { score: "bdeu", structurePrior: 1 });
    expect(score.local(1, [0])).toBe(discreteScore(data, { score: "bdeu" }).local(1, [0]));
    expect(score.warnings()).toEqual([expect.stringContaining("structure prior")]);
  });
});
