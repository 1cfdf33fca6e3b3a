import { expect, test } from "vitest";
import { Random } from "../../numeric/random.ts";
import { textFile } from "../../testing/fixtures.ts";
import { importData } from "../import-data.ts";
import { bundleTables } from "./bundle.ts";
import { workbookFile } from "./testing/writers.ts";

function joinOf(texts: string[], keys: string[] = []) {
  const { file, join } = bundleTables(
    texts.map((text, index) => textFile(`${"abc"[index]}.csv`, text)),
    [{}],
  );
  return importData(file, { join: join.map((part, index) => ({ ...part, key: keys[index] })) });
}
const numbers = (data, name) => [...data.variables.find((variable) => variable.name === name).values];
const messages = (data) => data.warnings.map(({ message }) => message).join("\n");

test("three shuffled tables join to the rows that all of them have", async () => {
  const random = new Random(3);
  const ids = [0, 1, 2].map(() => random.shuffle(Array.from({ length: 200 }, (_, id) => id)).slice(0, 150));
  const data = await joinOf(
    ids.map((own, table) => `id,x${table}\n${own.map((id) => `k${id},${id + table + 0.5}`).join("\n")}`),
  );
  const shared = ids[0].filter((id) => ids[1].includes(id) && ids[2].includes(id));
  for (const table of [0, 1, 2]) expect(numbers(data, `x${table}`)).toEqual(shared.map((id) => id + table + 0.5));
  expect(messages(data)).toContain(`loses ${150 - shared.length} of the 150 rows of c.csv`);
  expect(data.variables[0].type).toBe("identifier");
});

test("one table may repeat identifiers, with a warning, and blank identifiers match nothing", async () => {
  const data = await joinOf(["id,x\n1,0.5\n2,1.5\n,2.5", "who,x\n2.0,7.5\n1.0,8.5\n2.0,9.5\n,3.5"], ["id", "who"]);
  expect([numbers(data, "x"), numbers(data, "x (b.csv)")]).toEqual([
    [1.5, 0.5, 1.5],
    [7.5, 8.5, 9.5],
  ]);
  expect(messages(data)).toContain('who of b.csv repeats "2"');
});

test("each table keeps its own decimal mark", async () => {
  const data = await joinOf(['id,x,y\na,"1,250",0.5\nb,"2,750",1.25', "id;u;v\na;1,250;0,5\nb;2,750;1,25"]);
  expect([numbers(data, "x"), numbers(data, "u")]).toEqual([
    [1250, 2750],
    [1.25, 2.75],
  ]);
});

test.each([
  ["duplicate-identifier", "id,x\na,1\na,2", "id,y\na,1\na,2"],
  ["empty-join", "id,x\na,1\nb,2", "id,y\nc,1\nd,2"],
  ["unknown-identifier", ",x\n1,1.5\n2,2.5", ",y\n1,3.5\n2,4.5"],
  ["unknown-identifier", "id,x\na,1\nb,2", "key,y\nc,1\nd,2"],
])("%s is named", async (code, ...texts) => {
  await expect(joinOf(texts)).rejects.toMatchObject({ code, message: expect.stringContaining("b.csv") });
});

test("two sheets of a workbook join, and the saved recipe gives the same data", async () => {
  const bytes = workbookFile({
    left: [
      ["id", "x"],
      ["a", 1.5],
      ["b", 2.5],
    ],
    right: [
      ["id", "y"],
      ["b", 3.5],
      ["a", 4.5],
    ],
  });
  const file = { name: "book.xlsx", bytes };
  const data = await importData(file, { join: [{ source: { sheet: "left" } }, { source: { sheet: "right" } }] });
  expect(numbers(data, "y")).toEqual([4.5, 3.5]);
  expect((await importData(file, JSON.parse(JSON.stringify(data.recipe)))).variables).toEqual(data.variables);
});

test("tables that share no column name are joined on first columns that hold the same identifiers", async () => {
  const data = await joinOf(["id,x\na,1.5\nb,2.5", "key,y\nb,7.5\na,3.5"]);
  expect(data.recipe?.join?.map(({ key }) => key)).toEqual(["id", "key"]);
  expect([...data.variables[2].values!]).toEqual([3.5, 7.5]);
});

test("row names without a heading identify rows too", async () => {
  expect(numbers(await joinOf([",x\np1,1.5\np2,2.5", ",y\np2,7.5\np1,3.5"]), "y")).toEqual([3.5, 7.5]);
});
