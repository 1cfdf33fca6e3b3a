import { describe, expect, test } from "vitest";
import { aggregatesBetween, correlationThresholds, stateCorrelations } from "./aggregate.ts";
import { countKeptRows, describeFilters } from "./filters.ts";
import { prepare } from "./prepare.ts";
import type { Preparation } from "./recipe.ts";
import { columnStatistics } from "./statistics.ts";
import { cellsOf, labels, numbers, tableOf } from "./testing/tables.ts";
import { withStates } from "./with-states.ts";

const region = labels("Region", ["North", "East", "South", "", "South", "North", "*"]);
const age = numbers("Age", [10, 95, NaN, NaN, 30, 99, NaN], { isFiltered: Uint8Array.of(0, 0, 0, 0, 0, 0, 1) });
const people = tableOf([region, age]);
const withCode = (code: string, text: string) =>
  expect.objectContaining({ code, message: expect.stringContaining(text) });

describe("filters", () => {
  const variables = { Region: { filter: { exclude: ["North", "East"] } }, Age: { filter: { max: 90 } } };

  test("OR removes a row when any condition does, AND when all do, and a gap never does", () => {
    expect(cellsOf(prepare(people, { variables }).variables[0])).toEqual(["South", "", "South", "*"]);
    expect(countKeptRows(people, { variables, combineFilters: "and" })).toBe(5);
    expect(describeFilters(people, { variables })).toEqual(["Region in [North, East]", "OR Age > 90"]);
  });

  test("a state whose rows are gone is gone", () => {
    expect(prepare(people, { variables }).variables[0]).toMatchObject({ states: ["South", "*"], filteredState: 1 });
  });

  test("gaps delete rows, filtered cells do not, and a complete column takes no part", () => {
    const filter = { whenMissing: { action: "filter" } } as const;
    const recipe: Preparation = { variables: { Region: filter, Age: filter, Full: filter } };
    const data = tableOf([region, age, numbers("Full", [1, 2, 3, 4, 5, 6, 7])]);
    expect(prepare(data, recipe).changes).toMatchObject([{ kind: "excluded", rows: Int32Array.of(2, 3) }]);
    expect(prepare(data, { ...recipe, combineMissingFilters: "and" }).changes).toMatchObject([
      { rows: Int32Array.of(3) },
    ]);
  });

  test("leaving no row is an error, though the live count is simply 0", () => {
    const [data, recipe] = [tableOf([numbers("X", [1, 2])]), { variables: { X: { filter: { min: 5 } } } }];
    expect(countKeptRows(data, recipe)).toBe(0);
    expect(() => prepare(data, recipe)).toThrow(withCode("no-rows", "table.csv"));
  });
});

describe("gaps", () => {
  test("stay gaps without a choice, and under a choice that needs a network", () => {
    expect(cellsOf(withStates(prepare(people, {})).variables[1])).toEqual([
      "<=20",
      ">62.5",
      "",
      "",
      "<=62.5",
      ">62.5",
      "*",
    ]);
    const [variable] = prepare(people, {
      variables: { Region: { whenMissing: { action: "infer", method: "dynamic" } } },
    }).variables;
    expect(variable).toEqual({ ...region, inferMissing: "dynamic" });
  });

  test("the mean and the mode are those of the weighted learning rows", () => {
    const data = {
      ...people,
      weights: Float64Array.of(1, 1, 1, 1, 2, 9, 9),
      isTest: Uint8Array.of(0, 0, 0, 0, 0, 1, 0),
    };
    const replace = { whenMissing: { action: "replace" } } as const;
    const { variables } = prepare(data, { variables: { Region: replace, Age: replace } });
    expect(cellsOf(variables[0])[3]).toBe("South");
    expect(Array.from(variables[1].values!)).toEqual([10, 95, 41.25, 41.25, 30, 99, NaN]);
    expect(age.values![2]).toBeNaN();
  });

  test("a typed value becomes a state, in numeric order or before the filtered one", () => {
    const by = (value: string) => ({ whenMissing: { action: "replace", value } }) as const;
    expect(prepare(people, { variables: { Region: by("?") } }).variables[0]).toMatchObject({
      states: ["East", "North", "South", "?", "*"],
      filteredState: 4,
    });
    const grade = labels("Grade", ["1", "3", ""], { type: "ordinal", values: Float64Array.of(1, 3, NaN) });
    expect(prepare(tableOf([grade]), { variables: { Grade: by("2") } }).variables[0]).toMatchObject({
      states: ["1", "2", "3"],
      codes: Int32Array.of(0, 2, 1),
      values: Float64Array.of(1, 3, 2),
    });
    expect(() => prepare(people, { variables: { Age: by("old") } })).toThrow(
      withCode("invalid-replacement", "column Age"),
    );
  });

  test("static imputation draws from the weighted marginal, repeatably, and keeps the cells flagged", () => {
    const cells = ["a", "b", "*", ...Array.from({ length: 4000 }, () => "")];
    const data = tableOf([labels("X", cells)], { weights: new Float64Array(cells.length).fill(1).fill(3, 0, 1) });
    const impute = (seed: number) =>
      prepare(data, { variables: { X: { whenMissing: { action: "infer", method: "static", seed } } } }).variables[0];
    const drawn = cellsOf(impute(1)).slice(3);
    expect(new Set(drawn)).toEqual(new Set(["a", "b"]));
    expect(drawn.filter((cell) => cell === "a").length / 4000).toBeCloseTo(0.75, 1);
    expect(impute(1)).toEqual(impute(1));
    expect(impute(2).codes).not.toEqual(impute(1).codes);
    expect(columnStatistics(impute(1))).toMatchObject({ present: 2, missing: 4000, filtered: 1 });
  });

  test("changes name rows as they were before filtering", () => {
    const { changes } = prepare(people, {
      variables: { Age: { filter: { max: 90 }, whenMissing: { action: "replace", value: 0 } } },
    });
    expect(changes).toMatchObject([{ rows: Int32Array.of(1, 5) }, { kind: "replaced", rows: Int32Array.of(2, 3) }]);
  });
});

