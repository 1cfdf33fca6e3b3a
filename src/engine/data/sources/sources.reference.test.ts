import { describe, expect, test } from "vitest";
import { hasReference, referenceFile, referenceJson } from "../../testing/reference.ts";
import { importData, summarize } from "../index.ts";

interface Expected {
  file: string;
  format: string;
  rows: number;
  columns: number;
  firstNames: string[];
  missingCells: number;
  means: { column: number; mean: number }[];
}

const expected = referenceJson<Expected[]>("real-files/expected.json", []);
const binaries = expected.filter(({ format }) => ["xlsx", "sav", "dta"].includes(format));

describe.skipIf(!hasReference)("binary files as people save them", () => {
  test.each(binaries)("$file reads right with no recipe, under any name", async ({ file, format, ...facts }) => {
    const { rows, variables } = summarize(
      await importData({ ...referenceFile(`real-files/${file}`), name: "data.csv" }),
    );
    expect([rows, variables.length]).toEqual([facts.rows, facts.columns]);
    expect(variables.slice(0, 5).map(({ name }) => name)).toEqual(facts.firstNames);
    expect(variables.reduce((sum, { missing }) => sum + missing, 0)).toBe(facts.missingCells);
    for (const { column, mean } of facts.means)
      expect(Math.abs(variables[column - 1].mean! / mean - 1)).toBeLessThan(format === "dta" ? 1e-6 : 1e-9);
  });

  test("SPSS value labels become states", async () => {
    const { variables } = summarize(await importData(referenceFile("real-files/iris.sav")));
    expect(variables[4].states).toEqual(["setosa", "versicolor", "virginica"]);
  });
});
