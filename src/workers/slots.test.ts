import { expect, test } from "vitest";
import { Slots } from "./slots.ts";

test("work waits its turn, and work aborted while waiting never starts", async () => {
  const slots = new Slots(1);
  const started: string[] = [];
  let finishFirst!: () => void;
  const controller = new AbortController();
  const first = slots.use(undefined, () => new Promise<void>((resolve) => (finishFirst = resolve)));
  const second = slots.use(controller.signal, async () => void started.push("second"));
  const third = slots.use(undefined, async () => void started.push("third"));
  controller.abort();
  await expect(second).rejects.toMatchObject({ name: "AbortError" });
  expect(started).toEqual([]);
  finishFirst();
  await Promise.all([first, third]);
  expect(started).toEqual(["third"]);
});

test("failed work frees its slot", async () => {
  const slots = new Slots(1);
  await expect(slots.use(undefined, () => Promise.reject(new Error("broken")))).rejects.toThrow("broken");
  expect(await slots.use(undefined, async () => "ran")).toBe("ran");
});
