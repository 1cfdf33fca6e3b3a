import { isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Random } from "../../../numeric/random.ts";
import { ByteScanner, countLines } from "./byte-scanner.ts";
import { Grid } from "./grid.ts";
import { forEachRecord, PLAIN_CSV } from "./records.ts";

const encode = (text) => new TextEncoder().encode(text);

function contents(grid) {
  const { rows, lines, cellCounts, filledCounts, surplus, strayQuoteRows } = grid;
  const columns = grid.columns.map((column) => column.finish(""));
  return { rows, lines, cellCounts, filledCounts, surplus, strayQuoteRows, columns };
}

function readAlike(text, dialect, mark, windowBytes) {
  const bytes = encode(text);
  const [scanned, split] = [0, 1].map(() => new Grid(3, countLines(bytes), mark));
  new ByteScanner(bytes, dialect, 1, scanned, windowBytes).readUpTo(bytes.length);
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
  "1.5e+999",
  "\t",
  "\n",
  "\r\n",
  "\r",
);
// Windows of a few bytes cut rows and quoted cells at every place.
const windows = fc.constantFrom(1, 7, undefined);
const scraps = fc
  .array(fc.oneof({ arbitrary: pieces, weight: 8 }, fc.constantFrom("\u00a0", "\v")), { maxLength: 5 })
  .map((parts) => parts.join(""));

test("the byte scanner reads well-formed text as Papa Parse does", () => {
  const rows = fc.array(fc.array(fc.tuple(scraps, fc.boolean()), { minLength: 1, maxLength: 4 }), { minLength: 1 });
  fc.assert(
    fc.property(
      rows,
      dialects,
      fc.constantFrom("\n", "\r\n", "\r"),
      windows,
      (table, [dialect, mark], lineEnd, window) => {
        const write = ([cell, isQuoted]) =>
          isQuoted || /[",;\t\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
        const text = table.map((row) => row.map(write).join(dialect.separators[0]) + lineEnd).join("");
        expect(readAlike(text, dialect, mark, window)).toBe(true);
      },
    ),
    { seed: 1, numRuns: 600 },
  );
});

test("the byte scanner and the general reader agree on malformed text too", () => {
  fc.assert(
    fc.property(
      fc.array(fc.oneof(pieces, fc.constantFrom('"', ",", "\n")), { maxLength: 30, size: "max" }),
      dialects,
      windows,
      (parts, [dialect, mark], window) => {
        expect(readAlike(parts.join(""), dialect, mark, window)).toBe(true);
      },
    ),
    { seed: 2, numRuns: 1500 },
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
  for (let index = 0; index < 10_000; index++) {
    const value = random.normal() * 10 ** (random.below(16) - 6);
    const whole = `${random.below(2) ? "-" : ""}${1 + random.below(9)}${digits(random.below(16))}`;
    // An odd multiple of half the spacing of doubles, written out in full, and its neighbours.
    const places = 1 + random.below(8);
    const tie = (2n ** 53n + 2n * BigInt(digits(15)) + 1n) * 5n ** BigInt(places) + BigInt(random.below(3) - 1);
    numerals.push(
      String(value),
      value.toFixed(random.below(9)),
      value.toExponential(1 + random.below(24)),
      `${whole}.${digits(1 + random.below(22))}`,
      `${whole}e${random.below(2) ? "+" : "-"}${random.below(40)}`,
      `${tie}e-${places}`,
    );
  }
  const bytes = encode(numerals.join("\n"));
  const grid = new Grid(1, numerals.length, ".");
  new ByteScanner(bytes, PLAIN_CSV, 1, grid).readUpTo(bytes.length);
  const { numbers } = grid.columns[0].finish("");
  expect(numerals.filter((numeral, row) => !Object.is(numbers[row], Number(numeral)))).toEqual([]);
});

test("keys keep their codes across blocks, whether they rise, repeat or come in any order", () => {
  const random = new Random(4);
  const rows = Array.from({ length: 20_000 }, (_, row) => {
    const rising = row === 15_000 ? "case-7" : row === 17_000 ? '"case-9\u00a0"' : `case-${row}`;
    return `${rising},a long label ${random.below(9000)},${row < 12_000 ? row / 8 : `v${row >> 3}`}\r\n`;
  });
  expect(readAlike(rows.join(""), PLAIN_CSV, ".")).toBe(true);
});
