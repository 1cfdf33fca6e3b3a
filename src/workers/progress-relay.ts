import type { Progress } from "../engine/run.ts";

const INTERVAL_MS = 80;

/** Gathers a task's reports and sends them on a few times a second, so that the page is not flooded. */
export class ProgressRelay {
  private readonly send: (progress: Progress) => unknown;
  private pending?: Progress;
  private sentAt: number = -Infinity;
  private stage?: string;
  private delivery: unknown;

  constructor(send: (progress: Progress) => unknown) {
    this.send = send;
  }

  report(progress: Progress): void {
    const { points = [], log = [], backend } = this.pending ?? {};
    for (const point of progress.points ?? []) points.push(point);
    for (const line of progress.log ?? []) log.push(line);
    this.pending = { ...progress, points, log, backend: progress.backend ?? backend };
    // A new stage may be followed by a long silence, so it does not wait for the full interval.
    const wait = progress.stage === this.stage ? INTERVAL_MS : INTERVAL_MS / 8;
    if (performance.now() - this.sentAt >= wait) this.flush();
  }

  /** Resolves once the page has every report. */
  async finish(): Promise<void> {
    this.flush();
    await this.delivery;
  }

  private flush(): void {
    if (!this.pending) return;
    this.delivery = this.send(this.pending);
    this.stage = this.pending.stage;
    this.pending = undefined;
    this.sentAt = performance.now();
  }
}
