import { proxy, wrap, type Remote } from "comlink";
import { WhenceError } from "../engine/errors.ts";
import type { RunOptions } from "../engine/run.ts";
import { batchesOf, isDataset } from "./dataset-transport.ts";
import { RESIDENT_FIELDS, type ResidentField, type TaskFailure } from "./protocol.ts";
import type { WorkerApi } from "./worker.ts";

function errorOf({ name, message, code, stack }: TaskFailure): Error {
  return Object.assign(code ? new WhenceError(code, message) : new Error(message), { name, stack });
}

/** The page's end of one worker, which runs one task at a time. */
export class WorkerHandle {
  isAlive: boolean = true;
  private readonly worker: Worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
  private readonly remote: Remote<WorkerApi> = wrap<WorkerApi>(this.worker);
  private readonly kept: Map<ResidentField, unknown> = new Map();
  private interrupt?: (reason: unknown) => void;

  constructor() {
    const reportDeath = (): void =>
      this.end(
        new WhenceError(
          "worker-died",
          "A background worker stopped unexpectedly, perhaps for lack of memory. A new one has taken its place: try again, with fewer variables if it recurs.",
        ),
      );
    this.worker.addEventListener("error", reportDeath);
    if ("locks" in navigator) {
      const lock = `whence-worker-${crypto.randomUUID()}`;
      // Where site data is blocked, so are locks, and only a death that raises an error is seen.
      this.remote
        .holdLock(lock)
        .then(() => navigator.locks.request(lock, reportDeath))
        .catch(console.warn);
    }
  }

  /** A busy worker reads no message, so the only way to stop its task is to end it. */
  end(reason: unknown): void {
    this.isAlive = false;
    this.worker.terminate();
    this.kept.clear();
    this.interrupt?.(reason);
  }

  async run(area: string, name: string, input: unknown, options: RunOptions): Promise<unknown> {
    const { signal } = options;
    signal?.throwIfAborted();
    const cancel = (): void => this.end(signal?.reason);
    signal?.addEventListener("abort", cancel);
    try {
      return await new Promise((resolve, reject) => {
        this.interrupt = reject;
        this.call(area, name, input, options).then(resolve, reject);
      });
    } finally {
      signal?.removeEventListener("abort", cancel);
      this.interrupt = undefined;
    }
  }

  private async call(
    area: string,
    name: string,
    input: unknown,
    { onProgress, backend }: RunOptions,
  ): Promise<unknown> {
    const fields = input as Partial<Record<ResidentField, unknown>> | undefined;
    const residents = RESIDENT_FIELDS.filter((field) => fields?.[field] !== undefined);
    for (const field of residents) await this.keep(field, fields?.[field]);
    const rest =
      residents.length === 0
        ? input
        : { ...fields, ...Object.fromEntries(residents.map((field) => [field, undefined])) };
    const relay =
      onProgress && proxy((progress: Parameters<typeof onProgress>[0]) => this.isAlive && onProgress(progress));
    const reply = await this.remote.run({ area, name, input: rest, residents, backend }, relay);
    if ("failure" in reply) throw errorOf(reply.failure);
    return reply.output;
  }

  private async keep(field: ResidentField, value: unknown): Promise<void> {
    if (this.kept.get(field) === value) return;
    this.kept.delete(field);
    if (field === "data" && isDataset(value)) {
      await this.remote.keep(field, { ...value, variables: [] });
      for (const batch of batchesOf(value.variables)) await this.remote.keepVariables(batch);
    } else {
      await this.remote.keep(field, value);
    }
    this.kept.set(field, value);
  }
}
