import { expect, test } from "vitest";
import { Kept } from "./kept.ts";

test("a value stays with its owner, unseen, and never passes to a copy", () => {
  const kept = new Kept<object, string>();
  const [owner, frozen] = [{ name: "a" }, Object.freeze({})];
  kept.set(owner, "first");
  kept.set(frozen, "cold");
  const copies = [{ ...owner }, Object.create(owner), Object.create(null, Object.getOwnPropertyDescriptors(owner))];
  for (const copy of copies) {
    expect(kept.get(copy)).toBeUndefined();
    kept.set(copy, "second");
    expect(kept.get(copy)).toBe("second");
  }
  expect([kept.get(owner), kept.get(frozen)]).toEqual(["first", "cold"]);
  expect(structuredClone(owner)).toEqual({ name: "a" });
});
