import { expect, test } from "vitest";
import { Random } from "../../numeric/random.ts";
import { importData } from "../import-data.ts";

const WORDS = [
  "red",
  "dark blue",
  "a,b",
  "x;y",
  'say "hi"',
  "it's",
  "two\nlines",
  "Zoë",
  "None",
  "TRUE",
  "<b>",
  "=1+1",
  "__proto__",
  "a|b",
];

function randomTable(random, rows) {
  return Array.from({ length: 2 + random.below(6) }, (_, index) => {
    const kind = index === 1 ? random.below(2) : random.below(3);
    const words = random.shuffle([...WORDS]).slice(0, 2 + random.below(3));
    const draw = [
      () => Number((random.normal() * 50).toFixed(1 + random.below(5))) || 0.5,
      () => 1000 + random.below(900_000),
      (row) => words[row < 2 ? row : random.below(words.length)],
    ][kind];
    const cells = Array.from({ length: rows }, (_, row) =>
      index !== 1 && row > 3 && random.uniform() < 0.1 ? null : draw(row),
    );
    return { name: `${["rate", "size é", "a, b", "kind"][random.below(4)]} ${index}`, cells };
  });
}

function randomFile(random, columns) {
  const pick = (...options) => options[random.below(options.length)];
  const separator = pick(",", ";", "\t", "|", " ");
  const mark = separator === "," ? "." : pick(".", ",");
  const missing = separator === " " ? pick("NA", "?") : pick("", "NA", "?", "*", "N/A");
  const [quotesAll, padding] = [pick(false, false, true), separator === "\t" ? "" : pick("", "", " ")];
  const quote = (text) =>
    quotesAll || /["\n]/.test(text) || text.includes(separator) ? `"${text.replaceAll('"', '""')}"` : text;
  const write = (cell) =>
    quote(cell === null ? missing : typeof cell === "number" ? String(cell).replace(".", mark) : cell);
  const line = (cells) => cells.map(write).join(separator + padding);
  const lines = [
    ...pick([], [], ["Survey"], ["# made by a logger", "# version 2", ""], ["Results, first wave", ""]),
    line(columns.map(({ name }) => name)),
    ...columns[0].cells.map((_, row) => line(columns.map(({ cells }) => cells[row]))),
    ...pick([], [""], ["", ""], ["", "Source: our own count"]),
  ];
  const text = lines.join(pick("\n", "\r\n", "\r"));
  const bytes = pick(
    () => Buffer.from(text),
    () => Buffer.from(`\ufeff${text}`),
    () => Buffer.from(`\ufeff${text}`, "utf16le"),
    () => Buffer.from(text, "utf16le").swap16(),
    () => Buffer.from(text, "latin1"),
  )();
  return { file: { name: "random.csv", bytes }, text };
}

test("random tables in random dialects read back equal, with no recipe and with the resolved one", async () => {
  for (let seed = 0; seed < 150; seed++) {
    const random = new Random(seed);
    const columns = randomTable(random, seed % 30 === 0 ? 1500 : 8 + random.below(30));
    const { file, text } = randomFile(random, columns);
    const data = await importData(file);
    const read = data.variables.map(({ name, values, states, codes }) => ({
      name,
      cells: values
        ? Array.from(values, (value) => (Number.isNaN(value) ? null : value))
        : Array.from(codes, (code) => states[code] ?? null),
    }));
    expect(read, `seed ${seed}:\n${text.slice(0, 600)}`).toEqual(columns);
    expect((await importData(file, JSON.parse(JSON.stringify(data.recipe)))).variables).toEqual(data.variables);
  }
});
