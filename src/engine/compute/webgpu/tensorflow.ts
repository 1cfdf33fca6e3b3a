import type * as TensorFlow from "@tensorflow/tfjs";
import type { WebGPUBackend } from "@tensorflow/tfjs-backend-webgpu";

export type Tf = typeof TensorFlow;

let loading: Promise<Tf> | undefined;
let failure: string | undefined;

async function load(): Promise<Tf> {
  const [tf] = await Promise.all([import("@tensorflow/tfjs"), import("@tensorflow/tfjs-backend-webgpu")]);
  // Small operations would otherwise be handed to the CPU back end, and a result could claim a GPU it never used.
  tf.env().set("WEBGPU_CPU_FORWARD", false);
  if (!(await tf.setBackend("webgpu"))) throw new Error("WebGPU did not start");
  const { device } = tf.backend() as WebGPUBackend;
  void device.lost.then(() => (failure = "the device was lost"));
  device.addEventListener("uncapturederror", ({ error }) => (failure = error.message));
  return tf;
}

/** Call after reading a result back: a device that is lost or out of memory gives zeros rather than an error. */
export function checkDevice(): void {
  if (failure) throw new Error(failure);
}

/** TensorFlow.js on its WebGPU back end, loaded on first use. */
export async function loadTensorFlow(): Promise<Tf> {
  const tf = await (loading ??= load());
  checkDevice();
  return tf;
}
