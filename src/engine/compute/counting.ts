import { MISSING, type Dataset } from "../data/dataset.ts";
import { countSparsely } from "./sparse-counting.ts";
import { totalWeight } from "./standardize.ts";
import { allocate, roundUp, SpareKernels } from "./wasm/instantiate.ts";
import { createKernels, type Kernels } from "./wasm/kernels.ts";

export interface Table {
  /**
   * One block per configuration of the given variables; the block of an unseen one is zero or left out.
   * Within a block the last variable varies fastest.
   */
  cells: Float64Array;
  /** The weight of the rows that are complete on the table's variables. */
  total: number;
}

/** The kernels number cells in 16 bits and keep the last for gaps. */
const MOST_CELLS = 65_535;
const MOST_STATES = 254;
const MOST_VARIABLES = 32;
const MOST_BITSET_STATES = 16;
/** A bitset pass costs about 1/160 of a pass over the rows, and empty branches are skipped. */
const MOST_BITSET_CELLS = 200;
/** The bitsets that `countBetween` keeps, and the memory that they may take. */
const MOST_MASKS = 256;
const MOST_MASK_BYTES = 2 ** 25;

const spares = new SpareKernels(createKernels);
/** The kernels of the last counter whose first variable has these codes. */
const kernelsOn = new WeakMap<Int32Array, Kernels>();

/** Frees the counters on these columns for use by others. No table may be asked of them again. */
export function releaseCounters({ variables }: Dataset): void {
  for (const { codes } of variables) {
    const kernels = codes && kernelsOn.get(codes);
    if (kernels && kernelsOn.delete(codes)) spares.giveBack(kernels);
  }
}

/** Contingency tables of variables that have states. Missing and filtered cells are both gaps. */
export class Counter {
  /** Per variable, its number of states without the filtered one. */
  readonly states: number[];
  /** Per variable, whether it has a gap. */
  readonly hasGaps: boolean[];
  /** The total weight. */
  readonly rows: number;
  private readonly data: Dataset;
  private readonly kernels: Kernels = spares.take();
  /** Rows, with padding. */
  private readonly length: number;
  private readonly at: Record<
    "plan" | "out" | "scratch" | "everyRow" | "weights" | "codes" | "columns" | "bits" | "masks" | "sizes",
    number
  >;
  /** Per variable, the address of its bitsets, or 0. */
  private readonly bits: number[] = [];
  private readonly plan: Uint32Array;
  private readonly out: Float64Array;
  private readonly mostMasks: number;

  constructor(data: Dataset) {
    const { kernels } = this;
    const length = roundUp(data.rows || 1, 256);
    if (data.variables.length > 0) kernelsOn.set(data.variables[0].codes!, kernels);
    this.data = data;
    this.length = length;
    this.rows = totalWeight(data);
    this.states = data.variables.map(({ states, filteredState }) => Math.max(1, filteredState ?? states!.length));
    const bitsets = this.states.map((states) => (data.weights || states > MOST_BITSET_STATES ? 0 : states));
    this.mostMasks = data.weights ? 0 : Math.min(MOST_MASKS, Math.floor(MOST_MASK_BYTES / (length / 8)));
    const at = (this.at = allocate(kernels, {
      plan: 8 * MOST_VARIABLES,
      out: 8 * (MOST_CELLS + 1),
      scratch: (MOST_VARIABLES * length) / 8,
      everyRow: length / 8,
      weights: data.weights ? 8 * length : 0,
      codes: 4 * length,
      columns: length * bitsets.length,
      bits: (length / 8) * bitsets.reduce((sum, count) => sum + count, 0),
      masks: (2 * this.mostMasks * length) / 8,
      sizes: 4 * MOST_MASKS,
    }));
    const { buffer } = kernels.memory;
    this.plan = new Uint32Array(buffer, at.plan, 2 * MOST_VARIABLES);
    this.out = new Float64Array(buffer, at.out, MOST_CELLS);
    new Uint8Array(buffer, at.everyRow, length / 8).fill(255);
    if (data.weights) new Float64Array(buffer, at.weights, length).set(data.weights);
    const staged = new Int32Array(buffer, at.codes, length).fill(MISSING);
    let nextBits = at.bits;
    this.hasGaps = data.variables.map(({ codes, filteredState }, index) => {
      const states = this.states[index];
      this.bits.push(bitsets[index] > 0 ? nextBits : 0);
      nextBits += (bitsets[index] * length) / 8;
      if (states > MOST_STATES) return codes!.some((code) => code < 0 || code >= states);
      if (filteredState === 0) staged.fill(MISSING);
      else staged.set(codes!);
      const gaps = kernels.packStates(at.codes, length, states, at.columns + index * length, this.bits[index]);
      return gaps > length - data.rows;
    });
  }

