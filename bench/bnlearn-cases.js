import { referenceFile, referenceJson } from "./harness.js";
import { arc, sampleInput } from "./inputs.js";
import { learningCase, learningPeer } from "./learning.js";
import { bnlearn } from "./peers/index.js";

/** bnlearn lists an undirected edge both ways. */
export function trueClassOf(dataset) {
  const { file, trueCpdagArcs: arcs } = referenceJson("bnlearn/cases.json").datasets[dataset];
  const { bytes } = referenceFile(`bnlearn/${file}`);
  const nodes = new TextDecoder()
    .decode(bytes.subarray(0, bytes.indexOf(10)))
    .replaceAll('"', "")
    .split(",");
  const isBothWays = (from, to) => arcs.some(([a, b]) => a === to && b === from);
  const edges = arcs
    .filter(([from, to]) => from < to || !isBothWays(from, to))
    .map(([from, to]) => arc(from, to, isBothWays(from, to) ? "tail" : "arrow"));
  return { nodes, edges };
}

export function recordedSearch(dataset, method) {
  const algorithm = method === "tabu" ? "tabu" : "hc";
  return referenceJson("bnlearn/cases.json").search.find(
    (entry) => entry.dataset === dataset && entry.algorithm === algorithm && entry.score === "bic",
  );
}

/** A search with the BIC on one of bnlearn's data sets. Of a bootstrap, an installed bnlearn runs a tenth. */
export function bnlearnCase(dataset, { job, replicates, ...rest }) {
  const { datasets, bootstrap } = referenceJson("bnlearn/cases.json");
  const { file, rows } = datasets[dataset];
  const recorded = replicates
    ? bootstrap.find((entry) => entry.dataset === dataset && entry.replicates === replicates)
    : recordedSearch(dataset, job.method);
  return learningCase({
    input: sampleInput({ path: `bnlearn/${file}`, network: dataset, rows, truth: () => trueClassOf(dataset) }),
    job,
    replicates,
    peers: [learningPeer({ name: "bnlearn", program: bnlearn, recorded, replicates: replicates && replicates / 10 })],
    ...rest,
  });
}
