import { normalScores, type Ranking } from "../../factors/ranking.ts";
import { normalQuantile } from "../../numeric/distributions.ts";
import type { Column, Workspace } from "./workspace.ts";

/** With more distinct values than this, a gap counting as one, a variable keeps its normal scores. */
const MOST_LEVELS = 20;
/** A value this common, such as a spending of 0, is redrawn all the same: one score for all would dilute correlations. */
const HEAP_SHARE = 0.25;

/** The latent normal values behind one variable, which always keep the order of the observed ones. */
export class LatentColumn {
  /** How many columns of a workspace each takes. */
  static readonly WIDTH = 2;
  readonly z: Column;
  /** True when no value is ever redrawn. */
  readonly isFixed: boolean;
  private readonly space: Workspace;
  private readonly order: number;
  private readonly starts: readonly number[];
  /** Per level, its smallest value, and then infinity. Only that for a continuous variable. */
  private readonly floors: Float32Array;
  /** The common levels of a continuous variable, each with its latent bounds. */
  private readonly heaps: { level: number; low: number; high: number }[] = [];

  constructor(ranking: Ranking, space: Workspace) {
    const { order, starts } = ranking;
    const observed = starts.at(-1)!;
    const isContinuous = starts.length - 1 + Number(observed < order.length) > MOST_LEVELS;
    this.space = space;
    this.starts = starts;
    for (let level = 0; isContinuous && level + 1 < starts.length; level++) {
      const [low, high] = [starts[level] / observed, starts[level + 1] / observed];
      if (high - low >= HEAP_SHARE) this.heaps.push({ level, low: normalQuantile(low), high: normalQuantile(high) });
    }
    this.isFixed = isContinuous && observed === order.length && this.heaps.length === 0;
    this.z = space.add();
    this.order = space.addRows(order);
    if (isContinuous) space.view(this.z).set(normalScores(ranking));
    // The cuts between levels move by about 1/n a sweep, so they must start where the levels' shares put them.
    this.floors = isContinuous
      ? Float32Array.of(Infinity)
      : Float32Array.from(starts, (start) => normalQuantile(start / observed));
    this.redraw(this.z, 0, 1);
    this.centre();
  }

  /** Redraws from normals with means `slope` × `source`: each level between its neighbours, and the gaps freely. */
  redraw(source: Column, slope: number, deviation: number): void {
    const { z, floors, order, starts } = this;
    const { kernels, rows } = this.space;
    let below = -Infinity;
    for (let level = 0; level + 1 < floors.length; level++) {
      const count = starts[level + 1] - starts[level];
      kernels.drawBetween(z, source, order + 4 * starts[level], count, slope, deviation, below, floors[level + 1]);
      floors[level] = kernels.leastDrawn();
      below = kernels.mostDrawn();
    }
    for (const { level, low, high } of this.heaps) {
      const count = starts[level + 1] - starts[level];
      kernels.drawBetween(z, source, order + 4 * starts[level], count, slope, deviation, low, high);
    }
    const observed = starts.at(-1)!;
    kernels.drawBetween(z, source, order + 4 * observed, rows - observed, slope, deviation, -Infinity, Infinity);
  }

  centre(): void {
    const mean = this.space.centre(this.z);
    for (let level = 0; level < this.floors.length; level++) this.floors[level] -= mean;
    for (const heap of this.heaps) [heap.low, heap.high] = [heap.low - mean, heap.high - mean];
  }
}
