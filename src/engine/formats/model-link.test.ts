import { expect, test } from "vitest";
import { Random } from "../numeric/random.ts";
import { readModelLink, writeModelLink } from "./model-link.ts";

const coin = (name: string, heads: number) => ({
  name,
  states: ["頭", "tails"],
  parents: [],
  table: Float64Array.of(heads, 1 - heads),
});
const model = {
  name: "Coins",
  network: { name: "Coins", nodes: [coin("__proto__", 1 / 3), { ...coin("B", 0.5), values: [1, 0] }] },
  evidence: JSON.parse('{"__proto__": "頭"}'),
  interventions: { B: "tails" },
  monitors: { view: "board" as const, places: [{ node: "B", x: 3, y: 4 }] },
  inference: { algorithm: "sampling" as const, samples: 500 },
  temporalLinks: [{ previous: "__proto__", current: "B" }],
  lastStep: 7,
};

test("a link gives back the model to the last digit, and nothing else of its record", () => {
  const text = writeModelLink({ ...model, datasetId: "secret" } as typeof model);
  expect(text).toMatch(/^1\.[\w-]+$/);
  expect(readModelLink(text)).toEqual(model);
  expect(Object.keys(readModelLink(`${text}).`).evidence!)).toEqual(["__proto__"]);
});

test("a cut link, a newer one and too large a model are each refused", () => {
  const text = writeModelLink(model);
  for (const length of [0, 2, 30, text.length - 3])
    expect(() => readModelLink(text.slice(0, length))).toThrow(/cut short/);
  expect(() => readModelLink(`2${text.slice(1)}`)).toThrow(/newer Whence/);
  const random = new Random(1);
  const nodes = Array.from({ length: 2000 }, (_, index) => coin(`C${index}`, Math.abs(Math.sin(random.normal()))));
  expect(() => writeModelLink({ name: "Many", network: { name: "Many", nodes } })).toThrow(/limit on link length/);
});
