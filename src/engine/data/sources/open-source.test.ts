import { gzipSync, strToU8, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { WhenceError } from "../../errors.ts";
import { Random } from "../../numeric/random.ts";
import { labelNumbers, widenSingle } from "./columns.ts";
import { openSource } from "./open-source.ts";
import { parquetFile, PEOPLE, spssFile, sqliteFile, stataFile, workbookFile } from "./testing/writers.ts";

const open = (bytes, recipe?) => openSource({ name: "data.csv", bytes }, recipe);

/** The text, or each column's cells by name. */
async function contentOf(bytes, recipe?) {
  const source = await open(bytes, recipe);
  if (source.kind === "text") return new TextDecoder().decode(source.file.bytes);
  return Object.fromEntries(
    source.columns.map(({ name, values, states, codes }) => [
      name,
      codes
        ? Array.from(codes, (code) => states?.[code] ?? null)
        : Array.from(values ?? [], (value) => (Number.isNaN(value) ? null : value)),
    ]),
  );
}

const CSV = `a,b\n${Array.from({ length: 200 }, (_, row) => `${row},${(row * row) % 17}\n`).join("")}`;
const SHEET = [
  ["a", "b"],
  [1, 2],
  [3, "x"],
];
const TYPED = {
  sav: spssFile(0),
  "bytecode sav": spssFile(1),
  zsav: spssFile(2),
  "old dta": stataFile(114),
  "new dta": stataFile(118),
  parquet: parquetFile(),
  sqlite: await sqliteFile(),
};
const CHECKSUMMED = {
  gz: gzipSync(strToU8(CSV), { mtime: 0 }),
  zip: zipSync({ "a.csv": strToU8(CSV) }, { mtime: "2020-01-01" }),
  xlsx: workbookFile({ data: SHEET }),
};

test.each(Object.entries(TYPED))("%s is recognised under any name, also when gzipped", async (_, bytes) => {
  expect(await contentOf(bytes)).toEqual(PEOPLE);
  expect(await contentOf(gzipSync(bytes))).toEqual(PEOPLE);
});

test("text that begins like a binary format stays text", async () => {
  for (const text of ["PAR1,PAR2\n1,2\n", "PK,x\n1,2\n", "r\n1\n"]) expect(await contentOf(strToU8(text))).toBe(text);
});

describe("archives", () => {
  test("every stream of a concatenated gzip file is read", async () => {
    const random = new Random(1);
    const long = Array.from({ length: 30_000 }, () => random.uniform()).join("\n");
    const parts = [CSV, long, "", long, "end"];
    expect(await contentOf(Buffer.concat(parts.map((part) => gzipSync(strToU8(part)))))).toBe(parts.join(""));
  });

  test("the largest table is the default member, and any other can be chosen", async () => {
    const zip = zipSync({
      "README.txt": strToU8(CSV + CSV),
      "__MACOSX/._a": strToU8("x"),
      "a.csv": strToU8("a\n1\n"),
      "in/b.csv": strToU8(CSV),
    });
    expect(await open(zip)).toMatchObject({
      chosen: { member: "in/b.csv" },
      members: ["README.txt", "a.csv", "in/b.csv"],
    });
    expect(await contentOf(zip, { member: "a.csv" })).toBe("a\n1\n");
    await expect(open(zip, { member: "c.csv" })).rejects.toMatchObject({ code: "unknown-member" });
  });

  test("a declared size past the limit is refused, and a false one is not believed", async () => {
    const zip = Buffer.from(CHECKSUMMED.zip);
    const sizeAt = zip.indexOf("PK\x01\x02") + 24;
    zip.writeUInt32LE(3e9, sizeAt);
    await expect(open(zip)).rejects.toThrow(/unpacked archive size/);
    zip.writeUInt32LE(10, sizeAt);
    await expect(open(zip)).rejects.toMatchObject({ code: "damaged-file" });
  });
});

describe("workbooks", () => {
  test.each(["xlsx", "xls", "ods"] as const)("%s: the largest sheet is the default", async (type) => {
    const book = workbookFile({ about: [["Read me"]], blank: [], data: SHEET }, type);
    expect(await open(book)).toMatchObject({ chosen: { sheet: "data" }, sheets: ["about", "data"] });
    expect(await contentOf(book)).toBe("a\tb\n1\t2\n3\tx\n");
    expect(await contentOf(book, { sheet: "about" })).toBe("Read me\n");
  });

  test("dates, times, errors and awkward text keep their meaning", async () => {
    const formatted = (v, z) => ({ t: "n", v, z });
    const row = [
      formatted(43890, "d/m/yy"),
      formatted(43890.75, "m/d/yy h:mm"),
      formatted(0.5, "h:mm"),
      formatted(1.5, "[h]:mm"),
      formatted(0.456, "0%"),
      { t: "e", v: 7 },
      'a\t"b"',
      true,
    ];
    expect(await contentOf(workbookFile({ data: [row] }))).toBe(
      '2020-02-29\t2020-02-29 18:00:00\t12:00:00\t1.5\t0.456\t#DIV/0!\t"a\t""b"""\tTRUE\n',
    );
  });
});

describe("SQLite", () => {
  test("reads a chosen table or a query, with large integers exact", async () => {
    expect(await contentOf(TYPED.sqlite, { table: 'odd "name"' })).toEqual({ id: ["9007199254740993", "1"] });
    expect(
      await contentOf(TYPED.sqlite, { query: "-- tall\nSELECT height AS h FROM people WHERE height > 2;" }),
    ).toEqual({ h: [172, 99] });
  });

  test.each([
    "DELETE FROM people",
    "SELECT 1; DROP TABLE people",
    "WITH a AS (SELECT 1) DELETE FROM people RETURNING *",
    "SELECT nothing FROM people",
    "",
  ])("refuses %j", async (query) => {
    await expect(open(TYPED.sqlite, { query })).rejects.toMatchObject({ code: "bad-query" });
  });
});

test("Parquet dates, flags, large integers and infinities", async () => {
  const bytes = parquetFile({
    day: [new Date("2020-02-29"), null],
    flag: [true, false],
    id: [2n ** 60n + 1n, 2n],
    ratio: [Infinity, 0.5],
  });
  expect(await contentOf(bytes)).toEqual({
    day: ["2020-02-29", null],
    flag: ["true", "false"],
    id: ["1152921504606846977", "2"],
    ratio: [null, 0.5],
  });
  expect((await open(bytes)).notes).toEqual(["ratio: 1 cell with an infinite value is read as missing."]);
});

test("labels follow their codes, stay distinct, and do not turn a measurement into states", () => {
  const labels = new Map([
    [1, "low"],
    [3, "high"],
    [4, "high"],
  ]);
  expect(labelNumbers("x", Float64Array.of(4, 3, 2, 1), labels, []).states).toEqual([
    "low",
    "2",
    "high (3)",
    "high (4)",
  ]);
  const notes = [];
  const ages = Float64Array.from({ length: 100 }, (_, age) => age);
  expect(labelNumbers("age", ages, new Map([[99, "refused"]]), notes).states).toBeUndefined();
  expect(notes[0]).toContain('99 ("refused")');
});

test("single precision gives back the decimal that was typed", () => {
  for (const value of [5.8, -0.001234, 2710.349, 0]) expect(widenSingle(Math.fround(value))).toBe(value);
});

describe.each(Object.entries({ ...TYPED, ...CHECKSUMMED, xls: workbookFile({ data: SHEET }, "xls") }))(
  "damaged %s",
  (format, bytes) => {
    const outcomeOf = (damaged) =>
      contentOf(damaged).catch((error) => (error instanceof WhenceError ? "named error" : Promise.reject(error)));

    test("cut anywhere, it is refused or still whole", async () => {
      const whole = await contentOf(bytes);
      const random = new Random(7);
      for (let trial = 0; trial < 100; trial++) {
        const length = 20 + random.below(bytes.length - 20);
        // An old Stata file may end before its labels, which is told in a note.
        if (format === "old dta" && length === bytes.length - 71) continue;
        expect(["named error", whole], `cut at ${length}`).toContainEqual(await outcomeOf(bytes.subarray(0, length)));
      }
    });

    test("garbled, it is refused or keeps its rows", async () => {
      const whole = await contentOf(bytes);
      const random = new Random(11);
      const shapeOf = (content) =>
        content === "named error" || format in CHECKSUMMED
          ? content
          : typeof content === "string"
            ? "text"
            : Object.values<unknown[]>(content)[0].length;
      for (let trial = 0; trial < Number(process.env.WHENCE_FUZZ ?? 150); trial++) {
        const garbled = new Uint8Array(bytes);
        const start = 16 + random.below(bytes.length - 16);
        for (let index = start + random.below(6); index >= start; index--) garbled[index] = random.below(256);
        expect(["named error", shapeOf(whole)], `garbled at ${start}`).toContainEqual(
          shapeOf(await outcomeOf(garbled)),
        );
      }
    });
  },
);
