import fc from "fast-check";
import { strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { WhenceError } from "../errors.ts";
import { readProjectArchive, writeProjectArchive } from "./project-archive.ts";

const item = { id: "a-1", kind: "run", name: "Run", createdAt: 1 };
const fileOf = async (content: unknown) => {
  const items = [{ ...item, content }];
  const blob = await writeProjectArchive({ formatVersion: 1, name: "P", view: { tab: "graph" }, items });
  return { name: "p.whence", bytes: new Uint8Array(await blob.arrayBuffer()) };
};
const roundTrip = async (content: unknown) =>
  Reflect.get(readProjectArchive(await fileOf(content), 1).items[0], "content");

test("any plain data comes back equal, with names that look like tags", async () => {
  const key = fc.oneof(fc.string(), fc.constantFrom("$number", "$blob", "$entries", "__proto__", "constructor "));
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.double().map((number) => number + 0),
      fc.string({ unit: "binary" }),
      fc.float64Array(),
      fc.int32Array(),
      fc.array(fc.option(tie("value"), { nil: undefined }), { maxLength: 3 }),
      fc.dictionary(key, tie("value"), { maxKeys: 3, noNullPrototype: true }),
    ),
  }));
  await fc.assert(
    fc.asyncProperty(value, async (content) => {
      expect(await roundTrip(content)).toEqual(content);
    }),
    { seed: 1, numRuns: 150 },
  );
});

test("source bytes and a view into a larger array are kept exactly", async () => {
  const [blob, part] = await roundTrip([new Blob(["a,b\n1,2"]), Float64Array.of(1, 2, 3).subarray(1)]);
  expect([await blob.text(), part]).toEqual(["a,b\n1,2", Float64Array.of(2, 3)]);
});

test("a newer format is refused, whatever else has changed in it", () => {
  const bytes = zipSync({ "whence.json": strToU8('{"formatVersion": 7}') });
  expect(() => readProjectArchive({ name: "new.whence", bytes }, 1)).toThrow(/new.whence was saved by a newer Whence/);
});

test("a cut or garbled file is named as damaged, or else reads the same", async () => {
  const file = await fileOf(Float64Array.of(1, 2, 3));
  const whole = readProjectArchive(file, 1);
  expect(() => readProjectArchive({ ...file, bytes: file.bytes.subarray(0, 200) }, 1)).toThrow(/p.whence/);
  for (let at = 0; at < file.bytes.length; at += 3) {
    let outcome;
    try {
      outcome = readProjectArchive({ ...file, bytes: file.bytes.with(at, file.bytes[at] ^ 0x55) }, 1);
    } catch (error) {
      outcome = error instanceof WhenceError ? "refused" : error;
    }
    expect([whole, "refused"]).toContainEqual(outcome);
  }
});
