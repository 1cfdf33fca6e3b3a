import { readGraph } from "../dist/engine/index.js";
import { referenceFile, referenceJson } from "./harness.js";
import { linearInput, sampleInput } from "./inputs.js";
import { learningCase, learningPeer } from "./learning.js";
import { tetrad6, tetrad7 } from "./peers/index.js";

const PROGRAMS = { "Tetrad 6.0.1": tetrad6, "Tetrad 7.6.10": tetrad7 };

const alarmInput = sampleInput({
  path: "discovery/data/alarm.txt.gz",
  network: "alarm",
  rows: 20_000,
  truth: async () => (await readGraph(referenceFile("discovery/truth/alarm.cpdag.txt"))).graph,
});

/** The case `id` of speed.json, against each Tetrad that ran it, or only the one called `peer`. */
export function tetradCase(id, { peer, peers = [], ...rest }) {
  const entries = referenceJson("discovery/speed.json").filter(
    (entry) => entry.id === id && (peer ?? entry.peer) === entry.peer,
  );
  const [{ algorithm, parameters, recipe }] = entries;
  const tetrads = entries.map((entry) =>
    learningPeer({ name: entry.peer, program: PROGRAMS[entry.peer], parameters: entry.parameters, recorded: entry }),
  );
  return learningCase({
    input: recipe ? linearInput(recipe) : alarmInput,
    job: { method: algorithm.replace("-stable", ""), parameters },
    peers: [...tetrads, ...peers],
    ...rest,
  });
}
