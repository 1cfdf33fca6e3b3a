import { expect, test } from "vitest";
import { Random } from "../../numeric/random.ts";
import { elbowOf, meanChecks } from "./curves.ts";
import { deltaTests } from "./delta-test.ts";
import { accuracyOf, isInStage, prune, type Candidate } from "./stages.ts";

const edges = (...triples: number[][]) => triples.map(([from, to, statistic]): Candidate => ({ from, to, statistic }));

test("the weaker direction goes in S2, and a tie removes both", () => {
  const removals = prune(4, edges([0, 1, 9], [1, 0, 5], [2, 3, 4], [3, 2, 4])).map(({ removal }) => removal?.kind);
  expect(removals).toEqual([undefined, "reverse", "reverse", "reverse"]);
});

test("S3 agrees with enumerating every simple path, and names a path that beats the edge", () => {
  let detours = 0;
  for (let seed = 0; seed < 200; seed++) {
    const random = new Random(seed);
    const pairs = Array.from({ length: 64 }, (_, pair) => [pair >> 3, pair & 7, 1 + random.below(12)]);
    const pruned = prune(8, edges(...pairs.filter(([from, to]) => from !== to && random.uniform() < 0.3)));
    const second = pruned.filter((edge) => isInStage(edge, 2));
    for (const { from, to, statistic, removal } of second) {
      const stronger = second.filter((edge) => edge.statistic > statistic);
      const reaches = (path: number[], end: number): boolean =>
        path.at(-1) === end ||
        (path.length <= 5 &&
          stronger.some(
            (edge) => edge.from === path.at(-1) && !path.includes(edge.to) && reaches([...path, edge.to], end),
          ));
      expect(removal !== undefined, `seed ${seed}`).toBe(reaches([from], to) || reaches([to], from));
      const path = removal?.kind === "detour" ? removal.path : [];
      expect(
        path.slice(1).every((node, at) => stronger.some((edge) => edge.from === path[at] && edge.to === node)),
      ).toBe(true);
      detours += Number(path.length > 0);
    }
  }
  expect(detours).toBeGreaterThan(200);
});

test("a pair joined both ways is one edge and never a true one", () => {
  const isTrue = (from: number, to: number) => to === from + 1;
  expect(accuracyOf(edges([0, 1], [1, 0], [1, 2], [3, 2]), isTrue, 4)).toEqual({
    edges: 3,
    truePositives: 1,
    precision: 1 / 3,
    recall: 1 / 4,
    f1: 2 / 7,
  });
  expect(accuracyOf([], isTrue, 0)).toMatchObject({ precision: 0, recall: 0, f1: 0 });
});

test("the t test takes the folds as its sample, and an unscored pair has no statistic", () => {
  const folds = [1, 3].map((delta) => ({
    main: Float64Array.of(1, 1),
    aux: Float64Array.of(NaN, 1 + delta, NaN, NaN),
  }));
  const { statistics, p } = deltaTests(folds);
  expect([...statistics]).toEqual([NaN, 2, NaN, NaN]);
  // Student's distribution with one degree of freedom is Cauchy's.
  expect(p[1]).toBeCloseTo(1 - (2 * Math.atan(2)) / Math.PI, 12);
});

test("the elbow is where the loss levels off, and a steady fall has none", () => {
  const curve = (...losses: number[]) =>
    meanChecks([losses.map((loss, at) => ({ step: 50 * (at + 1), training: 0, validation: loss }))]);
  expect(elbowOf(curve(10, 5, 1.2, 1.1, 1, 1.5, 9))).toBe(150);
  expect(elbowOf(curve(5, 4, 3, 2, 1))).toBeUndefined();
});
