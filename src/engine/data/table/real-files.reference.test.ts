import { describe, expect, test } from "vitest";
import { hasReference, referenceFile, referenceJson } from "../../testing/reference.ts";
import { importData } from "../import-data.ts";
import { summarize } from "../summarize.ts";

const entries = referenceJson("real-files/expected.json", []);
const texts = entries.filter((entry) => entry.format === "text");
const open = (name, recipe?) => importData(referenceFile(`real-files/${name}`), recipe);
const typesOf = (data) => Object.fromEntries(data.variables.map(({ name, type }) => [name, type]));

describe.skipIf(!hasReference)("real files, with no recipe", () => {
  test.each(entries)("$file has the right cells", async (entry) => {
    const data = await open(entry.file);
    const { rows, variables } = summarize(data);
    expect([rows, variables.length]).toEqual([entry.rows, entry.columns]);
    expect(data.facts.codes.reduce((sum, { count }) => sum + count, 0)).toBe(entry.missingCells);
    const written = (column) => data.facts.repairedNames.find((name) => name.column === column)?.original;
    const names = variables.slice(0, 5).map(({ name }, column) => written(column) ?? name);
    expect(names).toEqual(entry.firstNames ?? ["N0", "N1", "N2", "N3", "N4"]);
    for (const { column, count, mean } of entry.means) {
      expect(rows - variables[column - 1].missing).toBe(count);
      expect(Math.abs(variables[column - 1].mean / mean - 1)).toBeLessThan(entry.format === "dta" ? 1e-6 : 1e-9);
    }
  });

  test.each(texts)("$file has the right layout", async (entry) => {
    const { recipe, facts, checksum, variables } = await open(entry.file);
    expect(recipe.text.encoding).toBe(entry.encoding);
    expect(recipe.text.separators).toEqual(entry.delimiter === "whitespace" ? [" ", "\t"] : [entry.delimiter]);
    expect(recipe.decimalMark).toBe(entry.decimal);
    expect(recipe.layout.rowNames).toBe(entry.headerOneShort);
    const { extraHeaderLines, firstDataLine, lastDataLine } = entry;
    expect(facts).toMatchObject({
      headerLine: entry.headerLine ?? undefined,
      extraHeaderLines,
      firstDataLine,
      lastDataLine,
    });
    const inside = facts.skippedLines.filter(({ firstLine }) => firstLine > firstDataLine && firstLine < lastDataLine);
    expect(inside.map(({ firstLine }) => firstLine)).toEqual(entry.skippedLines);
    const codes = facts.codes.filter(({ count }) => count > 0).map(({ code }) => code);
    expect(new Set(codes)).toEqual(new Set(entry.missingCodes));

    const again = await open(entry.file, JSON.parse(JSON.stringify(recipe)));
    expect(again.checksum).toBe(checksum);
    expect(again.variables).toEqual(variables);
    expect(again.recipe).toEqual(recipe);
  });

  test("labels, dates and panels get their types", async () => {
    expect(typesOf(await open("gapminder-decimal-comma.txt"))).toMatchObject({ country: "subject", year: "time" });
    expect(typesOf(await open("mpg-r-write-table.txt"))).toMatchObject({ N0: "identifier", cyl: "discrete" });
    expect(typesOf(await open("bitcoin-pandas-index.csv"))).toMatchObject({ N0: "identifier", Date: "time" });
    expect(typesOf(await open("flux-tower-9999.csv"))).toMatchObject({
      TIMESTAMP_START: "time",
      TIMESTAMP_END: "identifier",
    });
  });

  test("a lost comma and identical columns are reported", async () => {
    const fires = await open("forest-fires-two-blocks.csv");
    expect(fires.warnings.find(({ code }) => code === "short-rows").message).toContain("line 170");
    expect(fires.variables.at(-1).states).toEqual(["fire", "not fire"]);
    const { warnings } = await open("bitcoin-pandas-index.csv");
    expect(warnings.filter(({ code }) => code === "duplicate-columns")).toHaveLength(2);
  });

  test("the gene table transposes", async () => {
    const data = await open("gene-expression-transposed.csv", { layout: { transpose: true } });
    expect([data.rows, data.variables.length]).toEqual([28, 31]);
    expect(data.variables[1]).toMatchObject({ name: "1005_at", type: "continuous" });
    expect(data.variables[1].values[1]).toBe(195.08);
  });
});
