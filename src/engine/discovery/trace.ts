import type { Dataset } from "../data/dataset.ts";
import type { CurvePoint, RunOptions } from "../run.ts";
import { totalScore, type Score } from "./scores/score.ts";

const REPORT_EVERY_MS = 100;

/** Follows a search: checks for cancellation, and reports its stage, score curve and log a few times a second. */
export class Trace {
  private readonly options: RunOptions;
  /** The variables' names when steps are to be logged. */
  private readonly names: readonly string[] | undefined;
  private stage: string = "Searching";
  private fraction: number | undefined;
  private score: Score | undefined;
  private total: number = 0;
  private steps: number = 0;
  private points: CurvePoint[] = [];
  private log: string[] = [];
  private reportedAt: number = 0;

  constructor(options: RunOptions = {}, score?: Score, names?: readonly string[]) {
    this.options = options;
    this.score = options.onProgress && score;
    this.names = options.onProgress && names;
  }

  /** Starts the curve at the score of the given DAG. With gaps there is no total, and it shows the gain so far. */
  startAt(parents: readonly (readonly number[])[]): void {
    const total = this.score && !this.score.hasGaps ? totalScore(this.score, parents) : 0;
    this.total = Number.isFinite(total) ? total : 0;
    this.addPoint();
  }

  begin(stage: string, fraction?: number): void {
    this.stage = stage;
    this.fraction = fraction;
    if (this.names) this.log.push(stage);
    this.flush();
  }

  /** Records a move. `describe` is called only for a verbose log. */
  step(gain: number, describe: (names: readonly string[]) => string): void {
    this.total += gain;
    this.addPoint();
    if (this.names)
      this.log.push(`${describe(this.names)}: ${gain < 0 ? "loses" : "gains"} ${Math.abs(gain).toFixed(3)}`);
    this.tick();
  }

  tick(fraction: number | undefined = this.fraction): void {
    this.options.signal?.throwIfAborted();
    this.fraction = fraction;
    if (this.options.onProgress && performance.now() - this.reportedAt > REPORT_EVERY_MS) this.flush();
  }

  flush(): void {
    const { stage, fraction, points, log } = this;
    this.options.onProgress?.({ stage, fraction, points, log });
    this.options.signal?.throwIfAborted();
    this.points = [];
    this.log = [];
    this.reportedAt = performance.now();
  }

  private addPoint(): void {
    if (!this.score) return;
    this.points.push({ curve: "Score", step: this.steps++, value: this.score.isCost ? -this.total : this.total });
  }
}

export function traceOf(data: Dataset, score: Score, isVerbose: boolean, options: RunOptions): Trace {
  return new Trace(options, score, isVerbose ? data.variables.map(({ name }) => name) : undefined);
}
