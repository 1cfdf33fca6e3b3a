import { accuracyOf, importData } from "../../dist/engine/index.js";
import { referenceFile, referenceJson, requireReference, runCases } from "../harness.js";
import { measureJob, speedRow } from "../simulation.js";

requireReference();
const { datasets, search, bootstrap } = referenceJson("bnlearn/cases.json");

async function load(name) {
  const { file, trueCpdagArcs } = datasets[name];
  const data = await importData(referenceFile(`bnlearn/${file}`), { typing: { all: "discrete" } });
  const isBothWays = (from, to) => trueCpdagArcs.some(([a, b]) => a === to && b === from);
  const edges = trueCpdagArcs
    .filter(([from, to]) => from < to || !isBothWays(from, to))
    .map(([from, to]) => ({ from, to, fromMark: "tail", toMark: isBothWays(from, to) ? "tail" : "arrow" }));
  return { data, truth: { nodes: data.variables.map((variable) => variable.name), edges } };
}

async function single(name, method, parameters = {}) {
  const algorithm = method === "tabu" ? "tabu" : "hc";
  const peer = search.find((entry) => entry.dataset === name && entry.algorithm === algorithm && entry.score === "bic");
  const { data, truth } = await load(name);
  const timing = await measureJob(data, { method, parameters }, parameters.restarts ? 2 : 8);
  return {
    ...speedRow(timing, peer.cpuSeconds),
    SHD: accuracyOf(timing.result.graph, truth).shd,
    "peer SHD": peer.shd,
    "BIC over truth": Math.round(timing.result.score - peer.trueValue),
    "peer's": Math.round(peer.value - peer.trueValue),
  };
}

async function resampled(name) {
  const peer = bootstrap.find((entry) => entry.dataset === name);
  const { data, truth } = await load(name);
  const timing = await measureJob(data, { method: "hill-climbing", bootstrap: { replicates: peer.replicates } }, 1);
  return {
    ...speedRow(timing, peer.cpuSeconds),
    SHD: accuracyOf(timing.result.graph, truth).shd,
    "peer SHD": peer.shd,
  };
}

await runCases(import.meta.url, {
  "hill climbing, alarm": () => single("alarm", "hill-climbing"),
  "hill climbing, insurance": () => single("insurance", "hill-climbing"),
  "hill climbing, andes": () => single("andes", "hill-climbing"),
  "tabu, alarm": () => single("alarm", "tabu"),
  "tabu, 300 restarts, alarm": () => single("alarm", "tabu", { restarts: 300 }),
  "tabu, 300 restarts, insurance": () => single("insurance", "tabu", { restarts: 300 }),
  "200 replicates, alarm": () => resampled("alarm"),
});
