import { expect, test } from "vitest";
import type { Dataset } from "../data/dataset.ts";
import { importData } from "../data/import-data.ts";
import { textFile } from "../testing/fixtures.ts";
import { writeEdf, writeGdf } from "./gdf-writer.ts";
import { readNameLists, readRanges } from "./name-lists.ts";

const tabbed = (...lines: string[]) => lines.map((line) => `${line.replaceAll(" ", "\t")}\n`).join("");
const read = (text: string, name = "data.txt", recipe = {}) => importData(textFile(name, text), recipe);
const contents = ({ variables }: Dataset) =>
  variables.map(({ name, type, values, codes, states }) =>
    [
      name,
      type,
      ...(codes
        ? Array.from(codes, (code) => states![code] ?? "?")
        : Array.from(values!, (x) => (Number.isNaN(x) ? "?" : x))),
    ].join(" "),
  );

const GDF = tabbed(
  "# A comment",
  "$GDF 1.0",
  "$NA -99",
  "- @name a b c d",
  "- @type real ordinal categorical disc",
  "%name %time",
  "u1 1 1 3 x 0",
  "u1 10 2 1 y 1",
  "",
  "u2 2 -99 2 x 1",
  "u2 1 1 3 nan 0",
);
const COLUMNS = [
  "name subject u1 u1 u2 u2",
  "time time 1 10 2 1",
  "a continuous 1 2 ? 1",
  "b ordinal 3 1 2 3",
  "c discrete x y x ?",
  "d discrete 0 1 1 0",
];

test("GDF gives subjects, times and the four types, however it was saved", async () => {
  const quoted = GDF.replace(/^[^#\n].*/gm, (line) => line.replace(/[^\t]+/g, '"$&"'));
  for (const text of [
    GDF,
    `Experiment 4\n${GDF}`,
    `\uFEFF${GDF.replaceAll("\n", "\t\t\r\n")}`,
    GDF.replaceAll("\t", ";"),
    GDF.replaceAll("\t", "  "),
    quoted,
  ])
    expect(contents(await read(text))).toEqual(COLUMNS);
  const data = await read(GDF);
  expect(contents(await read(GDF, "data.txt", data.recipe))).toEqual(COLUMNS);
  expect((await read(GDF, "data.txt", { variables: { a: { type: "discrete" } } })).variables[2].type).toBe("discrete");
});

test("GDF may lie the other way", async () => {
  const text = tabbed("- @name u1 u1 u2 u2", "- @time 1 10 2 1", "%name %type", "a cont 1 2 NA 1", "b ordinal 3 1 2 3");
  expect(contents(await read(text))).toEqual(COLUMNS.slice(0, 4));
  const bare = tabbed("@name s1 s2 s3", "a 1 2 3", "b 4 5 4");
  expect(contents(await read(bare, "bare.gdf", { layout: { transpose: true } }))).toEqual([
    "name subject s1 s2 s3",
    "a continuous 1 2 3",
    "b continuous 4 5 4",
  ]);
});

test("in EDF the primary ID is the time", async () => {
  const text = "$Version,1.0\n@PrimaryKeyGroupID,1,2,1,2\n@SecondaryKeyGroupID,1,1,2,2\ng1,1,2,3,4\ng2,0.5,NA,1,2\n";
  const genes = ["g1 continuous 1 2 3 4", "g2 continuous 0.5 ? 1 2"];
  expect(contents(await read(text))).toEqual(["time time 1 2 1 2", "replicate subject 1 1 2 2", ...genes]);
  expect(contents(await read(text.slice(text.indexOf("g1")), "bare.edf"))).toEqual(genes);
  expect(contents(await read(`gene,a,b,c,d\n${text.slice(text.indexOf("g1"))}`, "named.edf"))).toEqual([
    "sample unused a b c d",
    ...genes,
  ]);
});

test("both formats read back what was written, awkward names and ordered labels included", async () => {
  const csv =
    'id,day,=1+1,#2,"a ""b""",__proto__\n#x,1,0.1,small,@y,1e-7\n#x,2,,large,$z,2\n%y,1,0.3,<tiny,@y,3\n%y,2,0.4,small,,4\n';
  const variables = {
    "=1+1": { type: "continuous" },
    id: { type: "subject" },
    day: { type: "time" },
    "#2": { type: "ordinal", order: ["small", "<tiny", "large"] },
  };
  const data = await read(csv, "a.csv", { variables, layout: { skipNotes: false } });
  const withoutKeyNames = (table: Dataset) =>
    contents(table)
      .map((line) => line.replace(/^\w+ (subject|time)/, "$1"))
      .sort();
  for (const text of [writeGdf(data), writeEdf(data)]) {
    const again = await read(text);
    expect(text).not.toMatch(/(^|\t)=/m);
    expect(withoutKeyNames(again)).toEqual(withoutKeyNames(data));
    expect(again.variables[3].states).toEqual(["small", "<tiny", "large"]);
  }
});

test.each([
  [GDF.replace("\ty\t1", "\ty"), "line 8: the row has 5 cells, but needs 6"],
  [GDF.replace("\ty\t1", "\ty\t1\t7"), "line 8: the row has 7 cells, but needs 6"],
  [GDF.replace("\tdisc", ""), "line 5: @type has 3 values, but @name on line 4 has 4"],
  [GDF.replace("real", "fuzzy"), 'line 5: "fuzzy", the type of a, is unknown'],
  [GDF.slice(0, GDF.indexOf("u1")), "line 6: the file ends before any data"],
])("a faulty GDF file is refused with its line (%#)", async (text, message) => {
  await expect(read(text)).rejects.toThrow(message);
});

test("a table whose header starts with @ is no GDF file", async () => {
  expect((await read("@type,@name,size\na,b,1\nc,d,2\n", "a.csv")).variables).toHaveLength(3);
});

test("ranges and lists of names are read, and a bad range names its line", () => {
  expect(readRanges(textFile("r.txt", "name;min;max\r\nmy gene;-1,5;2\r\n"))).toEqual([
    { name: "my gene", min: -1.5, max: 2 },
  ]);
  expect(() => readRanges(textFile("r.txt", "a\t0\t1\n\nb\t2\t1\n"))).toThrow("r.txt, line 3");
  expect(readNameLists(textFile("l.txt", "# twins\nu1\tu 2\nu3\t\n"))).toEqual([["u1", "u 2"], ["u3"]]);
});
