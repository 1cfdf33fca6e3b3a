import normalQuantile from "@stdlib/stats-base-dists-normal-quantile";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Random } from "../../../numeric/random.ts";
import type { Variable } from "../../dataset.ts";
import { intervalNames, intervalOf, midpoint } from "../intervals.ts";
import { prepare } from "../prepare.ts";
import { DISCRETIZATION_METHODS } from "../recipe.ts";
import type { AutomaticDiscretization } from "../recipe.ts";
import { cellsOf, labels, numbers, tableOf } from "../testing/tables.ts";
import { withStates } from "../with-states.ts";

function cutAll(variables: Variable[], asked: AutomaticDiscretization, weights?: number[]) {
  const data = tableOf(variables, { weights: weights && Float64Array.from(weights) });
  return withStates(prepare(data, { defaultDiscretization: asked })).variables;
}
const cut = (values: number[], asked: AutomaticDiscretization, weights?: number[]) =>
  cutAll([numbers("X", values)], asked, weights)[0];
const series = (count: number, valueAt: (index: number) => number) =>
  Array.from({ length: count }, (_, index) => valueAt(index));
const normal = (count: number, mean = 0) => series(count, (index) => normalQuantile((index + 0.5) / count, mean, 1));
const near = (actual: number[] | undefined, expected: number[], tolerance: number) =>
  actual?.length === expected.length && expected.every((value, index) => Math.abs(actual[index] - value) <= tolerance)
    ? expected
    : actual;

describe("R2-GenOpt", () => {
  test("finds the three obvious groups", () => {
    const variable = cut([1, 2, 3, 10, 11, 12, 13, 30], { method: "r2-genopt" });
    expect(variable.thresholds).toEqual([6.5, 21.5]);
    expect(variable.states).toEqual(["<=6.5", "<=21.5", ">21.5"]);
    expect(variable.discretization?.r2).toBeCloseTo(0.9885, 4);
  });

  test("equals a search of every partition, under weights and a minimum weight", () => {
    const random = new Random(5);
    for (let trial = 0; trial < 400; trial++) {
      const values = series(4 + random.below(9), () => random.below(14) ** 2);
      const weights = values.map(() => 1 + random.below(5));
      const [intervals, minWeight] = [2 + random.below(4), random.below(4) * 0.08];
      const total = weights.reduce((a, b) => a + b);
      const distinct = [...new Set(values)].sort((a, b) => a - b);
      const groupsOf = (cuts: number[]) =>
        series(cuts.length + 1, (group) => group).map((group) => {
          const rows = [...values.keys()].filter((row) => cuts.filter((at) => values[row] > at).length === group);
          const weight = rows.reduce((sum, row) => sum + weights[row], 0);
          const mean = rows.reduce((sum, row) => sum + weights[row] * values[row], 0) / weight;
          return { weight, squares: rows.reduce((sum, row) => sum + weights[row] * (values[row] - mean) ** 2, 0) };
        });
      let best = { count: 0, squares: Infinity };
      for (let mask = 1; mask < 2 ** (distinct.length - 1); mask++) {
        const cuts = distinct.filter((_, index) => mask & (1 << index));
        if (cuts.length >= intervals || cuts.length < best.count) continue;
        const groups = groupsOf(cuts);
        const squares = groups.reduce((sum, group) => sum + group.squares, 0);
        if (groups.some(({ weight }) => weight < minWeight * total - 1e-9)) continue;
        if (cuts.length > best.count || squares < best.squares) best = { count: cuts.length, squares };
      }
      if (best.count === 0) continue;
      const { thresholds, discretization } = cut(values, { method: "r2-genopt", intervals, minWeight }, weights);
      expect(thresholds).toHaveLength(best.count);
      expect(discretization?.r2).toBeCloseTo(1 - best.squares / groupsOf([])[0].squares, 10);
    }
  });

  test("does not depend on the origin or the unit", () => {
    const values = [1, 2, 3, 10, 11, 12, 13, 30];
    expect(
      cut(
        values.map((value) => value + 1e13),
        { method: "r2-genopt" },
      ).thresholds,
    ).toEqual([1e13 + 6.5, 1e13 + 21.5]);
    expect(
      cut(
        values.map((value) => value * 1e200),
        { method: "r2-genopt" },
      ).thresholds,
    ).toEqual([6.5e200, 21.5e200]);
  });

  test("the starred form takes more intervals as the rows grow", () => {
    expect(cut(normal(100), { method: "r2-genopt-star", intervals: 8 }).states).toHaveLength(3);
    expect(cut(normal(1500), { method: "r2-genopt-star", intervals: 10 }).states).toHaveLength(5);
    expect(cut([1, 2, 3, 101, 102, 103], { method: "r2-genopt-star", intervals: 5 }).thresholds).toEqual([52]);
  });
});

