import { Counter, type Table } from "../../compute/counting.ts";
import type { Dataset } from "../../data/dataset.ts";
import type { Leanings } from "../../knowledge/knowledge.ts";
import { bdeu, bic, leaningMdl, logLikelihood, mdl, type CountFormula, type NamedFamily } from "./count-formulas.ts";
import { RowsUsed, type Score } from "./score.ts";

export interface DiscreteSettings {
  score: "bic" | "bdeu" | "mdl";
  samplePrior?: number;
  structurePrior?: number;
  structurePriorCount?: "variables" | "rows";
  structuralCoefficient?: number;
  leanings?: Leanings;
}

const MOST_CACHED_GAINS = 2 ** 23;
/** From this many candidates on, it pays to split the rows by the parents once for all of them. */
const FEWEST_SHARING = 3;

/** What is known of one node with one set of parents. */
interface Known {
  local: number;
  /** Per variable; NaN until asked for. */
  gains?: Float64Array;
}

/** Any score that is a function of a node's counts. */
export class DiscreteScore implements Score {
  readonly name: string;
  readonly isCost: boolean;
  readonly size: number;
  readonly hasGaps: boolean;
  readonly rowsUsed: RowsUsed = new RowsUsed();
  private readonly counter: Counter;
  private readonly formula: CountFormula<NamedFamily>;
  private readonly notes: string[];
  private readonly out: Float64Array;
  private readonly cache: Map<string, Known> = new Map();

  constructor(name: string, counter: Counter, formula: CountFormula<NamedFamily>, notes: string[] = []) {
    this.name = name;
    this.isCost = name === "MDL";
    this.size = counter.states.length;
    this.hasGaps = counter.hasGaps.includes(true);
    this.counter = counter;
    this.formula = formula;
    this.notes = notes;
    this.out = new Float64Array(this.size);
    if (!this.hasGaps) this.rowsUsed.add(counter.rows);
  }

  gains(y: number, parents: readonly number[], candidates: readonly number[]): Float64Array {
    const known = this.known(y, parents);
    const gains = (known.gains ??= new Float64Array(this.size).fill(NaN));
    let countWith: ((x: number) => Table) | undefined;
    for (let index = 0; index < candidates.length; index++) {
      const x = candidates[index];
      if (Number.isNaN(gains[x])) {
        if (candidates.length - index >= FEWEST_SHARING) countWith ??= this.counter.countBetween(parents, y);
        const family = this.family(y, parents, x, countWith?.(x));
        const before = this.counter.hasGaps[x] ? this.formula(this.without(family, x)) : known.local;
        const gain = this.formula(family) - before;
        gains[x] = family.total > 1 && Number.isFinite(gain) ? gain : -Infinity;
        if (gains[x] > -Infinity) this.rowsUsed.add(family.total);
      }
      this.out[index] = gains[x];
    }
    return this.out;
  }

  local(y: number, parents: readonly number[]): number {
    return this.known(y, parents).local;
  }

  information(x: number, y: number, given: readonly number[]): number {
    const family = this.family(y, given, x);
    this.rowsUsed.add(family.total);
    return Math.max(0, (logLikelihood(family) - logLikelihood(this.without(family, x))) / family.total) || 0;
  }

  warnings(): string[] {
    return this.notes;
  }

  private known(y: number, parents: readonly number[]): Known {
    const key = String.fromCharCode(y, ...parents.toSorted((a, b) => a - b));
    let known = this.cache.get(key);
    if (!known) {
      if (this.cache.size * (this.size + 32) > MOST_CACHED_GAINS) this.cache.clear();
      known = { local: this.formula(this.family(y, parents)), gains: undefined };
      this.cache.set(key, known);
    }
    return known;
  }

  /** With `x`, if given, as the last parent. */
  private family(y: number, parents: readonly number[], x?: number, table?: Table): NamedFamily {
    const { states } = this.counter;
    const { cells, total } = table ?? this.counter.count(parents, x === undefined ? [y] : [x, y]);
    let configurations = x === undefined ? 1 : states[x];
    for (const parent of parents) configurations *= states[parent];
    return {
      cells,
      states: states[y],
      configurations,
      parents: parents.length + (x === undefined ? 0 : 1),
      total,
      child: y,
      given: parents,
      added: x,
    };
  }

  /** Sums out the last parent, so that both sides of a gain rest on the same rows. */
  private without(
    { cells, states, configurations, parents, total, child, given }: NamedFamily,
    x: number,
  ): NamedFamily {
    const merged = this.counter.states[x];
    const sums = new Float64Array(cells.length / merged);
    for (let first = 0, cell = 0; first < sums.length; first += states) {
      for (let value = 0; value < merged; value++) {
        for (let state = 0; state < states; state++) sums[first + state] += cells[cell++];
      }
    }
    return {
      cells: sums,
      states,
      configurations: configurations / merged,
      parents: parents - 1,
      total,
      child,
      given,
      added: undefined,
    };
  }
}

/** Every variable of `data` must have states. */
export function discreteScore(data: Dataset, settings: DiscreteSettings): DiscreteScore {
  const { score, samplePrior = 1, structurePrior = 0, structurePriorCount, structuralCoefficient = 1 } = settings;
  const counter = new Counter(data);
  const nodes = data.variables.length;
  if (score === "bic") return new DiscreteScore("BIC", counter, bic);
  if (score === "mdl" && settings.leanings)
    return new DiscreteScore("MDL", counter, leaningMdl(structuralCoefficient, counter.states, settings.leanings));
  if (score === "mdl") return new DiscreteScore("MDL", counter, mdl(structuralCoefficient, nodes));
  const possible = (structurePriorCount === "rows" ? counter.rows : nodes) - 1;
  if (structurePrior === 0) return new DiscreteScore("BDeu", counter, bdeu(samplePrior, 0, possible));
  if (structurePrior < possible) {
    return new DiscreteScore("BDeu", counter, bdeu(samplePrior, structurePrior / possible, possible));
  }
  return new DiscreteScore("BDeu", counter, bdeu(samplePrior, 0, possible), [
    `The structure prior (${structurePrior}) is not below the number of possible parents (${possible}), so it was left out.`,
  ]);
}
