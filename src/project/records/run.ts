import type { ImportRecipe } from "../../engine/data/recipe.ts";
import type { AveragingRule } from "../../engine/discovery/bootstrap/averaging.ts";
import type { Replicates } from "../../engine/discovery/bootstrap/bootstrap.ts";
import type { DiscoveryJob, Provenance } from "../../engine/discovery/job.ts";
import type { LearnerResult } from "../../engine/discovery/learner.ts";
import type { Check } from "../../engine/discovery/longitudinal/network/training.ts";
import type { Graph } from "../../engine/graph/graph.ts";
import type { CurvePoint } from "../../engine/run.ts";
import type { BaseRecord, Place, Properties } from "./base.ts";

/** What was asked for. It holds its own copy of the knowledge, so later edits do not change it. */
export interface RunJob extends Omit<DiscoveryJob, "bootstrap"> {
  parameters: Record<string, unknown>;
  seed: number;
  /** The variables kept out of the search. */
  leftOut?: string[];
}

export interface RunBootstrap {
  /** The number of replicates asked for. */
  wanted: number;
  replicates?: Replicates;
  /** The strength that the user set. Without it, the estimated threshold applies. */
  threshold?: number;
  rule?: AveragingRule;
}

export interface RunRecord extends BaseRecord {
  kind: "run";
  job: RunJob;
  timeLimitSeconds?: number;
  /** The data as they were when the run began. */
  data: { name: string; rows: number; checksum?: string; recipe: ImportRecipe };
  /** Where `job.knowledge` came from. */
  knowledge?: { id: string; name: string };
  /** Where `job.factorModel` came from. */
  factorModel?: { id: string; name: string };
  /** An unfinished run without a job was interrupted. */
  status: "unfinished" | "done" | "failed" | "cancelled";
  error?: string;
  /** The search on all the learning rows. */
  result?: LearnerResult & Provenance & { finishedAt: number; seconds: number };
  /** A quick answer by a simpler method, given before the search. */
  preview?: LearnerResult;
  bootstrap?: RunBootstrap;
  /** Of a GLACIAL run: per fold, the losses after several numbers of steps. */
  sweep?: Check[][];
  log?: string[];
  points?: CurvePoint[];
  /** The result as it is shown: after a bootstrap, the averaged graph at the threshold. */
  graph?: Graph;
  places?: Place[];
  /** Only once its data set has been deleted. */
  properties?: Properties;
  /** Set once the run has been exported for a cluster, whose result files carry `jobId`. */
  cluster?: { jobId: string; wanted: number };
  /** The last time that the run was made again from its source and settings, and how that differed. */
  replay?: { at: number; version: string; differences: string[] };
}
