// Bundled and run in a page by e2e/glacial-gpu.spec.ts.
import { loadTensorFlow } from "../../../compute/webgpu/tensorflow.ts";
import { noConstraints } from "../../../knowledge/knowledge.ts";
import type { Backend } from "../../../run.ts";
import { panelColumnsOf } from "../../panel-columns.ts";
import { runGlacial } from "../run-glacial.ts";
import { glacialParameters } from "../settings.ts";
import { chain, cohort } from "./cohorts.ts";

export { gpuAnswers, simdAnswers } from "./trainers.ts";

export const tensorCount = async () => (await loadTensorFlow()).memory().numTensors;

/** A whole run of a few steps. With `isCancelled`, it is stopped at its first report. */
export async function briefRun(backend: Backend, isCancelled = false) {
  const table = cohort(20, 3, chain, { missing: 0.1 });
  const parameters = glacialParameters.parse({ steps: 2, repetitions: 1, hiddenSize: 4, linearPath: false });
  const data = { ...table, variables: table.variables.slice(2) };
  const controller = new AbortController();
  const result = await runGlacial(
    { data, panel: panelColumnsOf(table), parameters, constraints: noConstraints(4), seed: 1 },
    { backend, signal: controller.signal, onProgress: () => isCancelled && controller.abort(new Error("Cancelled")) },
  );
  const { curves, deltas } = result.details as Extract<typeof result.details, { kind: "granger" }>;
  const losses = curves!.flatMap(({ checks }) => checks.flatMap(({ training, validation }) => [training, validation]));
  return { backend: result.backend, numbers: [...losses, ...deltas] };
}
