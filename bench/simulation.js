import { accuracyOf, discover, importData, readGraph, simulateLinear } from "../dist/engine/index.js";
import { measure, referenceFile, referenceJson } from "./harness.js";

/** The data of a recipe in speed.json, with its DAG and CPDAG. Throws if it is not the data that the peer saw. */
export function simulate(recipe) {
  const simulation = simulateLinear(recipe);
  const { variables } = recipe.hidden ? simulateLinear({ ...recipe, hidden: [] }).data : simulation.data;
  const matches = (columns) => recipe.firstCells.every((cell, index) => columns[index].values[0] === cell);
  if (!matches(variables) && !matches(simulation.data.variables))
    throw new Error(`Recipe ${recipe.key} gave other data.`);
  return simulation;
}

/** Times a job, correlations and counts included: each run gets a data set that the engine has not seen. */
export function measureJob(data, job, runs) {
  return measure(() => discover({ ...data }, job), runs);
}

async function inputOf({ recipe, data }) {
  if (recipe) return simulate(recipe);
  const file = referenceFile(`discovery/${data}`);
  const truth = referenceFile(`discovery/truth/${file.name.replace(".txt", ".cpdag.txt")}`);
  return { data: await importData(file, { typing: { all: "discrete" } }), cpdag: (await readGraph(truth)).graph };
}

export function speedRow({ cpuSeconds }, peerSeconds) {
  return {
    "CPU s": +cpuSeconds.toFixed(3),
    "peer s": peerSeconds,
    "times faster": +(peerSeconds / cpuSeconds).toFixed(1),
  };
}

/** The cases of speed.json for one algorithm whose truth is a CPDAG, each against the oldest Tetrad that ran it. */
export function tetradCases(algorithm, method = algorithm) {
  const entries = referenceJson("discovery/speed.json")
    .filter((entry) => entry.algorithm === algorithm && entry.peer.startsWith("Tetrad"))
    .sort((a, b) => a.peer.localeCompare(b.peer));
  const cases = {};
  for (const entry of entries) {
    cases[entry.id] ??= async () => {
      const { data, cpdag } = await inputOf(entry);
      const timing = await measureJob(data, { method, parameters: entry.parameters }, entry.cpuSeconds > 3 ? 3 : 8);
      const { shd } = accuracyOf(timing.result.graph, cpdag);
      return { peer: entry.peer, ...speedRow(timing, entry.cpuSeconds), SHD: shd, "peer SHD": entry.shd };
    };
  }
  return cases;
}
