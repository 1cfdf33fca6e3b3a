import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import { decodeText } from "../../../formats/text.ts";
import { hasReference, referenceFile, referenceJson } from "../../../testing/reference.ts";
import { prepare } from "../prepare.ts";
import { numbers, tableOf } from "../testing/tables.ts";

interface Case {
  file: string;
  column: string;
  k: number;
  r2: number;
  counts: number[];
}

const cases = referenceJson<{ discretization: Case[] }>("bnlearn/cases.json", { discretization: [] }).discretization;

describe.skipIf(!hasReference)("R2-GenOpt reaches the optimum", () => {
  test.each(cases)("$column of $file in $k intervals", ({ file, column, k, r2, counts }) => {
    const text = decodeText(referenceFile(`bnlearn/${file}`));
    const rows = Papa.parse<Record<string, string>>(text, { header: true, skipEmptyLines: true }).data;
    const data = tableOf([
      numbers(
        "X",
        rows.map((row) => Number.parseFloat(row[column])),
      ),
    ]);
    const reached = (minWeight?: number) =>
      prepare(data, { variables: { X: { discretization: { method: "r2-genopt", intervals: k, minWeight } } } })
        .variables[0].discretization!.r2!;
    expect(Math.abs(reached(0) - r2)).toBeLessThan(1e-9);
    // The default minimum weight changes the answer only where the optimum has an interval under 1%.
    expect(Math.abs(reached() - r2) < 1e-9).toBe(Math.min(...counts) >= 0.01 * counts.reduce((a, b) => a + b));
  });
});
