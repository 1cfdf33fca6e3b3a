import { expect, test } from "vitest";
import { normalQuantile, twoSidedNormalP } from "../../numeric/distributions.ts";
import { Random } from "../../numeric/random.ts";
import { drawChiSquare, drawInverseWishart, inverseOf } from "./algebra.ts";
import { Workspace } from "./workspace.ts";

const ROWS = 20_001;
const cdf = (z: number) => (z < 0 ? twoSidedNormalP(z) / 2 : 1 - twoSidedNormalP(z) / 2);

function drawn(mean: number, deviation: number, low: number, high: number) {
  const space = new Workspace(ROWS, 3, new Random(1));
  const [z, source] = [space.add(), space.add()];
  space.view(source).fill(1);
  space.kernels.drawBetween(
    z,
    source,
    space.addRows(Int32Array.from(space.view(z).keys())),
    ROWS,
    mean,
    deviation,
    low,
    high,
  );
  const values = space.view(z).toSorted();
  expect([space.kernels.leastDrawn(), space.kernels.mostDrawn()]).toEqual([values[0], values.at(-1)]);
  expect(values[0] >= low && values.at(-1)! <= high).toBe(true);
  return values;
}

test.each([
  [0, 1, -Infinity, Infinity],
  [0.5, 2, -1, 0.25],
  [1, 0.5, -Infinity, 0],
  [-1, 0.5, 0, Infinity],
  [0, 1, 8, 9],
  [0, 1, -9, -8],
])("draws about %f with deviation %f between %f and %f follow the truncated normal", (mean, deviation, low, high) => {
  const side = low > mean ? -1 : 1;
  const at = (value: number) => cdf((side * (value - mean)) / deviation);
  const gaps = Array.from(drawn(mean, deviation, low, high), (value, rank) =>
    Math.abs((at(value) - at(low)) / (at(high) - at(low)) - (rank + 0.5) / ROWS),
  );
  // Kolmogorov's bound at the 0.1% level.
  expect(Math.max(...gaps)).toBeLessThan(1.95 / Math.sqrt(ROWS));
});

test("the same uniform draws give the exact truncated quantiles", () => {
  const free = drawn(0, 1, -Infinity, Infinity);
  const errors = drawn(0, 1, -3, 0.5).map((z, rank) =>
    Math.abs(z - normalQuantile(cdf(-3) + cdf(free[rank]) * (cdf(0.5) - cdf(-3)))),
  );
  expect(Math.max(...errors)).toBeLessThan(1e-4);
});

test("an interval too far out for the distribution function gives its nearer end", () => {
  expect(new Set(drawn(0, 0.01, 3, 4))).toEqual(new Set([3]));
});

test("chi-square and inverse Wishart draws have their known means", () => {
  const random = new Random(2);
  const meanOf = (draw: () => number) => Array.from({ length: 5000 }, draw).reduce((sum, value) => sum + value) / 5000;
  const scale = [
    [4, 1],
    [1, 2],
  ];
  expect(meanOf(() => drawChiSquare(random, 7)) / 7).toBeCloseTo(1, 1);
  expect(meanOf(() => drawInverseWishart(random, 13, scale)[1][1])).toBeCloseTo(2 / 10, 2);
  expect(meanOf(() => drawInverseWishart(random, 13, scale)[0][1])).toBeCloseTo(1 / 10, 2);
  expect(inverseOf(scale)[0][1]).toBeCloseTo(-1 / 7, 12);
});
