import "./no-eval.ts";
import { expose, releaseProxy, transfer, type Remote } from "comlink";
import type { Dataset, Variable } from "../engine/data/dataset.ts";
import { WhenceError } from "../engine/errors.ts";
import type { Progress, RunOptions } from "../engine/run.ts";
import { isDataset, packDataset } from "./dataset-transport.ts";
import { ProgressRelay } from "./progress-relay.ts";
import type { ResidentField, TaskFailure, TaskReply, TaskRequest } from "./protocol.ts";
import { TASK_AREAS, type TaskArea } from "./tasks.ts";

type AnyTask = (input: unknown, options: RunOptions) => unknown;

const residents = new Map<ResidentField, unknown>();

function failureOf(error: unknown): TaskFailure {
  if (!(error instanceof Error)) return { name: "Error", message: String(error) };
  return {
    name: error.name,
    message: error.message,
    stack: error.stack,
    code: error instanceof WhenceError ? error.code : undefined,
  };
}

/** A data set, alone or as the field `data`, goes back without a copy on the page. */
function replyWith(output: unknown): TaskReply {
  const field = (output as { data?: unknown } | undefined)?.data;
  const data = [output, field].find(isDataset);
  if (!data) return { output };
  const packed = packDataset(data);
  return transfer(
    { output: data === output ? packed.data : { ...(output as object), data: packed.data } },
    packed.transfer,
  );
}

const api = {
  /** Holds a lock for as long as the worker lives: its release tells the page of a death that raises no event. */
  holdLock(name: string): Promise<void> {
    return new Promise(
      (held, refused) => void navigator.locks.request(name, () => new Promise(() => held())).catch(refused),
    );
  },

  keep(field: ResidentField, value: unknown): void {
    residents.set(field, value);
  },

  keepVariables(variables: Variable[]): void {
    (residents.get("data") as Dataset).variables.push(...variables);
  },

  async run(request: TaskRequest, onProgress?: (progress: Progress) => void): Promise<TaskReply> {
    const relay = onProgress && new ProgressRelay(onProgress);
    try {
      const tasks = (await TASK_AREAS[request.area as TaskArea]()) as unknown as Record<string, AnyTask>;
      for (const field of request.residents) (request.input as Record<string, unknown>)[field] = residents.get(field);
      const options: RunOptions = {
        backend: request.backend,
        onProgress: relay && ((progress) => relay.report(progress)),
      };
      return replyWith(await tasks[request.name](request.input, options));
    } catch (error) {
      return { failure: failureOf(error) };
    } finally {
      await relay?.finish();
      (onProgress as Remote<() => void> | undefined)?.[releaseProxy]();
    }
  },
};

export type WorkerApi = typeof api;

expose(api);
