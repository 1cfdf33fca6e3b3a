import { expect, test } from "vitest";
import { arc } from "../../../graph/graph.ts";
import { Random } from "../../../numeric/random.ts";
import { continuous, discrete, tableOf } from "../../testing/samples.ts";
import { curvedTable } from "../testing/series.ts";
import { edgeViewOf } from "./edge-view.ts";
import { fitSplines } from "./network.ts";
import { compareGroups, sampleTables } from "./tables.ts";

const cellsOf = (text: string) =>
  text
    .trimEnd()
    .split("\n")
    .map((line) => line.split("\t"));
const mean = (values: number[]) => values.reduce((a, b) => a + b) / values.length;

test("a fitted curve is the true one, less its mean", async () => {
  const data = curvedTable(2000);
  const fit = await fitSplines(data, { nodes: ["U"], edges: [arc("X", "U"), arc("W", "U")] });
  const centre = mean([...data.variables[1].values!].map((x) => x * x));
  const inside = edgeViewOf(fit.edges[0]).curve!.filter(([x]) => Math.abs(x) < 2);
  expect(Math.max(...inside.map(([x, y]) => Math.abs(y - (x * x - centre))))).toBeLessThan(0.1);
  expect(fit.nodes[0].regression!.noise).toBeCloseTo(0.4, 1);
});

test("a discrete parent's score, shifts and tables have their closed forms", async () => {
  // The centred indicators are ±c with cᵀc = 1, so H = [[2, −1], [−1, 2]], each shift is ∓4/3, and Q = 20 − 32/3.
  const data = tableOf(discrete("D", [0, 0, 1, 1]), continuous("Y", [1, 3, 5, 7]), discrete("E", [0, 0, 1, 0]));
  const fit = await fitSplines(data, { nodes: ["Y", "E"], edges: [arc("D", "Y"), arc("D", "E")] });
  expect(fit.nodes[0].score).toBeCloseTo(3 * (Math.log((2 * Math.PI * (28 / 3)) / 3) + 1) + Math.log(3), 10);
  // BDeu by the chain rule: ½ · (1¼ / 1½) for the first level, and ½ · (¼ / 1½) for the second.
  expect(fit.nodes[1].score).toBeCloseTo(-2 * Math.log((0.5 * 1.25 * 0.5 * 0.25) / 1.5 ** 2), 10);

  const tables = sampleTables(fit);
  const residuals = [-5 / 3, 1 / 3, -1 / 3, 5 / 3];
  const variance = mean(residuals.map((e) => e * e));
  const probabilities = [0.9, 0.9, 0.5, 0.5];
  const expected = {
    "PR.Y": [
      [-3, -1, 1, 3],
      [NaN, NaN, NaN, NaN],
    ],
    LL: [
      residuals.map((e) => -0.5 * Math.log(2 * Math.PI * variance) - (e * e) / (2 * variance)),
      probabilities.map(Math.log),
    ],
    Z: [residuals.map((e) => e / Math.sqrt(variance)), [NaN, NaN, NaN, NaN]],
    D: [residuals.map((e) => (e * e) / variance), probabilities.map((p) => -2 * Math.log(p))],
  };
  const rounded = (rows: (string | number)[][]) => rows.map((row) => row.map((cell) => Number(cell).toFixed(9)));
  for (const name of ["PR.Y", "LL", "Z", "D"] as const)
    expect(rounded(cellsOf(tables[name]))).toEqual(rounded(expected[name]));
  expect(tables.X).toBe("s0\ts0\ts1\ts1\n".repeat(2));
  expect(tables.Y).toBe("1\t3\t5\t7\ns0\ts0\ts1\ts0\n");
});

test("groups differ on the edge whose cause differs, counting rows of the whole table", async () => {
  const random = new Random(1);
  const rows = Array.from({ length: 600 }, (_, row) => row);
  const x = rows.map((row) => (row < 300 ? 2 : 0) + 0.5 * random.normal());
  const w = rows.map(() => random.normal());
  const y = rows.map((row) => x[row] ** 2 + w[row] + 0.2 * random.normal());
  const isTest = Uint8Array.from(rows, (row) => Number(row < 100));
  const data = { ...tableOf(continuous("X", x), continuous("W", w), continuous("Y", y)), isTest };
  const fit = await fitSplines(data, { nodes: ["Y"], edges: [arc("W", "Y"), arc("X", "Y")] });
  const [large, small] = compareGroups(fit, rows.slice(0, 300), rows.slice(300));
  const squares = x.map((value) => value ** 2);
  expect(large.from).toBe("X");
  expect(large.difference).toBeCloseTo(mean(squares.slice(100, 300)) - mean(squares.slice(300)), 1);
  expect(small.difference).toBeLessThan(0.25);
  expect(() => compareGroups(fit, [0], [500])).toThrow("first group has no modelled sample");
});
