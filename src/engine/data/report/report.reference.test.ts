import { describe, expect, test } from "vitest";
import { hasReference, referenceFile, referenceJson } from "../../testing/reference.ts";
import { isModelled } from "../dataset.ts";
import { importData } from "../import-data.ts";
import { summarize } from "../summarize.ts";
import { importReport } from "./report.ts";

describe.skipIf(!hasReference)("the report of a real file", () => {
  test.each(referenceJson<{ file: string }[]>("real-files/expected.json", []))(
    "$file accounts for every cell",
    async ({ file }) => {
      const data = await importData(referenceFile(`real-files/${file}`));
      const { variables } = summarize(data);
      const report = importReport(data);
      const cells = report.variables.flatMap((variable, index) =>
        isModelled(variable) ? [variable.states.reduce((sum, { rows }) => sum + rows, variables[index].missing)] : [],
      );
      expect(new Set(cells)).toEqual(new Set([data.rows]));
      const cut = report.variables.filter(({ type }) => type === "continuous");
      expect(cut.filter(({ states }) => states.length < 2 || states.some(({ rows }) => rows === 0))).toEqual([]);
    },
  );
});
