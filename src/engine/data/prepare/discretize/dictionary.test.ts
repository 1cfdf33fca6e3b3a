import { expect, test } from "vitest";
import { textFile } from "../../../testing/fixtures.ts";
import { labels, numbers, tableOf } from "../testing/tables.ts";
import { withStates } from "../with-states.ts";
import { readDiscretizations, writeDiscretizations } from "./dictionary.ts";

const variables = [numbers("Price", []), numbers("Net income", []), numbers("Age", []), labels("The outcome", [])];
const read = (text: string) => readDiscretizations(textFile("cuts.txt", text), variables);
const TEXT =
  "Price=MANUAL 25000 45000\nNet\\ income=KMEANS 4 log zeros minWeight=0.02\nAge\tTREE 3 target=The\\ outcome\n";

test("reads thresholds, methods and options", () => {
  expect([...read(TEXT).discretizations]).toEqual([
    ["Price", { method: "manual", thresholds: [25000, 45000] }],
    ["Net income", { method: "k-means", intervals: 4, log: true, isolateZeros: true, minWeight: 0.02 }],
    ["Age", { method: "tree", intervals: 3, target: "The outcome" }],
  ]);
});

test("a file saved as UTF-16 with CRLF and stray blanks reads the same", () => {
  const bytes = new Uint8Array(
    Buffer.from(`\ufeff\r\n${TEXT.replace("=M", " = M").replaceAll("\n", "  \r\n ")}`, "utf16le"),
  );
  expect(readDiscretizations({ name: "cuts.txt", bytes }, variables)).toEqual(read(TEXT));
});

test("keeps the good lines, lets the last win, and names each bad one", () => {
  const lines = [
    "Age=MANUAL 1",
    "Age_n=MANUAL 2",
    "Age=MANUAL 3 2",
    "Age=MANUAL 1,5",
    "Age=MAGIC",
    "Age=KMEANS 1",
    "Age=TREE 3",
    "Age=KMEANS 3 fast",
    "Size=MANUAL 1",
    "The\\ outcome=MANUAL 1",
    "Age",
  ];
  const { discretizations, problems } = read(lines.join("\n"));
  expect([...discretizations]).toEqual([["Age", { method: "manual", thresholds: [2] }]]);
  const causes = [
    "larger than",
    '"1,5"',
    '"MAGIC"',
    "from 2 to",
    "needs a target",
    '"fast"',
    '"Size"',
    "not continuous",
    "equals sign",
  ];
  expect(problems).toEqual(
    causes.map((cause, index) => ({ line: index + 3, message: expect.stringContaining(cause) })),
  );
});

test("a file with no usable line is refused", () => {
  expect(() => read("a,b\n1,2")).toThrow(
    expect.objectContaining({ code: "invalid-dictionary", message: expect.stringContaining("cuts.txt, line 1") }),
  );
  expect(() => read("")).toThrow("cuts.txt is empty");
});

test("what is written reads back exactly, whatever the names", () => {
  const names = ["a b=c", "__proto__", "=1+1", "-x", "'-x", "back\\name", "two\nlines", "<img src=x>", "é\tü"];
  const data = tableOf(
    names.map((name, index) =>
      numbers(
        name,
        [1, 2, 7, 20].map((value) => value / (index + 3)),
      ),
    ),
  );
  const text = writeDiscretizations(data);
  expect(text).not.toMatch(/^[=+\-@]/m);
  expect([...readDiscretizations(textFile("cuts.txt", text), data.variables).discretizations]).toEqual(
    withStates(data).variables.map(({ name, thresholds }) => [name, { method: "manual", thresholds }]),
  );
});
