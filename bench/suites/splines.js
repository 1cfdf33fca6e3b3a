import { accuracyOf, discover, importData, simulate } from "../../dist/engine/index.js";
import { measure, referenceFile, referenceJson, requireReference, runCases } from "../harness.js";
import { measureJob, speedRow } from "../simulation.js";

requireReference();
const f1Of = (graph, truth) => +accuracyOf(graph, truth).arrowhead.f1.toFixed(3);

async function referenceSet(set, method) {
  const { mode, splineHc, linearHc } = referenceJson(`ingor/${set}/answers.json`);
  const { node, edge } = referenceJson(`ingor/${set}/truth.ing`);
  const nodes = node.map(({ name }) => name);
  const edges = edge.map(({ src, dst }) => ({ from: nodes[src], to: nodes[dst], fromMark: "tail", toMark: "arrow" }));
  const data = await importData(referenceFile(`ingor/${set}/data.gdf`));
  const timing = await measureJob(data, { method, parameters: { time: mode } }, 1);
  return {
    ...(method === "nnsr" ? { "CPU s": +timing.cpuSeconds.toFixed(3) } : speedRow(timing, splineHc.cpuSeconds)),
    "directed F1": f1Of(timing.result.graph, { nodes, edges }),
    "NumPy F1": splineHc.directedF1,
    "linear F1": linearHc.directedF1,
  };
}

async function wide(nodes) {
  const job = { generator: "nonlinear", graph: { nodes, edges: 1.5 * nodes }, parameters: { rows: 500 }, seed: 1 };
  const { data, truth } = await simulate(job);
  const { cpuSeconds, result } = await measure(() => discover(data, { method: "nnsr" }));
  return { "CPU s": +cpuSeconds.toFixed(1), "directed F1": f1Of(result.graph, truth) };
}

await runCases(import.meta.url, {
  ...Object.fromEntries(
    ["static-20", "static-100", "mixed-16", "dynamic-15"].map((set) => [
      `climbing, ${set}`,
      () => referenceSet(set, "spline-climbing"),
    ]),
  ),
  "NNSR, static-100": () => referenceSet("static-100", "nnsr"),
  "NNSR, 2,000 by 500": () => wide(2000),
});
