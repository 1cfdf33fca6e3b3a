import { create } from "zustand";
import type { Validation } from "../../engine/discovery/diagnosis/validation.ts";
import type { Answers } from "../../engine/discovery/recommend.ts";
import type { Graph } from "../../engine/graph/graph.ts";
import type { RunRecord } from "../../project/records/run.ts";
import { openItem } from "../../project/store.ts";

/** What the user has set in Learn. Whatever is absent follows the recommendation or the defaults. */
export interface LearnForm {
  answers?: Answers;
  method?: string;
  parameters?: Record<string, unknown>;
  /** Empty for none. */
  knowledgeId?: string;
  /** Empty for none. */
  factorModelId?: string;
  /** In place of the method's name. */
  runName?: string;
  start?: Graph;
  replicates?: number;
  seed?: number;
  timeLimitSeconds?: number;
  leftOut?: string[];
  validation?: Validation;
}

/** By the id of the data set. */
export const useLearnForms = create<Record<string, LearnForm | undefined>>(() => ({}));

export function changeForm(datasetId: string, change: LearnForm): void {
  useLearnForms.setState((forms) => ({ [datasetId]: { ...forms[datasetId], ...change } }));
}

/** Opens Learn on a run's settings, to change them and run again. */
export function reviseRun(run: RunRecord): void {
  const { method, parameters, start, seed, leftOut, validation } = run.job;
  const form = {
    method,
    parameters,
    start,
    seed,
    leftOut,
    validation,
    knowledgeId: run.knowledge?.id ?? "",
    factorModelId: run.job.factorModel ? run.factorModel?.id : "",
    replicates: run.bootstrap?.wanted,
    timeLimitSeconds: run.timeLimitSeconds,
  };
  useLearnForms.setState({ [run.datasetId!]: form });
  openItem(run, { panel: "learn" });
}