describe("the other single-variable methods", () => {
  test("k-means reaches the Lloyd-Max quantizer of a normal variable", () => {
    expect(near(cut(normal(20_000), { method: "k-means" }).thresholds, [-0.612, 0.612], 0.005)).toEqual([
      -0.612, 0.612,
    ]);
    expect(cut([0, 2, 10, 12, 40, 42], { method: "k-means" }).thresholds).toEqual([6, 26]);
  });

  test("density cuts at the inflection points of each peak", () => {
    const single = cut(normal(20_000), { method: "density", intervals: 8 });
    expect(near(single.thresholds, [-1, 1], 0.05)).toEqual([-1, 1]);
    const double = cut([...normal(20_000), ...normal(20_000, 8)], { method: "density", intervals: 5 });
    expect(near(double.thresholds, [-1, 1, 7, 9], 0.15)).toEqual([-1, 1, 7, 9]);
  });

  test("an outlier empties equal-distance intervals, but not normalized ones", () => {
    const values = [...series(91, (index) => index), 900];
    expect(cut(values, { method: "equal-distance" }).thresholds).toEqual([300, 600]);
    expect(cut(values, { method: "normalized-equal-distance" }).thresholds).toEqual([30, 60]);
    expect(cut([-0.3, 0.1, 0.6], { method: "equal-distance" }).thresholds).toEqual([0, 0.3]);
  });

  test("a light interval joins its lighter neighbour", () => {
    const weights = [40, 1, 20, 39];
    expect(
      cut([0, 15, 25, 40], { method: "equal-distance", intervals: 4, minWeight: 0.05 }, weights).thresholds,
    ).toEqual([10, 30]);
  });

  test("equal frequency follows weights and keeps ties together", () => {
    expect(
      cut(
        series(9, (index) => index),
        { method: "equal-frequency" },
      ).thresholds,
    ).toEqual([2.5, 5.5]);
    expect(cut([1, 2, 3, 4], { method: "equal-frequency", intervals: 2 }, [3, 1, 1, 1]).thresholds).toEqual([1.5]);
    const tied = cut([1, 1, 1, 1, 1, 1, 1, 2, 3], { method: "equal-frequency" });
    expect(tied.thresholds).toEqual([1.5]);
    expect(tied.discretization?.note).toBe("2 intervals obtained, 3 asked for.");
  });

  test("a log scale chooses thresholds that are reported on the original one", () => {
    expect(cut([1, 5, 50, 1000], { method: "equal-distance", log: true }).thresholds).toEqual(
      [10, 100].map((at) => expect.closeTo(at, 9)),
    );
    expect(cut([-1, 5, 98], { method: "equal-distance", intervals: 2, log: true }).thresholds).toEqual([
      expect.closeTo(8, 9),
    ]);
    expect(cellsOf(cut([1, 10, 100, 1000], { method: "equal-distance", log: true }))).toEqual([
      "<=10",
      "<=10",
      "<=100",
      ">100",
    ]);
  });

  test("isolated zeros count as one of the intervals", () => {
    expect(cut([0, 0, 1, 2, 50, 52], { method: "r2-genopt", isolateZeros: true }).thresholds).toEqual([0, 26]);
    const signed = cut([-90, -88, -2, -1, 0, 1, 2], { method: "r2-genopt", intervals: 4, isolateZeros: true });
    expect(Array.from(signed.codes!)).toEqual([0, 0, 1, 1, 2, 3, 3]);
    expect(cut([1, 2, 10, 11, 30], { method: "r2-genopt", isolateZeros: true }).thresholds).toEqual([6, 20.5]);
  });
});

