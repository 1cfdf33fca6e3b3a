import type { RunOptions } from "../engine/run.ts";

/** Fields of a task's input that a worker keeps between tasks, so that they are sent once and keep their identity. */
export const RESIDENT_FIELDS = ["data", "network"] as const;
export type ResidentField = (typeof RESIDENT_FIELDS)[number];

export interface TaskRequest {
  area: string;
  name: string;
  input: unknown;
  /** The fields that the worker is to fill into `input` from what it keeps. */
  residents: ResidentField[];
  backend?: RunOptions["backend"];
}

/** An error as it crosses from a worker: cloning would drop its code. */
export interface TaskFailure {
  name: string;
  message: string;
  code?: string;
  stack?: string;
}

export type TaskReply = { output: unknown } | { failure: TaskFailure };
