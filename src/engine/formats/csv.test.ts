import fc from "fast-check";
import { expect, test } from "vitest";
import { guardFormula, unguardFormula, writeCsv } from "./csv.ts";

test("formulas are guarded, and numbers are left alone", () => {
  expect(writeCsv([["=1+1", "@SUM(A1)", "-2.5", -3, NaN, "a,b"]])).toBe(`'=1+1,'@SUM(A1),-2.5,-3,,"a,b"\n`);
});

test("guarding can be undone for any text", () => {
  const text = fc.string({ unit: fc.constantFrom("'", "=", "-", "1", "a", "\t") });
  fc.assert(
    fc.property(text, (cell) => {
      expect(unguardFormula(guardFormula(cell))).toBe(cell);
    }),
    { seed: 1 },
  );
});
