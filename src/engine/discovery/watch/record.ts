import type { Dataset } from "../../data/dataset.ts";
import { WhenceError } from "../../errors.ts";
import { isArc, type Graph } from "../../graph/graph.ts";
import type { RunOptions } from "../../run.ts";
import { countOf } from "../../wording.ts";
import { prepareJob, type DiscoveryJob } from "../job.ts";
import type { Observer } from "./events.ts";
import { fgesStep } from "./fges-steps.ts";
import { pcStart, pcStep } from "./pc-steps.ts";
import { MOST_WATCHED_VARIABLES, type Recording, type SearchStep } from "./recording.ts";

/** Past this many steps, only the tests that remove an edge are listed. */
const MOST_STEPS = 20_000;

function lastStep({ edges }: Graph): SearchStep {
  const open = edges.filter((edge) => !isArc(edge)).length;
  const rest = open > 0 ? ` It could not tell the direction of ${open.toLocaleString("en-US")} of them.` : "";
  return { stage: "Done", sentence: `The search ends with ${countOf(edges.length, "edge")}.${rest}` };
}

/** Runs a job's own search, and notes each decision that it makes. */
export async function recordSearch(
  data: Dataset,
  job: DiscoveryJob,
  options: RunOptions = {},
  mostSteps: number = MOST_STEPS,
): Promise<Recording> {
  const { learner, input } = prepareJob(data, job);
  const names = input.data.variables.map(({ name }) => name);
  const most = MOST_WATCHED_VARIABLES.get(learner.id);
  if (most === undefined)
    throw new WhenceError("method-unfit", `${learner.label} cannot be watched. Learn with PC or FGES.`);
  if (names.length > most) {
    throw new WhenceError(
      "method-unfit",
      `${learner.label} can be watched on up to ${most} variables, and this run has ${countOf(names.length, "variable")}. Leave some out under Advanced, and learn again.`,
    );
  }

  const alpha = Number(input.parameters.alpha);
  const steps = learner.id === "pc" ? [pcStart(names, alpha)] : [];
  let unlistedTests = 0;
  let round = 0;
  const observe: Observer = (event) => {
    if (event.kind === "start" || event.kind === "move" || event.kind === "phase-end") {
      steps.push(fgesStep(event, names, round));
      if (event.kind === "phase-end" && !event.isForward) round = event.round + 1;
    } else if (event.kind === "test" && !event.isRemoved && steps.length >= mostSteps) unlistedTests++;
    else steps.push(pcStep(event, names, alpha));
  };
  const { graph } = await learner.run({ ...input, observe }, options);
  return { steps: [...steps, lastStep(graph)], graph, unlistedTests };
}
