// Time and memory of one training iteration (a run forwards, adjoint gradients, an Adam step) at 3 layers on the CPU,
// and how close default settings come on three binary nodes.
import { estimateInference, infer } from "../../dist/engine/index.js";
import { runCases } from "../harness.js";

/** Park and Miller's generator. */
function uniforms(seed) {
  let state = 12_345 * (seed + 1);
  return () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
}

/** Binary nodes with up to two parents. A higher `power` makes the tables more nearly deterministic. */
function chain(length, seed, power) {
  const uniform = uniforms(seed);
  const names = Array.from({ length }, (_, at) => `N${at}`);
  function row() {
    const weights = [0, 1].map(() => (-Math.log(uniform())) ** power);
    return weights.map((weight) => weight / (weights[0] + weights[1]));
  }
  const nodes = names.map((name, at) => {
    const parents = names.slice(Math.max(0, at - 2), at);
    return {
      name,
      states: ["0", "1"],
      parents,
      table: Float64Array.from(Array.from({ length: 2 ** parents.length }, row).flat()),
    };
  });
  return { name: "Chain", nodes };
}

/** Timed over the second half of the iterations, once the compiler is warm. */
async function iteration(qubits) {
  const half = Math.min(5000, Math.max(2, 2 ** (19 - qubits)));
  const query = {
    algorithm: "variational",
    qubitsPerCircuit: qubits,
    layers: 3,
    restarts: 0,
    tolerance: 0,
    maxIterations: 2 * half,
  };
  let start;
  let row;
  function onProgress({ points: [{ step }] }) {
    if (step === half) start = process.cpuUsage();
    if (step < 2 * half) return;
    const { user, system } = process.cpuUsage(start);
    row = { "CPU ms per iteration": Number(((user + system) / 1000 / half).toPrecision(3)) };
  }
  const network = chain(qubits, qubits, 1);
  await infer(network, query, { onProgress, backend: "wasm" });
  return { ...row, "vectors kB": estimateInference(network, query).variational.bytes / 1000 };
}

async function accuracy() {
  let worst = 0;
  for (let seed = 0; seed < 1000; seed++) {
    const { variational } = await infer(chain(3, seed, 4 ** (seed % 4)), { algorithm: "variational", seed });
    worst = Math.max(worst, variational.gap);
  }
  return { "worst gap (target 0.02)": Number(worst.toPrecision(2)) };
}

await runCases(import.meta.url, {
  ...Object.fromEntries(
    [4, 6, 8, 10, 12, 14, 16, 18, 20].map((qubits) => [`${qubits} qubits`, () => iteration(qubits)]),
  ),
  "1,000 three-node networks": accuracy,
});
