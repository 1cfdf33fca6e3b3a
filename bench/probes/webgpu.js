// Runs in a page. Counts the calls that each WebGPU path makes, by wrapping the browser's own methods.
import { discover } from "../../src/engine/discovery/discover.ts";
import { infer } from "../../src/engine/inference/infer.ts";
import { Random } from "../../src/engine/numeric/random.ts";
import { simulateLinear } from "../../src/engine/simulate/linear.ts";
import { simulate } from "../../src/engine/simulate/simulate.ts";

const options = { backend: "webgpu" };
const noCounts = () => ({ dispatches: 0, submits: 0, uploads: 0, "kB up": 0, "read-backs": 0, "kB back": 0 });
let counts = noCounts();

function watch({ prototype }, method, note) {
  const original = prototype[method];
  prototype[method] = function (...values) {
    note(this, ...values);
    return original.apply(this, values);
  };
}

function transfer(kind, volume, bytes) {
  counts[kind]++;
  counts[volume] += bytes / 1000;
}

watch(GPUComputePassEncoder, "dispatchWorkgroups", () => counts.dispatches++);
watch(GPUQueue, "submit", () => counts.submits++);
watch(GPUQueue, "writeBuffer", (_queue, _buffer, _offset, data) => transfer("uploads", "kB up", data.byteLength));
watch(
  GPUDevice,
  "createBuffer",
  (_, { mappedAtCreation, size }) => mappedAtCreation && transfer("uploads", "kB up", size),
);
watch(GPUBuffer, "mapAsync", (buffer, mode, _offset, size = buffer.size) =>
  mode === GPUMapMode.READ ? transfer("read-backs", "kB back", size) : transfer("uploads", "kB up", size),
);

async function countsOf(work) {
  counts = noCounts();
  if ((await work()) !== "webgpu") throw new Error("The work did not run on WebGPU.");
  return counts;
}

/** What one more step adds. The first run is left out, since TensorFlow.js then fills its pool of buffers. */
async function perStep(run, steps) {
  await run(steps);
  const [fewer, more] = [await countsOf(() => run(steps)), await countsOf(() => run(steps + 1))];
  return Object.fromEntries(Object.keys(more).map((key) => [key, Number((more[key] - fewer[key]).toPrecision(4))]));
}

function chain(length) {
  const random = new Random(1);
  const row = (share = 0.1 + 0.8 * random.uniform()) => [share, 1 - share];
  const nodes = Array.from({ length }, (_, at) => ({
    name: `N${at}`,
    states: ["no", "yes"],
    parents: at === 0 ? [] : [`N${at - 1}`],
    table: Float64Array.from(at === 0 ? row() : [...row(), ...row()]),
  }));
  return { name: "Chain", nodes };
}

async function glacial(profile) {
  const recipe = { generator: "longitudinal", graph: { nodes: 4, edges: 4 }, parameters: { subjects: 20 } };
  const { data } = await simulate(recipe);
  // The counts depend on the number of visits, and not on the network's size.
  const parameters = { profile, repetitions: 1, hiddenSize: 4, linearPath: false };
  const run = (steps) => discover(data, { method: "glacial", parameters: { ...parameters, steps } }, options);
  return perStep(async (steps) => (await run(steps)).backend, 1);
}

function circuit(qubits) {
  const settings = { algorithm: "variational", qubitsPerCircuit: qubits, layers: 3, restarts: 0, tolerance: 0 };
  const run = (maxIterations) => infer(chain(qubits), { ...settings, maxIterations }, options);
  return perStep(async (steps) => (await run(steps)).variational.circuits[0].backend, 1);
}

function sampling(nodes) {
  const samples = 2 ** 23 / nodes;
  const run = (batches) => infer(chain(nodes), { algorithm: "sampling", samples: batches * samples }, options);
  return perStep(async (batches) => (await run(batches)).sampling.backend, 1);
}

async function screening(nodes) {
  const { data } = simulateLinear({ key: 1, nodes, edges: nodes / 2, rows: 100 });
  const all = await countsOf(async () => (await discover(data, { method: "fges" }, options)).backend);
  return { ...all, "kB up": Math.round(all["kB up"]), "kB back": Math.round(all["kB back"]) };
}

export const paths = {
  "GLACIAL fast: a step of all folds, 6 visits": () => glacial("fast"),
  "GLACIAL original: the same": () => glacial("original"),
  "Variational circuit: an iteration, 8 qubits, 3 layers": () => circuit(8),
  "Variational circuit: an iteration, 16 qubits, 3 layers": () => circuit(16),
  "Likelihood weighting: a batch of 262,144 samples of 32 nodes": () => sampling(32),
  "FGES: screening all pairs of 2,500 variables by 100 rows": () => screening(2500),
};