describe("weights", () => {
  const weighted = (weights: number[]) => tableOf([numbers("X", [1, 2, 3]), numbers("W", weights, { type: "weight" })]);

  test("sum to the rows that are kept, unless normalization is off", () => {
    expect(prepare(weighted([10, 20, 30]), {}).weights).toEqual(Float64Array.of(0.5, 1, 1.5));
    expect(prepare(weighted([10, 30, 99]), { variables: { X: { filter: { max: 2 } } } }).weights).toEqual(
      Float64Array.of(0.5, 1.5),
    );
    expect(prepare(weighted([10, 20, 30]), { normalizeWeights: false }).weights).toEqual(Float64Array.of(10, 20, 30));
  });

  test("must be present, not negative, and not all zero", () => {
    expect(() => prepare(weighted([1, -2, 1]), {})).toThrow(withCode("invalid-weights", "row 2 has the weight -2"));
    expect(() => prepare(weighted([1, 1, NaN]), {})).toThrow(withCode("invalid-weights", "row 3 has no weight"));
    expect(() => prepare(weighted([0, 0, 0]), {})).toThrow(withCode("invalid-weights", "weight 0"));
  });
});

describe("aggregation", () => {
  test("merges states under a default or a given name, passing over values that the file lacks", () => {
    const aggregates = [{ values: ["East", "South"] }, { name: "Far", values: ["West", "Overseas"] }];
    const [variable] = prepare(people, { variables: { Region: { aggregates } } }).variables;
    expect(variable).toMatchObject({ states: ["_East+South", "North", "*"], filteredState: 2 });
    expect(Array.from(variable.codes!)).toEqual([1, 0, 0, -1, 0, 1, 2]);
  });

  test("refuses a name that another state has, and a value in two aggregates", () => {
    const attempt = (aggregates: { name?: string; values: string[] }[]) => () =>
      prepare(people, { variables: { Region: { aggregates } } });
    expect(attempt([{ name: "North", values: ["East", "South"] }])).toThrow(withCode("invalid-aggregate", '"North"'));
    expect(attempt([{ values: ["East", "South"] }, { values: ["East", "North"] }])).toThrow(
      withCode("invalid-aggregate", '"East"'),
    );
  });

  test("an ordinal variable stays so only while neighbours are merged", () => {
    const data = tableOf([labels("Grade", ["a", "b", "c"], { type: "ordinal" })]);
    const merge = (...values: string[]) => prepare(data, { variables: { Grade: { aggregates: [{ values }] } } });
    expect(merge("b", "c").variables[0]).toMatchObject({ type: "ordinal", states: ["a", "_b+c"] });
    expect(merge("a", "c").variables[0].type).toBe("discrete");
    expect(merge("a", "c").changes?.at(-1)?.kind).toBe("warning");
  });

  test("groups the states that shift a target alike", () => {
    const brand = labels("Brand", "aaaabbbbccccdddd".split(""));
    const { baseline, states } = stateCorrelations(brand, labels("Buys", "yyyynnnnyyynnnny".split("")), 1);
    expect(baseline).toBe(50);
    expect(states.map(({ difference }) => difference)).toEqual([50, -50, 25, -25]);
    expect(correlationThresholds(states, 2)).toEqual([0]);
    expect(aggregatesBetween(states, [0])).toEqual([{ values: ["b", "d"] }, { values: ["a", "c"] }]);
  });
});

describe("discretization", () => {
  test("waits for first need on the default, happens once, and keeps the raw values", () => {
    const data = prepare(people, {});
    expect(data.variables[1].codes).toBeUndefined();
    expect(withStates(data)).toBe(withStates(data));
    expect(withStates(data).variables[1]).toMatchObject({ values: age.values, filteredState: 3 });
  });

  test("makes a class of each method", () => {
    const data = tableOf([numbers("A", [1, 2, 3]), numbers("B", [1, 2, 3])]);
    const { variables } = prepare(data, {
      discretizationClasses: true,
      variables: { A: { discretization: { method: "manual", thresholds: [2] } } },
    });
    expect(variables.map(({ classes }) => classes)).toEqual([["MANUAL"], ["R2_GENOPT"]]);
  });

  test("a column named like a built-in property gets only its own recipe", () => {
    const data = tableOf([numbers("__proto__", [1, 2, 3]), numbers("constructor", [1, 2, 3])]);
    const { variables } = prepare(
      data,
      JSON.parse('{"variables":{"__proto__":{"discretization":{"method":"manual","thresholds":[2]}}}}'),
    );
    expect(variables.map(({ thresholds }) => thresholds)).toEqual([[2], undefined]);
  });
});

test("statistics keep present, missing and filtered cells apart", () => {
  const statistics = columnStatistics(age);
  expect(statistics).toMatchObject({ present: 4, missing: 2, filtered: 1, min: 10, max: 99, mean: 58.5 });
  expect(statistics).toMatchObject({ standardDeviation: expect.closeTo(Math.sqrt(6137 / 3), 9) });
  expect(columnStatistics(region)).toMatchObject({
    missing: 1,
    filtered: 1,
    states: [1, 2, 2, 1].map((count) => ({ count })),
  });
});
