import { isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Random } from "../../../numeric/random.ts";
import { ByteScanner } from "./byte-scanner.ts";
import { Grid } from "./grid.ts";
import { countLines } from "./lines.ts";
import { NumeralScanner } from "./numeral-scanner.ts";
import { forEachRecord, PLAIN_CSV } from "./records.ts";

const encode = (text) => new TextEncoder().encode(text);

function contents(grid) {
  const { rows, lines, cellCounts, filledCounts, surplus, strayQuoteRows } = grid;
  const columns = grid.columns.map((column) => column.finish(""));
  return { rows, lines, cellCounts, filledCounts, surplus, strayQuoteRows, columns };
}

function readAlike(text, dialect, mark) {
  const bytes = encode(text);
  const [scanned, split] = [0, 1].map(() => new Grid(3, countLines(bytes), mark));
  new ByteScanner(bytes, dialect, 1, scanned).readUpTo(bytes.length);
  forEachRecord(text, dialect, 1, (record) => split.addRecord(record));
  // Vitest's own comparison is slow on typed arrays.
  return isDeepStrictEqual(contents(scanned), contents(split));
}

const dialects = fc.constantFrom(
  [PLAIN_CSV, "."],
  [{ ...PLAIN_CSV, separators: [";"] }, ","],
  [{ ...PLAIN_CSV, separators: ["\t"] }, "."],
  [{ ...PLAIN_CSV, separators: [";", "\t"] }, "."],
  [{ ...PLAIN_CSV, separators: [";"], mergeIdentical: true }, "."],
  [{ ...PLAIN_CSV, separators: [" ", "\t"], mergeIdentical: true, mergeDifferent: true }, "."],
);
const pieces = fc.constantFrom(
  ...`1 0 25 007 - . e E5 e-3 a é 日 NA ' = 1234567890123456 , ; "`.split(" "),
  " ",
  "\t",
  "\n",
  "\r\n",
  "\r",
);
const scraps = fc.array(pieces, { maxLength: 5 }).map((parts) => parts.join(""));

test("the byte scanner reads well-formed text as Papa Parse does", () => {
  const rows = fc.array(fc.array(fc.tuple(scraps, fc.boolean()), { minLength: 1, maxLength: 4 }), { minLength: 1 });
  fc.assert(
    fc.property(rows, dialects, fc.constantFrom("\n", "\r\n", "\r"), (table, [dialect, mark], lineEnd) => {
      const write = ([cell, isQuoted]) =>
        isQuoted || /[",;\t\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
      const text = table.map((row) => row.map(write).join(dialect.separators[0]) + lineEnd).join("");
      expect(readAlike(text, dialect, mark)).toBe(true);
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test("the byte scanner and the general reader agree on malformed text too", () => {
  fc.assert(
    fc.property(
      fc.array(fc.oneof(pieces, fc.constantFrom('"', ",", "\n")), { maxLength: 30, size: "max" }),
      dialects,
      (parts, [dialect, mark]) => {
        expect(readAlike(`${parts.join("")}\n`, dialect, mark)).toBe(true);
      },
    ),
    { seed: 2, numRuns: 3000 },
  );
});

test("scanned numerals are the correctly rounded doubles", () => {
  const random = new Random(3);
  const digits = (count) => Array.from({ length: count }, () => random.below(10)).join("");
  // Halfway between two doubles, where a double rounding would go wrong.
  const numerals = [
    "9007199254740993.0",
    "9007199254740993.0000001",
    "4503599627370496.5",
    "4503599627370497.5",
    "-0.0",
  ];
  for (let index = 0; index < 20_000; index++) {
    const value = random.normal() * 10 ** (random.below(16) - 6);
    numerals.push(
      String(value),
      value.toExponential(18),
      `${1 + random.below(9)}${digits(random.below(8))}.${digits(1 + random.below(17))}`,
    );
  }
  const scanned = numerals.flatMap((numeral) => {
    const scanner = new NumeralScanner(encode(`${numeral}\n`), ".");
    return scanner.scan(0) === numeral.length ? [[numeral, scanner.value]] : [];
  });
  expect(scanned.filter(([numeral, value]) => !Object.is(value, Number(numeral)))).toEqual([]);
  expect(scanned.length).toBeGreaterThan(0.8 * numerals.length);
});
