import { checkParameters } from "../../engine/discovery/parameters.ts";
import { LEARNERS } from "../../engine/discovery/registry.ts";
import { messageOf } from "../../engine/errors.ts";
import { writeOutcomes } from "../../engine/lab/report.ts";
import { countTrials, type LabSuite } from "../../engine/lab/suite.ts";
import type { TrialOutcome } from "../../engine/lab/trial.ts";
import type { RunOptions } from "../../engine/run.ts";
import { generatorOf } from "../../engine/simulate/registry.ts";
import { VERSION } from "../../engine/version.ts";
import { isActive, isCancellation, runJob, useJobs } from "../../project/jobs.ts";
import type { LabRecord, LabRun } from "../../project/records/lab.ts";
import { addItem, amendItem, editItem, findItem, openItem } from "../../project/store.ts";
import { download } from "../../ui/files.ts";
import { onEveryWorker } from "../../workers/learning/lanes.ts";
import { jobPool } from "../../workers/pool.ts";

const SMALL_SAMPLE = 100;
const SAVE_MS = 700;
const USUAL_METHODS = ["fges", "pc", "boss"];

/** The parts of a suite that depend on its kind of data. */
export function defaultsFor(id: string): Pick<LabSuite, "generator" | "parameters" | "learners" | "sizes"> {
  const generator = generatorOf(id);
  const size = Number(checkParameters(generator)[generator.sizeParameter]);
  const methods = (generator.methods ?? USUAL_METHODS).filter((method) =>
    LEARNERS.some((known) => known.id === method),
  );
  return {
    generator: id,
    parameters: {},
    learners: methods.map((method) => ({ method })),
    sizes: [...new Set([SMALL_SAMPLE, size])],
  };
}

export function openLab(): void {
  const suite = { ...defaultsFor("linear"), variables: [6, 12], densities: [1, 1.5], repeats: 5, hidden: 0, seed: 0 };
  openItem(addItem({ kind: "lab", name: "Validation lab", suite }));
}

export function useIsRunning({ id }: LabRecord): boolean {
  return useJobs((jobs) => jobs.some((job) => job.itemId === id && isActive(job)));
}

async function runMissingTrials(
  run: LabRun,
  options: RunOptions,
  onDone: (outcome: TrialOutcome) => boolean,
): Promise<void> {
  const { suite } = run;
  const count = countTrials(suite);
  const done = new Set(run.outcomes.map(({ trial }) => trial));
  const waiting = Array.from({ length: count }, (_, trial) => trial).filter((trial) => !done.has(trial));
  const report = (): void =>
    options.onProgress?.({ stage: `${done.size} of ${count} graphs done`, fraction: done.size / count });
  async function keepWorkerBusy(signal: AbortSignal): Promise<void> {
    for (let trial = waiting.shift(); trial !== undefined; trial = waiting.shift()) {
      const outcome = await jobPool.run(
        "simulation",
        "runLabTrial",
        { suite, trial },
        { signal, backend: options.backend },
      );
      if (!onDone(outcome)) throw new DOMException("The run was undone.", "AbortError");
      done.add(trial);
      report();
    }
  }
  report();
  await onEveryWorker(options.signal, keepWorkerBusy);
}

/** Runs the trials that the lab's run still lacks, on every worker. What is done is kept, whatever stops the rest. */
export async function carryOn(id: string): Promise<void> {
  const lab = findItem("lab", id);
  const run = lab?.run;
  if (!lab || !run) return;
  let outcomes = run.outcomes;
  // Undo can put an earlier run back while this one is at work.
  const isCurrent = (): boolean => findItem("lab", id)?.run?.id === run.id;
  function save(error?: string): void {
    if (isCurrent()) amendItem(lab!, (draft) => void Object.assign(draft.run!, { outcomes, error }));
  }
  function keep(outcome: TrialOutcome): boolean {
    outcomes = [...outcomes, outcome].sort((a, b) => a.trial - b.trial);
    return isCurrent();
  }
  const timer = setInterval(save, SAVE_MS);
  try {
    await runJob({ title: lab.name, itemId: id }, (options) => runMissingTrials(run, options, keep));
    save();
  } catch (error) {
    save(isCancellation(error) ? undefined : messageOf(error));
  } finally {
    clearInterval(timer);
  }
}

export function startRun(lab: LabRecord): Promise<void> {
  const run = { id: crypto.randomUUID(), suite: lab.suite, outcomes: [], version: VERSION };
  editItem(lab, `Run ${lab.name}`, (draft) => void (draft.run = run));
  return carryOn(lab.id);
}

export function exportOutcomes({ name, run }: LabRecord): void {
  if (run) download(`${name}.csv`, writeOutcomes(run.suite, run.outcomes), "text/csv");
}
