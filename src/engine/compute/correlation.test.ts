import { inverse, Matrix } from "ml-matrix";
import { expect, test } from "vitest";
import { Random } from "../numeric/random.ts";
import { Correlations } from "./correlation.ts";
import { screenPairs } from "./screen.ts";

function randomColumns(random: Random, size: number, rows: number) {
  const shared = Float64Array.from({ length: rows }, () => random.normal());
  const columns = Array.from({ length: size }, () => {
    const [offset, scale, loading] = [1000 * random.normal(), 10 ** (random.below(5) - 2), random.normal() / 2];
    return shared.map((value) => offset + scale * (loading * value + random.normal()));
  });
  return { columns, rows, weights: random.below(2) ? shared.map(() => random.below(4)) : undefined };
}

function plainCovariance(columns: Float64Array[], weights: Float64Array | undefined) {
  const rows = [...columns[0].keys()].filter((row) => columns.every((column) => !Number.isNaN(column[row])));
  const sum = (term: (row: number) => number) =>
    rows.reduce((total, row) => total + (weights?.[row] ?? 1) * term(row), 0);
  const total = sum(() => 1);
  const means = columns.map((column) => sum((row) => column[row]) / total);
  const matrix = columns.map((x, a) =>
    columns.map((y, b) => sum((row) => (x[row] - means[a]) * (y[row] - means[b])) / (total - 1)),
  );
  return { matrix, total };
}

test.each([
  [1, 9],
  [5, 513],
  [7, 1537],
  [101, 33],
  [195, 20],
])("the full and the lazy matrix of %i columns by %i rows equal a plain loop", (size, rows) => {
  const table = randomColumns(new Random(size), size, rows);
  const { matrix } = plainCovariance(table.columns, table.weights);
  for (const isSparse of [false, true]) {
    const correlations = Correlations.ofColumns(table, {}, isSparse);
    const errors = matrix.flatMap((row, a) => [
      correlations.variances[a] / row[a] - 1,
      ...row.map((cell, b) => correlations.at(a, b) - cell / Math.sqrt(row[a] * matrix[b][b])),
    ]);
    expect(errors.reduce((most, error) => Math.max(most, Math.abs(error)), 0)).toBeLessThan(1e-11);
  }
});

test("a partial correlation is that of the rows complete for it", () => {
  for (let seed = 0; seed < 30; seed++) {
    const random = new Random(seed);
    const table = randomColumns(random, 6, 120);
    for (const column of table.columns) for (let gap = 0; gap < 10 * (seed % 3); gap++) column[random.below(120)] = NaN;
    const [x, y, ...given] = random.shuffle([0, 1, 2, 3, 4, 5]).slice(0, 2 + random.below(4));
    const { matrix, total } = plainCovariance(
      [x, y, ...given].map((index) => table.columns[index]),
      table.weights,
    );
    const precision = inverse(new Matrix(matrix));
    const { r, rows } = Correlations.ofColumns(table).partial(x, y, given);
    expect(r).toBeCloseTo(-precision.get(0, 1) / Math.sqrt(precision.get(0, 0) * precision.get(1, 1)), 8);
    expect(rows).toBe(total);
  }
});

test("constant and determined columns have no partial correlation", () => {
  const { columns } = randomColumns(new Random(1), 3, 50);
  const sum = columns[0].map((value, row) => value + 2 * columns[1][row]);
  const correlations = Correlations.ofColumns({ columns: [...columns, sum, sum.map(() => 0.1)], rows: 50 });
  expect(correlations.isConstant(4)).toBe(true);
  expect(correlations.partial(4, 0, []).r).toBeNaN();
  expect(correlations.partial(3, 2, [0, 1]).r).toBeNaN();
  expect(correlations.partial(2, 3, [0, 1]).r).toBeNaN();
  expect(correlations.partial(2, 0, []).r).not.toBeNaN();
});

test("screening keeps every pair at the threshold, and none far below it", async () => {
  const table = randomColumns(new Random(2), 203, 300);
  table.columns[7] = table.columns[3].map((value) => -value);
  table.columns[9] = table.columns[9].map((_, row) => Number(row === 0));
  const { gram } = Correlations.ofColumns(table, {}, true);
  const pairs = table.columns.flatMap((_, a) =>
    Array.from({ length: a }, (__, b) => ({ a, b, size: Math.abs(gram.at(a, b)) })),
  );
  for (const { size: least } of [pairs[50], pairs[5000], pairs[20_000], { size: 1 - 1e-12 }]) {
    const { value } = await screenPairs(gram, least, {});
    expect(pairs.filter(({ a, b, size }) => (value[a].includes(b) ? size < least - 0.002 : size >= least))).toEqual([]);
  }
});
