import { readGraph } from "../../../dist/engine/index.js";
import { referenceFile, requireReference } from "../../harness.js";
import { copyOfReference, simulatedInput } from "../../inputs.js";
import { f1Text, learningCase } from "../../learning.js";
import { runTabCases } from "../../tab-cases.js";

requireReference();
const { graph: truth } = await readGraph(referenceFile("longitudinal/sim/n7.json"));
const freshCohort = simulatedInput(
  { generator: "longitudinal", graph: truth, parameters: { subjects: 300 } },
  "subjects",
);

/** A larger cohort is simulated from the same graph. */
function input(scale, folder) {
  if (scale !== 1) return freshCohort(scale);
  return { size: "300 subjects", files: [copyOfReference("longitudinal/sim/n7.csv", folder)], truth };
}

await runTabCases({
  "GLACIAL fast, n7, 20 folds": learningCase({
    input,
    job: { method: "glacial" },
    judge: f1Text,
    isParallel: true,
    // One repetition of five folds was timed, and the default is four. The F1 is the published one.
    peers: [{ name: "GLACIAL's original", recorded: { seconds: 4 * 612, accuracy: "F1 1.00" } }],
    target: { times: 500, against: "GLACIAL's original" },
  }),
});
