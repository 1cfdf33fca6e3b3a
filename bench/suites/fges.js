import { accuracyOf, simulateLinear } from "../../dist/engine/index.js";
import { requireReference, runCases } from "../harness.js";
import { measureJob, tetradCases } from "../simulation.js";

requireReference();

async function withoutPeer(recipe) {
  const { data, cpdag } = simulateLinear(recipe);
  const { cpuSeconds, result } = await measureJob(data, { method: "fges" }, 1);
  return { "CPU s": +cpuSeconds.toFixed(3), SHD: accuracyOf(result.graph, cpdag).shd };
}

await runCases(import.meta.url, {
  ...tetradCases("fges"),
  "p1000-d4, 10,000 rows": () => withoutPeer({ key: 203, nodes: 1000, edges: 2000, rows: 10_000 }),
  "p20000-d2, 500 rows": () => withoutPeer({ key: 206, nodes: 20_000, edges: 20_000, rows: 500 }),
});
