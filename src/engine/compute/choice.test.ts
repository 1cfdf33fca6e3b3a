import { afterEach, expect, test, vi } from "vitest";
import type { Backend } from "../run.ts";

async function runWith(adapter: { isFallbackAdapter: boolean } | undefined) {
  vi.resetModules();
  vi.stubGlobal("navigator", {
    gpu: adapter && { requestAdapter: async () => ({ info: { vendor: "Test", ...adapter } }) },
  });
  return (await import("./choice.ts")).runOnBackend;
}

/** Work whose trial advances a mock clock. */
function workOf(milliseconds: Record<Backend, number>, isLarge = true) {
  let now = 0;
  vi.spyOn(performance, "now").mockImplementation(() => now);
  const trial = vi.fn((backend: Backend) => (now += milliseconds[backend]));
  return { kind: "test", isLarge, trial, wasm: () => "cpu", webgpu: async () => "gpu" };
}

afterEach(() => {
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
});

test.each([
  [{ wasm: 9, webgpu: 1 }, "webgpu"],
  [{ wasm: 1, webgpu: 9 }, "wasm"],
])("auto times %o once and picks %s", async (times, backend) => {
  const run = await runWith({ isFallbackAdapter: false });
  const work = workOf(times);
  expect((await run(work, {})).backend).toBe(backend);
  work.trial.mockClear();
  expect((await run(work, {})).backend).toBe(backend);
  expect(work.trial).not.toHaveBeenCalled();
});

test("auto keeps a small job on the CPU", async () => {
  const run = await runWith({ isFallbackAdapter: false });
  expect((await run(workOf({ wasm: 9, webgpu: 1 }, false), {})).backend).toBe("wasm");
});

test("a software adapter runs only when forced", async () => {
  const run = await runWith({ isFallbackAdapter: true });
  const work = workOf({ wasm: 9, webgpu: 1 });
  expect(await run(work, {})).toEqual({ value: "cpu", backend: "wasm" });
  expect(await run(work, { backend: "webgpu" })).toEqual({ value: "gpu", backend: "webgpu" });
});

test("the CPU takes over from a lost device, and says so", async () => {
  const run = await runWith({ isFallbackAdapter: false });
  const work = { ...workOf({ wasm: 9, webgpu: 1 }), webgpu: () => Promise.reject(new Error("the device was lost")) };
  expect(await run(work, {})).toEqual({
    value: "cpu",
    backend: "wasm",
    warning: expect.stringContaining("device was lost"),
  });
  expect(await run(work, {})).toEqual({ value: "cpu", backend: "wasm" });
});

test("forcing WebGPU where there is none runs on the CPU, and says so", async () => {
  const run = await runWith(undefined);
  const outcome = await run(workOf({ wasm: 9, webgpu: 1 }), { backend: "webgpu" });
  expect(outcome).toEqual({ value: "cpu", backend: "wasm", warning: expect.stringContaining("not available") });
});
