import { expect, test } from "vitest";
import { textFile } from "../../../testing/fixtures.ts";
import { importData } from "../../import-data.ts";

const read = (text: string) => importData(textFile("t.csv", text));

test.each(["u,7.25", '"u","7.25"', '"u\nv",7.25', 'u,"7.25', "u,", '"u,1.5\nv,7.25'])(
  "a long table that ends in %j reads the same with and without a line end",
  async (last) => {
    const text = ["kind,x", ...Array.from({ length: 5000 }, (_, row) => `${"uvw"[row % 3]},${row}.5`), last].join("\n");
    const [bare, ended] = await Promise.all([read(text), read(`${text}\n`)]);
    expect(bare.rows).toBeGreaterThan(5000);
    expect(JSON.stringify([bare.variables, bare.facts])).toBe(JSON.stringify([ended.variables, ended.facts]));
  },
);

test.each([
  ["units,ng,ng,ng", 3],
  ["Unit,reads,reads,reads", 3],
  ["text,mg/L,mg/L,mg/L", 3],
  [",kg,1,m s-1", 3],
  [",%,%,%", 3],
  ["s0,ND,ND,ND", 4],
  ["s0,1,1,1", 4],
  ["s0,-,-,-", 4],
])("with %s under the names, there are %i rows", async (second, rows) => {
  expect((await read(`id,a,b,c\n${second}\ns1,1.5,2,3\ns2,2.5,3,1\ns3,3.5,1,2\n`)).rows).toBe(rows);
});
