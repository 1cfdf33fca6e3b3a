// Accuracy and cost of GLACIAL's fast profile beside the linear test, and the cost of one step of the original profile.
// Each run draws new cohorts; WHENCE_SEED repeats those of an earlier one.
import { discover, importData, readGraph, simulate } from "../../dist/engine/index.js";
import { measure, referenceFile, requireReference, runCases } from "../harness.js";
import { directedF1 } from "../learning.js";

const SETS = 10;
const PYTORCH_STEP_MS = 68;
const firstSeed = Number((process.env.WHENCE_SEED ??= String(Math.floor(1e6 * Math.random()))));

/** The graph of the published experiment. */
const SEVEN_NODES = {
  nodes: ["A", "B", "C", "D", "E", "F", "G"],
  edges: ["AB", "BC", "CD", "CE", "DE", "EF", "FG"].map(([from, to]) => ({
    from,
    to,
    fromMark: "tail",
    toMark: "arrow",
  })),
};

async function rowOf(cohorts, target) {
  const runs = [];
  for (const { data, truth } of cohorts) {
    const { result, cpuSeconds } = await measure(() => discover(data, { method: "glacial" }));
    const linear = await discover(data, { method: "linear-granger" });
    runs.push({ fast: directedF1(result.graph, truth), linear: directedF1(linear.graph, truth), cpuSeconds });
  }
  const mean = (key) => (runs.reduce((sum, run) => sum + run[key], 0) / runs.length).toFixed(2);
  return {
    sets: runs.length,
    "S3 F1": mean("fast"),
    target,
    worst: Math.min(...runs.map(({ fast }) => fast)).toFixed(2),
    "linear test": mean("linear"),
    "CPU s each": mean("cpuSeconds"),
  };
}

/** 300 subjects and 6 visits, by turns from the seven-node graph and from a random one of 5 to 10 nodes. */
const simulated = (parameters, target) => async () => {
  const cohorts = [];
  for (let seed = firstSeed; seed < firstSeed + SETS; seed++) {
    const nodes = 5 + ((seed >> 1) % 6);
    const graph = seed % 2 === 1 ? SEVEN_NODES : { nodes, edges: Math.round(1.2 * nodes) };
    cohorts.push(
      await simulate({ generator: "longitudinal", graph, seed, parameters: { subjects: 300, ...parameters } }),
    );
  }
  return rowOf(cohorts, target);
};

const referenceCohort = async (table) => ({
  data: await importData(referenceFile(`longitudinal/sim/${table}`)),
  truth: (await readGraph(referenceFile(`longitudinal/sim/${table.replace(/\..*/, ".json")}`))).graph,
});

const simulatedCases = {
  complete: simulated({}, 0.9),
  "30% missing": simulated({ missingRate: 0.3 }, 0.8),
  "nonlinear links": simulated({ roots: "autoregressive", links: "absolute" }, 0.9),
};

const referenceCases = {
  n7: async () => rowOf([await referenceCohort("n7.csv")], 0.92),
  rtkras_2000: async () => rowOf([await referenceCohort("rtkras_2000.csv.gz")], 0.8),
  "original step on n7": originalStep,
};

/** The difference between a longer and a shorter run leaves out the start and the test. */
async function originalStep() {
  const { data } = await referenceCohort("n7.csv");
  const run = (steps) => () =>
    discover(data, { method: "glacial", parameters: { profile: "original", repetitions: 1, steps } });
  const [short, long] = [await measure(run(1), 2), await measure(run(5), 2)];
  const milliseconds = (1000 * (long.cpuSeconds - short.cpuSeconds)) / (5 * 4);
  return {
    "CPU ms": Math.round(milliseconds),
    "times PyTorch": (milliseconds / PYTORCH_STEP_MS).toFixed(2),
    target: 2.5,
  };
}

const name = process.argv[2];
if (name === undefined) console.log(`WHENCE_SEED=${firstSeed}`);
if (name === undefined || name in simulatedCases) await runCases(import.meta.url, simulatedCases);
if (!(name in simulatedCases)) {
  requireReference();
  await runCases(import.meta.url, referenceCases);
}