describe("methods with a target or a forest", () => {
  const random = new Random(11);
  const [x, z, noise, other] = [0, 1, 2, 3].map(() => series(2000, () => 100 * random.uniform()));
  const flipped = (holds: boolean) => String(holds !== random.uniform() < 0.05);
  const band = labels(
    "Y",
    x.map((value) => flipped(value > 30 && value <= 70)),
  );

  test.each(["tree", "perturbed-tree"] as const)("%s finds the edges of a band, and stops there", (method) => {
    const [variable] = cutAll([numbers("X", x), band], { method, intervals: 6, target: "Y" });
    expect(near(variable.thresholds, [30, 70], 0.5)).toEqual([30, 70]);
    expect(variable.discretization?.obtained).toBe(method);
  });

  test.each(["tree", "perturbed-tree"] as const)("%s falls back when the target is independent", (method) => {
    const [variable] = cutAll([numbers("N", noise), band], { method, target: "Y" });
    expect(variable.discretization).toMatchObject({ obtained: "r2-genopt", note: expect.stringContaining("about Y") });
    const [chosen] = cutAll([numbers("N", noise), band], { method, target: "Y", fallback: "equal-distance" });
    expect(chosen.discretization?.obtained).toBe("equal-distance");
  });

  test("a manually cut variable can be the target", () => {
    const data = tableOf([
      numbers(
        "X",
        series(40, (index) => index),
      ),
      numbers(
        "Y",
        series(40, (index) => 2 * index),
      ),
    ]);
    const variables = {
      X: { discretization: { method: "tree", target: "Y" } },
      Y: { discretization: { method: "manual", thresholds: [25] } },
    };
    expect(prepare(data, { variables } as never).variables[0].thresholds).toEqual([12.5]);
  });

  test("the supervised forest finds each variable's part in the target", () => {
    const target = labels(
      "Y",
      x.map((value, row) => flipped(value > 30 && z[row] > 60)),
    );
    const columns = [numbers("X", x), numbers("Z", z), numbers("N", noise), numbers("O", other), target];
    const [first, second, third] = cutAll(columns, { method: "supervised-multivariate", intervals: 2, target: "Y" });
    expect(near([...first.thresholds!, ...second.thresholds!], [30, 60], 1)).toEqual([30, 60]);
    expect(third.discretization?.obtained).toBe("r2-genopt");
  });

  test("the unsupervised forest finds where two variables change together, though each is uniform", () => {
    const linked = x.map((value, row) => (value <= 30 ? 70 + 0.3 * z[row] : 0.7 * z[row]));
    const [first, second] = cutAll([numbers("X", x), numbers("L", linked), numbers("N", noise)], {
      method: "unsupervised-multivariate",
      intervals: 2,
    });
    expect(near([...first.thresholds!, ...second.thresholds!], [30, 70], 2)).toEqual([30, 70]);
  });
});

describe("every method", () => {
  test("gives increasing thresholds, distinct names and matching codes on awkward columns", () => {
    const cell = fc.oneof(
      fc.integer({ min: -3, max: 3 }),
      fc.double(),
      fc.double({ min: 1, max: 1 + 1e-15 }),
      fc.double({ min: -50, max: 50 }),
    );
    const asked = fc.record({
      method: fc.constantFrom(...DISCRETIZATION_METHODS),
      intervals: fc.integer({ min: 2, max: 6 }),
      minWeight: fc.constantFrom(0, 0.01, 0.3),
      log: fc.boolean(),
      isolateZeros: fc.boolean(),
      target: fc.constant("Y"),
    });
    const property = fc.property(fc.array(cell, { minLength: 1, maxLength: 25 }), asked, (values, settings) => {
      const target = labels(
        "Y",
        values.map((value) => String(value > 0)),
      );
      const [{ thresholds, states, codes }] = cutAll(
        [numbers("X", values), numbers("Z", values.toReversed()), target],
        settings,
      );
      expect(
        thresholds!.every((at, index) => Number.isFinite(at) && (index === 0 || at > thresholds![index - 1])),
      ).toBe(true);
      expect(states!.length).toBeLessThanOrEqual(Math.max(settings.intervals, settings.isolateZeros ? 3 : 2));
      expect(new Set(states).size).toBe(thresholds!.length + 1);
      expect(Array.from(codes!)).toEqual(
        values.map((value) => (Number.isNaN(value) ? -1 : thresholds!.filter((at) => value > at).length)),
      );
      expect(thresholds!.length > 0).toBe(new Set(values.filter(Number.isFinite)).size > 1);
    });
    fc.assert(property, { seed: 3, numRuns: 400 });
  });

  test.each(DISCRETIZATION_METHODS)("%s is not swayed by test rows or rows of no weight", (method) => {
    const values = series(60, (index) => (index * 37) % 101);
    const columns = (more: number[]) => {
      const all = [...values, ...more];
      return [
        numbers("X", all),
        numbers(
          "Z",
          all.map((value) => value % 50),
        ),
        labels(
          "Y",
          all.map((value) => String(value > 40)),
        ),
      ];
    };
    const recipe = { defaultDiscretization: { method, target: "Y" } };
    const isTest = new Uint8Array(62).fill(1, 61);
    const weights = new Float64Array(62).fill(1).fill(0, 60, 61);
    const extended = withStates(prepare(tableOf(columns([-500, 9000]), { isTest, weights }), recipe));
    expect(extended.variables[0].thresholds).toEqual(
      withStates(prepare(tableOf(columns([])), recipe)).variables[0].thresholds,
    );
  });
});

test("intervals are closed on the right, and their names stay short and distinct", () => {
  expect([1, 1.01, NaN].map((value) => intervalOf(value, [1]))).toEqual([0, 1, -1]);
  expect(midpoint(0.1, 0.2)).toBe(0.15);
  expect(intervalNames([1 / 3, 1999.5, 123456.789123])).toEqual(["<=0.3333", "<=1999.5", "<=123456.79", ">123456.79"]);
  expect(intervalNames([1.00000001, 1.00000002])).toEqual(["<=1.00000001", "<=1.00000002", ">1.00000002"]);
});
