// Exact inference on the standard networks, against aGrUM's CPU times. "First" is compiling plus all marginals, on a
// network that the engine has not seen; "again" is all marginals after one finding changes. Both are medians, taken
// once the JavaScript compiler is warm. `node bench/suites/inference.js NAME` runs one network in a cold process.
import { infer, readNetwork } from "../../dist/engine/index.js";
import { measure, peakMegabytes, referenceFile, referenceJson, requireReference } from "../harness.js";

requireReference();

function casesOf(name) {
  try {
    return referenceJson(`inference/posteriors/${name}.json`).cases;
  } catch {
    return referenceJson(`inference/posteriors/${name}.json.gz`).cases;
  }
}

/** The CPU milliseconds of the first call, and the median of later ones, timed in batches of some milliseconds. */
async function timeOf(work) {
  let call = 0;
  const cold = (await measure(() => work(call++))).cpuSeconds * 1000;
  const { wallSeconds } = await measure(() => work(call++));
  const batch = Math.min(500, Math.ceil(0.02 / wallSeconds));
  const times = [];
  while (times.length < (wallSeconds > 0.3 ? 3 : 11)) {
    const { cpuSeconds } = await measure(async () => {
      for (let index = 0; index < batch; index++) await work(call++);
    });
    times.push((cpuSeconds * 1000) / batch);
  }
  return { cold, median: times.sort((a, b) => a - b)[times.length >> 1] };
}

// Warmed on a network of our own, the compiler's background threads stay out of the first rows' CPU times.
if (!process.argv[2]) {
  const table = (length) => new Float64Array(length).fill(0.5);
  const nodes = [[], ["N0"], ["N0"], ["N1", "N2"], ["N3"]].map((parents, node) => ({
    name: `N${node}`,
    states: ["a", "b"],
    parents,
    table: table(2 << parents.length),
  }));
  for (let call = 0; call < 5000; call++) await infer({ name: "Warm-up", nodes }, { evidence: { N4: "a" } });
}

const round = (number) => (number ? Number(number.toPrecision(3)) : "");
const rows = {};
const ratios = { first: [], again: [] };
for (const peer of referenceJson("inference/timings.json").networks) {
  if (process.argv[2] && process.argv[2] !== peer.network) continue;
  const network = await readNetwork(referenceFile(`networks/${peer.network}.bif.gz`));
  const evidence = casesOf(peer.network).find(({ id }) => id === "three-leaves").evidence.hard;
  // The engine keeps compiled forms by object, so a shallow copy is compiled anew.
  const first = await timeOf(() => infer({ ...network }, { evidence }));
  await infer(network, { evidence });
  const findings = [{ ...evidence, ...peer.changedTo }, evidence];
  const again = peer.changedTo && (await timeOf((call) => infer(network, { evidence: findings[call % 2] })));
  if (again) {
    ratios.first.push(peer.aGrUMFirstCpu / first.median);
    ratios.again.push(peer.aGrUMAgainCpu / again.median);
  }
  rows[peer.network] = {
    "very first call ms": round(first.cold),
    "first ms": round(first.median),
    "aGrUM first": round(peer.aGrUMFirstCpu),
    "first ×": round(again && ratios.first.at(-1)),
    "again ms": round(again?.median),
    "aGrUM again": round(peer.aGrUMAgainCpu),
    "again ×": round(again && ratios.again.at(-1)),
  };
}
console.table(rows);
for (const [name, list] of Object.entries(ratios)) {
  if (list.length === 0) continue;
  const mean = Math.exp(list.reduce((sum, ratio) => sum + Math.log(ratio), 0) / list.length);
  console.log(`${name}: ${round(mean)}× aGrUM's speed in geometric mean, and at least ${round(Math.min(...list))}×`);
}
console.log(`Peak memory: ${peakMegabytes()} MB`);
