import { bdeu } from "../../scores/count-formulas.ts";
import { cross, momentsOf, project, type Column } from "./basis.ts";
import { BoundedCache } from "./cache.ts";
import { RegressionSolver, type Regression } from "./regression.ts";
import { bestAlone, regressorOf, type Regressor } from "./regressor.ts";

/** Each node as a parent and as a child. The two differ where the model pairs one row with another. */
export interface Samples {
  samples: number;
  inputs: Column[];
  targets: Column[];
}

interface Scored {
  score: number;
  /** Per parent of a numeric child, its step on the grid of λ. */
  steps?: number[];
}

interface Target {
  y: Float64Array;
  deviation: number;
  /** What turns a regression's cost into the score, in the data's units. */
  offset: number;
}

/** Past this size a cache costs the garbage collector more than it saves. */
const MOST_CACHE_BYTES = 200e6;
const ENTRY_BYTES = 250;
const logBdeu = bdeu(1, 0, 0);

/** Numbers the combinations of the columns' levels that occur. */
function configurationsOf(columns: readonly Column[], samples: number): { codes: Int32Array; count: number } {
  const codes = new Int32Array(samples);
  let count = 1;
  for (const column of columns) {
    if (!("codes" in column)) continue;
    const numbers = new Int32Array(count * column.states.length).fill(-1);
    count = 0;
    for (let row = 0; row < samples; row++) {
      const key = codes[row] * column.states.length + column.codes[row];
      if (numbers[key] < 0) numbers[key] = count++;
      codes[row] = numbers[key];
    }
  }
  return { codes, count };
}

/**
 * −2 log marginal likelihood of an additive B-spline regression, after Imoto, Goto and Miyano (2002), with a proper
 * prior whose coefficients are integrated exactly. A discrete child gets −2 log BDeu. Lower is better.
 */
export class SplineScore {
  readonly data: Samples;
  private readonly regressors: (Regressor | undefined)[];
  private readonly targets: (Target | undefined)[];
  private readonly solver: RegressionSolver = new RegressionSolver();
  private readonly crosses: BoundedCache<number, Float64Array>;
  private readonly projections: BoundedCache<number, { sums: Float64Array; step: number }>;
  private readonly singles: Float64Array | undefined;
  private readonly scores: BoundedCache<string, Scored>;

  constructor(data: Samples, cacheBytes: number = MOST_CACHE_BYTES) {
    const budget = Math.min(cacheBytes, MOST_CACHE_BYTES);
    this.data = data;
    this.regressors = data.inputs.map(() => undefined);
    this.targets = data.targets.map(() => undefined);
    this.crosses = new BoundedCache(0.6 * budget, (block) => block.byteLength + ENTRY_BYTES);
    this.projections = new BoundedCache(0.1 * budget, ({ sums }) => sums.byteLength + ENTRY_BYTES);
    if (8 * data.inputs.length ** 2 <= 0.05 * budget) this.singles = new Float64Array(data.inputs.length ** 2);
    this.scores = new BoundedCache(0.25 * budget, () => ENTRY_BYTES);
  }

  regressor(node: number): Regressor {
    return (this.regressors[node] ??= regressorOf(this.data.inputs[node]));
  }

  private target(node: number): Target {
    const known = this.targets[node];
    if (known) return known;
    const { values } = this.data.targets[node] as { values: Float64Array };
    const { mean, deviation } = momentsOf(values);
    const freedom = values.length - 1;
    const offset = freedom * (Math.log((2 * Math.PI) / freedom) + 1 + 2 * Math.log(deviation));
    return (this.targets[node] = { y: values.map((value) => (value - mean) / deviation), deviation, offset });
  }

