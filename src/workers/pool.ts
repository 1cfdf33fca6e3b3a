import type { RunOptions } from "../engine/run.ts";
import { Slots } from "./slots.ts";
import type { TaskArea, TaskInput, TaskOutput, Tasks } from "./tasks.ts";
import { WorkerHandle } from "./worker-handle.ts";

/**
 * Runs tasks on up to `size` workers, started on demand. Aborting a running task ends its worker, and the next task
 * gets a new one. A pool of one is a session: its tasks run in order and can share module state until it is aborted.
 */
export class WorkerPool {
  readonly size: number;
  private readonly slots: Slots;
  private readonly busy: Set<WorkerHandle> = new Set();
  private idle: WorkerHandle[] = [];
  private closing: AbortController = new AbortController();

  constructor(size: number) {
    this.size = size;
    this.slots = new Slots(size);
  }

  run<Area extends TaskArea, Name extends keyof Tasks<Area> & string>(
    area: Area,
    name: Name,
    input: TaskInput<Tasks<Area>[Name]>,
    options: RunOptions = {},
  ): Promise<TaskOutput<Tasks<Area>[Name]>> {
    const closed = this.closing.signal;
    return this.slots.use(options.signal, async () => {
      closed.throwIfAborted();
      this.idle = this.idle.filter((handle) => handle.isAlive);
      const handle = this.idle.pop() ?? new WorkerHandle();
      this.busy.add(handle);
      try {
        return (await handle.run(area, name, input, options)) as TaskOutput<Tasks<Area>[Name]>;
      } finally {
        this.busy.delete(handle);
        this.idle.push(handle);
      }
    });
  }

  /** Aborts every task and frees the workers' memory. The pool can be used again. */
  close(): void {
    this.closing.abort();
    for (const handle of [...this.idle, ...this.busy]) handle.end(this.closing.signal.reason);
    this.closing = new AbortController();
  }
}

const MOST_WORKERS = 12;

/** For jobs: one worker per core. */
export const jobPool: WorkerPool = new WorkerPool(Math.min(navigator.hardwareConcurrency || 2, MOST_WORKERS));

/** For what the screen is waiting for, such as a layout, so that it never queues behind a long job. */
export const quickPool: WorkerPool = new WorkerPool(2);
