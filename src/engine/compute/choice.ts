import { messageOf } from "../errors.ts";
import type { Backend, RunOptions } from "../run.ts";
import { findGpu } from "./device.ts";

/** Work that either back end can do. */
export interface Work<Value> {
  /** Names the kind of work for which a choice is remembered. */
  kind: string;
  /** Whether it is long enough for a GPU to pay for its start. */
  isLarge: boolean;
  /** Does a fixed small part of the work, to be timed. */
  trial(backend: Backend): unknown;
  wasm(): Value | Promise<Value>;
  webgpu(): Promise<Value>;
}

export interface Outcome<Value> {
  value: Value;
  /** The one that really ran. */
  backend: Backend;
  /** Why it is not the one that was asked for or chosen. */
  warning?: string;
}

const choices = new Map<string, Backend>();

async function timeOf(work: Work<unknown>, backend: Backend): Promise<number> {
  // The first run pays for loading and compiling.
  await work.trial(backend);
  const start = performance.now();
  await work.trial(backend);
  return performance.now() - start;
}

async function choose(work: Work<unknown>): Promise<Backend> {
  const gpu = work.isLarge ? await findGpu() : undefined;
  if (!gpu || gpu.isSoftware) return "wasm";
  if (!choices.has(work.kind)) {
    const onGpu = await timeOf(work, "webgpu").catch(() => Infinity);
    choices.set(work.kind, onGpu < (await timeOf(work, "wasm")) ? "webgpu" : "wasm");
  }
  return choices.get(work.kind)!;
}

/** The back end that `options` names, or else the faster one. */
export async function chooseBackend(work: Work<unknown>, { backend = "auto" }: RunOptions): Promise<Backend> {
  return backend === "auto" ? choose(work) : backend;
}

/** Runs on the back end that `options` names, or else the faster one. When the GPU fails, the CPU takes over. */
export async function runOnBackend<Value>(work: Work<Value>, options: RunOptions): Promise<Outcome<Value>> {
  const { signal } = options;
  if ((await chooseBackend(work, options)) === "wasm") return { value: await work.wasm(), backend: "wasm" };
  let warning = "WebGPU is not available here, so the job ran on the CPU.";
  if (await findGpu()) {
    try {
      return { value: await work.webgpu(), backend: "webgpu" };
    } catch (error) {
      signal?.throwIfAborted();
      choices.set(work.kind, "wasm");
      warning = `The GPU failed (${messageOf(error)}), so the job carried on on the CPU.`;
    }
  }
  return { value: await work.wasm(), backend: "wasm", warning };
}
