import { expect, test } from "vitest";
import { importData } from "../import-data.ts";
import { panelOf } from "../panel/panel.ts";
import { npyBytes } from "./testing/npy.ts";

const read = (bytes: Uint8Array) => importData({ name: "array.npy", bytes });
const CELLS = [1, 2, 3, 4, 6, 5, 9, 8, 7, 12, 11, 13];

test.each(["<f8", ">f8", "<f4", "<i2"] as const)("an array of %s is subjects × times × variables", async (type) => {
  const data = await read(npyBytes([2, 3, 2], CELLS, { type }));
  expect(data.variables.map(({ name }) => name)).toEqual(["Var0", "Var1", "RID", "Year"]);
  expect(panelOf(data)).toMatchObject({ subjects: ["0", "1"], times: 3, values: Float64Array.from(CELLS) });
});

test("Fortran order gives the same panel, and NaN is missing", async () => {
  const data = await read(npyBytes([2, 3, 2], [1, 9, 3, 7, 6, 11, 2, 8, NaN, 12, 5, 13], { isFortran: true }));
  expect([...panelOf(data).values]).toEqual(CELLS.with(3, NaN));
});

test("two dimensions are a plain table", async () => {
  const { variables } = await read(npyBytes([6, 2], CELLS));
  expect(variables.map(({ values }) => values?.[1])).toEqual([3, 4]);
});

test("other arrays are refused with the reason", async () => {
  await expect(read(npyBytes([12], CELLS))).rejects.toThrow("has the shape (12)");
  await expect(read(npyBytes([2, 3, 2], CELLS, { type: "|O" }))).rejects.toThrow("astype(float)");
  await expect(read(npyBytes([2, 3, 2], CELLS.slice(1)))).rejects.toThrow("cut short");
  await expect(read(npyBytes([1e6, 1e3, 9], CELLS))).rejects.toThrow("limit on cell count");
});