  /** The sums of a regression, and the λ that each parent would have alone. */
  private regression(child: number, parents: readonly number[]): { regression: Regression; steps: number[] } {
    const { y } = this.target(child);
    const size = this.regressors.length;
    const regressors = parents.map((parent) => this.regressor(parent));
    const singles = regressors.map((regressor, a) =>
      this.projections.get(child * size + parents[a], () => ({
        sums: project(regressor.basis, y),
        step: regressor.alone ? bestAlone(regressor, y).step : 0,
      })),
    );
    const crosses = regressors.map(({ basis }, b) =>
      regressors
        .slice(0, b)
        .map((earlier, a) => this.crosses.get(parents[a] * size + parents[b], () => cross(earlier.basis, basis))),
    );
    const projections = singles.map(({ sums }) => sums);
    return {
      regression: { samples: y.length, parents: regressors, projections, crosses },
      steps: singles.map(({ step }) => step),
    };
  }

  /** A discrete child's counts: a row per combination of its parents that occurs. */
  counts(child: number, parents: readonly number[]): { cells: Float64Array; rows: Int32Array; configurations: number } {
    const { codes, states } = this.data.targets[child] as { codes: Int32Array; states: string[] };
    const columns = parents.map((parent) => this.data.inputs[parent]);
    const { codes: rows, count } = configurationsOf(columns, codes.length);
    const cells = new Float64Array(count * states.length);
    for (let row = 0; row < codes.length; row++) cells[rows[row] * states.length + codes[row]]++;
    const configurations = columns.reduce(
      (product, column) => product * ("codes" in column ? column.states.length : 1),
      1,
    );
    return { cells, rows, configurations };
  }

  private compute(child: number, parents: readonly number[]): Scored {
    const { samples, targets } = this.data;
    const column = targets[child];
    if ("codes" in column) {
      const family = { states: column.states.length, parents: parents.length, total: samples };
      return { score: -2 * logBdeu({ ...this.counts(child, parents), ...family }) };
    }
    const { offset } = this.target(child);
    if (parents.length === 0) return { score: offset + (samples - 1) * Math.log(samples) };
    const { regression, steps } = this.regression(child, parents);
    return { score: offset + this.solver.descend(regression, steps), steps };
  }

  /** With one parent. A search asks it of every pair, so it is quick, and remembered only for narrow tables. */
  single(child: number, parent: number): number {
    if (!this.singles) return this.computeSingle(child, parent);
    return (this.singles[child * this.regressors.length + parent] ||= this.computeSingle(child, parent));
  }

  private computeSingle(child: number, parent: number): number {
    if ("codes" in this.data.targets[child] || "codes" in this.data.inputs[parent])
      return this.compute(child, [parent]).score;
    const { y, offset } = this.target(child);
    return offset + bestAlone(this.regressor(parent), y).cost;
  }

  private scored(child: number, parents: readonly number[]): Scored {
    return this.scores.get(`${child}:${parents.join()}`, () => this.compute(child, parents));
  }

  /** `parents` must rise. */
  local(child: number, parents: readonly number[]): number {
    return parents.length === 1 ? this.single(child, parents[0]) : this.scored(child, parents).score;
  }

  /** A quick estimate of the score with `added` among the `parents`: the others keep the λ that they have without it. */
  estimate(child: number, parents: readonly number[], added: number): number {
    if (parents.length === 1 || "codes" in this.data.targets[child]) return this.local(child, parents);
    const place = parents.indexOf(added);
    return this.scores.get(`${child}:${parents.join()}+${place}`, () => {
      const { regression, steps } = this.regression(child, parents);
      const held = this.scored(child, parents.toSpliced(place, 1)).steps!.toSpliced(place, 0, steps[place]);
      return { score: this.target(child).offset + this.solver.descend(regression, held, [place]) };
    }).score;
  }

  /** For a numeric child: per parent, its step on the grid of λ and the coefficient of each spline or level. */
  curves(child: number, parents: readonly number[]): { step: number; coefficients: Float64Array }[] {
    const { regression, steps } = this.regression(child, parents);
    this.solver.descend(regression, steps);
    const solution = this.solver.coefficients(regression, steps);
    const { deviation } = this.target(child);
    let next = 0;
    return regression.parents.map(({ basis: { size, width, transform } }, a) => {
      const coefficients = new Float64Array(size);
      for (let column = 0; column < width; column++, next++)
        for (let at = 0; at < size; at++)
          coefficients[at] += deviation * solution[next] * transform[column * size + at];
      return { step: steps[a], coefficients };
    });
  }
}