  /** The table of `of` for each configuration of `given`. It is valid until the next call. */
  count(given: readonly number[], of: readonly number[]): Table {
    const { plan, at, length } = this;
    const variables = given.length + of.length;
    let size = 1;
    let hasBitsets = true;
    let hasGaps = false;
    for (let place = 0; place < variables; place++) {
      const variable = place < given.length ? given[place] : of[place - given.length];
      size *= this.states[variable] > MOST_STATES ? Infinity : this.states[variable];
      hasBitsets &&= this.bits[variable] > 0;
      hasGaps ||= this.hasGaps[variable];
    }
    if (size > Math.min(MOST_CELLS, 8 * length) || variables > MOST_VARIABLES) {
      return countSparsely(this.data, this.states, given, of);
    }
    const byBits = hasBitsets && size <= MOST_BITSET_CELLS;
    for (let place = 0; place < variables; place++) {
      const variable = place < given.length ? given[place] : of[place - given.length];
      plan[2 * place] = byBits ? this.bits[variable] : at.columns + variable * length;
      plan[2 * place + 1] = this.states[variable];
    }
    const cells = this.out.subarray(0, size).fill(0);
    if (byBits) this.kernels.countBits(at.plan, variables, at.everyRow, length / 8, at.scratch, at.out, size);
    else this.kernels.countRows(at.plan, variables, length, this.data.weights ? at.weights : 0, at.scratch, at.out);
    return { cells, total: hasGaps ? cells.reduce((sum, count) => sum + count, 0) : this.rows };
  }

  /**
   * Gives `count(given, [x, y])` for one x after another, from the rows of each cell of `given` and `y`, which are found
   * once. It is valid until the next `countBetween`.
   */
  countBetween(given: readonly number[], y: number): (x: number) => Table {
    const { kernels, at, states, bits } = this;
    const fixed = [...given, y];
    const plainly = (x: number): Table => this.count(given, [x, y]);
    const size = fixed.reduce((product, variable) => product * (bits[variable] ? states[variable] : Infinity), 1);
    if (size > this.mostMasks) return plainly;
    const bytes = this.length / 8;
    let masks = at.everyRow;
    let count = 1;
    fixed.forEach((variable, place) => {
      const to = at.masks + (place % 2) * this.mostMasks * bytes;
      kernels.splitMasks(masks, count, bits[variable], states[variable], bytes, to, at.sizes);
      masks = to;
      count *= states[variable];
    });
    // The half that the last split left free.
    const lists = at.masks + (fixed.length % 2) * this.mostMasks * bytes;
    kernels.listWords(masks, size, bytes, lists);
    const sizes = new Int32Array(kernels.memory.buffer, at.sizes, size);
    const seen = sizes.reduce((sum, rows) => sum + Math.min(1, rows), 0);
    const complete = sizes.reduce((sum, rows) => sum + rows, 0);
    return (x) => {
      if (!bits[x] || seen * (states[x] - 1) > MOST_BITSET_CELLS) return plainly(x);
      const cells = this.out.subarray(0, size * states[x]).fill(0);
      const hasGaps = this.hasGaps[x];
      kernels.countWithin(
        masks,
        lists,
        at.sizes,
        size / states[y],
        states[y],
        bits[x],
        states[x],
        hasGaps,
        bytes,
        at.out,
      );
      return { cells, total: hasGaps ? cells.reduce((sum, rows) => sum + rows, 0) : complete };
    };
  }
}
