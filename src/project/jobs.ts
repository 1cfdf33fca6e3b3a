import { create } from "zustand";
import { messageOf, WhenceError } from "../engine/errors.ts";
import type { Backend, CurvePoint, Progress, RunOptions } from "../engine/run.ts";
import { jobPool } from "../workers/pool.ts";
import { Slots } from "../workers/slots.ts";
import { useSettings } from "./settings.ts";
import { useProject } from "./store.ts";

export interface Job {
  id: string;
  title: string;
  /** The item that the job fills in. */
  itemId?: string;
  status: "queued" | "running" | "done" | "failed" | "cancelled";
  stage?: string;
  fraction?: number;
  /** Epoch milliseconds. */
  startedAt?: number;
  endedAt?: number;
  points: CurvePoint[];
  log: string[];
  backend?: Backend;
  error?: string;
}

export interface JobRequest extends Pick<Job, "title" | "itemId"> {
  timeLimitSeconds?: number;
}

const MOST_LOG_LINES = 5000;
const MOST_TIMER_MS = 2 ** 31 - 1;

export const useJobs = create<Job[]>(() => []);

const slots = new Slots(jobPool.size);
const active = new Map<string, { controller: AbortController; ended: Promise<unknown> }>();

export function isActive(job: Job): boolean {
  return job.status === "queued" || job.status === "running";
}

export function hasActiveJobs(): boolean {
  return useJobs.getState().some(isActive);
}

function updateJob(id: string, change: (job: Job) => Partial<Job>): void {
  useJobs.setState((jobs) => jobs.map((job) => (job.id === id ? { ...job, ...change(job) } : job)), true);
}

function recordProgress(id: string, { stage, fraction, points = [], log = [], backend }: Progress): void {
  updateJob(id, (job) => ({
    stage,
    fraction,
    points: points.length > 0 ? job.points.concat(points) : job.points,
    log: log.length > 0 ? job.log.concat(log).slice(-MOST_LOG_LINES) : job.log,
    backend: backend ?? job.backend,
  }));
}

export function isCancellation(error: unknown): boolean {
  return error instanceof Error && error.name === "AbortError";
}

/**
 * Queues `work` and shows it in the jobs bar, with progress, curves and cancel. `work` passes its options on to
 * `jobPool.run`. The promise rejects with the failure, or with an AbortError when the job is cancelled.
 */
export function runJob<Result>(
  request: JobRequest,
  work: (options: Required<RunOptions>) => Promise<Result>,
): Promise<Result> {
  const { title, itemId, timeLimitSeconds } = request;
  const id = crypto.randomUUID();
  const controller = new AbortController();
  const { signal } = controller;
  useJobs.setState((jobs) => [...jobs, { id, title, itemId, status: "queued", points: [], log: [] }], true);

  let timer: ReturnType<typeof setTimeout> | undefined;
  const result = slots.use(signal, () => {
    updateJob(id, () => ({ status: "running", startedAt: Date.now() }));
    if (timeLimitSeconds !== undefined) {
      const reason = new WhenceError(
        "time-limit",
        `${title} was stopped at its time limit. Raise the limit, or use fewer variables.`,
      );
      timer = setTimeout(() => controller.abort(reason), Math.min(1000 * timeLimitSeconds, MOST_TIMER_MS));
    }
    return work({
      signal,
      backend: useSettings.getState().backend,
      onProgress: (progress) => recordProgress(id, progress),
    });
  });
  const end = (outcome: Partial<Job>): void => {
    clearTimeout(timer);
    active.delete(id);
    updateJob(id, () => ({ ...outcome, endedAt: Date.now() }));
  };
  const ended = result.then(
    () => end({ status: "done" }),
    (error: unknown) =>
      end(isCancellation(error) ? { status: "cancelled" } : { status: "failed", error: messageOf(error) }),
  );
  active.set(id, { controller, ended });
  return result;
}

export function cancelJob(id: string): void {
  active.get(id)?.controller.abort();
}

// A job whose item was deleted, or undone, has nowhere to put its result.
useProject.subscribe(({ project }) => {
  for (const { id, itemId } of useJobs.getState()) if (itemId && !project?.items[itemId]) cancelJob(id);
});

export function clearEndedJobs(): void {
  useJobs.setState((jobs) => jobs.filter(isActive), true);
}

export async function cancelAllJobs(): Promise<void> {
  const jobs = [...active.values()];
  for (const { controller } of jobs) controller.abort();
  await Promise.all(jobs.map(({ ended }) => ended));
  clearEndedJobs();
}

/** The latest job of an item, since the page was opened. */
export function jobOf(itemId: string, jobs: readonly Job[] = useJobs.getState()): Job | undefined {
  return jobs.findLast((job) => job.itemId === itemId);
}
