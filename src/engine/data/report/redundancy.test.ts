import { expect, test } from "vitest";
import { Random } from "../../numeric/random.ts";
import { labels, numbers, tableOf } from "../prepare/testing/tables.ts";
import { findRedundancies } from "./redundancy.ts";

const random = new Random(2);
const noise = (rows: number) => Array.from({ length: rows }, () => random.normal());
const found = (...variables: Parameters<typeof tableOf>[0]) =>
  Object.fromEntries(
    findRedundancies(tableOf(variables)).map((entry) => [
      entry.variable,
      entry.kind === "constant" ? "constant" : entry.determinedBy,
    ]),
  );

test("names the columns that a sum follows from, gaps or not", () => {
  const [a, b, c] = [noise(3000), noise(3000), noise(3000)];
  const sum = a.map((value, row) => 2 * value - 3 * c[row] + 1000).with(5, NaN);
  expect(found(numbers("A", a), numbers("B", b), numbers("C", c), numbers("Sum", sum))).toEqual({ Sum: ["A", "C"] });
});

test("one row off the line is enough to clear a column", () => {
  const a = noise(20_000);
  expect(found(numbers("A", a), numbers("B", a.with(19_999, a[19_999] + 1e-4)))).toEqual({});
});

test("among more columns than rows, only true pairs are reported", () => {
  const columns = Array.from({ length: 400 }, (_, index) => numbers(`X${index}`, noise(10)));
  const mirror = numbers(
    "Mirror",
    columns[7].values!.map((value) => 32 - 1.8 * value),
  );
  expect(found(...columns, mirror)).toEqual({ Mirror: ["X7"] });
  expect(found(...columns.slice(0, 30))).toEqual({});
});

test("finds constants and relabelled copies", () => {
  const columns = [
    labels("Sex", ["f", "m", "f", "m"]),
    labels("Code", ["2", "1", "2", "1"]),
    labels("Other", ["a", "a", "b", "b"]),
  ];
  expect(found(...columns, numbers("Flat", [3, NaN, 3, 3]))).toEqual({ Code: ["Sex"], Flat: "constant" });
});
