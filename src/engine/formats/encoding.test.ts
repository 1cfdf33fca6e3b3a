import { isUtf8 } from "node:buffer";
import fc from "fast-check";
import { expect, test } from "vitest";
import { decodesAs } from "./encoding.ts";

test("UTF-8 is told from other bytes as the platform tells it", () => {
  const edges = [0x41, 0x7f, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc1, 0xc2, 0xdf, 0xe0, 0xed, 0xef, 0xf0, 0xf4, 0xf5];
  fc.assert(
    fc.property(fc.nat(17), fc.array(fc.constantFrom(...edges), { maxLength: 4 }), (lead, tail) => {
      const bytes = Uint8Array.from([...Array(lead).fill(0x41), ...tail]);
      expect(decodesAs(bytes, "utf-8")).toBe(isUtf8(bytes));
    }),
    { seed: 1, numRuns: 10_000 },
  );
});
