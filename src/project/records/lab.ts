import type { LabSuite } from "../../engine/lab/suite.ts";
import type { TrialOutcome } from "../../engine/lab/trial.ts";
import type { BaseRecord } from "./base.ts";

export interface LabRun {
  id: string;
  /** As it was when the run began. */
  suite: LabSuite;
  /** The trials that are done, in order. */
  outcomes: TrialOutcome[];
  /** Of Whence. */
  version: string;
  error?: string;
}

export interface LabRecord extends BaseRecord {
  kind: "lab";
  /** What the form holds. */
  suite: LabSuite;
  run?: LabRun;
}
