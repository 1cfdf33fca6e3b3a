import { appendFileSync, readFileSync } from "node:fs";
import { equivalenceClassOf, readFactorModel } from "../dist/engine/index.js";
import { referenceFile, referenceJson } from "./harness.js";
import { arc, copyOfReference, rowsText } from "./inputs.js";
import { learningCase, learningPeer } from "./learning.js";

function trueClassOf(set) {
  const { nodes, arcs } = referenceJson(`factor-models/${set}/truth.json`);
  return equivalenceClassOf({ nodes, edges: arcs.map(([from, to]) => arc(from, to)) });
}

/** Ten replicates of copula factor PC, and the search on all rows, which Galaina's time leaves out. */
export function galainaCase(set, settings) {
  const { bootstrap } = referenceJson(`factor-models/${set}/answers.json`);

  /** Repeated rows cost what new ones would, but would pass for evidence, so their graph is not judged. */
  async function input(scale, folder) {
    const file = copyOfReference(`factor-models/${set}/data.csv`, folder);
    const lines = readFileSync(file, "utf8").trimEnd().split("\n").slice(1);
    // A row starts with its identifier, which must not repeat.
    for (let copy = 1; copy < scale; copy++) appendFileSync(file, lines.map((line) => `${copy}${line}\n`).join(""));
    return {
      size: rowsText(scale * lines.length) + (scale === 1 ? "" : ", repeated"),
      files: [file],
      job: { factorModel: await readFactorModel(referenceFile(`factor-models/${set}/factors.csv`)) },
      truth: scale === 1 && bootstrap.shd !== undefined ? trueClassOf(set) : undefined,
    };
  }

  return learningCase({
    input,
    job: { method: "copula-factor-pc" },
    replicates: 10,
    peers: [learningPeer({ name: "Galaina", recorded: bootstrap })],
    ...settings,
  });
}
