import { expect, test } from "vitest";
import { allocate, SpareKernels } from "./instantiate.ts";

const create = () => ({ memory: new WebAssembly.Memory({ initial: 1 }) });

test("regions lie past the kernels' own data, and never overlap", () => {
  const kernels = create();
  const { a, b } = allocate(kernels, { a: 100, b: 70_000 });
  const { c } = allocate(kernels, { c: 200_000 });
  expect(a).toBeGreaterThanOrEqual(65_536);
  expect(b).toBeGreaterThanOrEqual(a + 100);
  expect(c).toBeGreaterThanOrEqual(b + 70_000);
  expect(kernels.memory.buffer.byteLength).toBeGreaterThanOrEqual(c + 200_000);
});

test("kernels that were given back are lent once, zeroed, with their own data whole", () => {
  const spares = new SpareKernels(create);
  const kernels = spares.take();
  const { used } = allocate(kernels, { used: 100_000 });
  new Uint8Array(kernels.memory.buffer).fill(7, 0, 65_536).fill(9, used, used + 100_000);
  spares.giveBack(kernels);

  expect(spares.take()).toBe(kernels);
  expect(spares.take()).not.toBe(kernels);
  expect(allocate(kernels, { again: 300_000 }).again).toBe(used);
  expect(new Set(new Uint8Array(kernels.memory.buffer, used, 300_000))).toEqual(new Set([0]));
  expect(new Set(new Uint8Array(kernels.memory.buffer, 0, 65_536))).toEqual(new Set([7]));
});

test("a large memory is not kept", () => {
  const spares = new SpareKernels(create);
  const kernels = spares.take();
  allocate(kernels, { large: 2 ** 26 });
  spares.giveBack(kernels);
  expect(spares.take()).not.toBe(kernels);
});
