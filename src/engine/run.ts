export interface InputFile {
  name: string;
  bytes: Uint8Array;
}

export type Backend = "wasm" | "webgpu";

export interface CurvePoint {
  /** The curve's title, such as "Score". */
  curve: string;
  /** Tells apart several lines of one curve, such as folds. */
  series?: number;
  step: number;
  value: number;
}

export interface Progress {
  /** What is being done, in words for the user. */
  stage: string;
  /** The share of the whole job that is done, when it can be told. */
  fraction?: number;
  /** Points added to the job's curves since the last report. */
  points?: CurvePoint[];
  /** Lines added to the job's log since the last report. */
  log?: string[];
  /** Set once the job has settled on a back end. */
  backend?: Backend;
}

export interface RunOptions {
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
  backend?: "auto" | Backend;
}
