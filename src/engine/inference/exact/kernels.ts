import type { Plan, Vertex } from "./plan.ts";

/** One product's loops. Every field but the counts is a place in the arrays of numbers or of offsets. */
export interface Loops {
  product: number;
  productEntries: number;
  outer: number;
  outerEntries: number;
  inner: number;
  innerEntries: number;
  blocks: number;
  run: number;
  /** Per entry of the outer factor, its offset in the inner factor and in the product. */
  outerToInner: number;
  outerToProduct: number;
  blockToInner: number;
  runToInner: number;
}

export interface Layout {
  /** Where each vertex starts in the array of numbers; the last item is that array's length. */
  starts: number[];
  /** One per product, in the plan's order. */
  loops: Loops[];
  offsets: Int32Array;
  /** Two arrays of numbers, laid out by `starts`. They share the offsets' buffer, as each allocation is dear. */
  values: Float64Array;
  outside: Float64Array;
}

/** How far apart two neighbouring states of `variable` lie in a table over `scope`; 0 if it is not there. */
export function strideOf(scope: readonly number[], variable: number, sizes: readonly number[]): number {
  let stride = 1;
  for (let position = scope.length - 1; position >= 0; position--) {
    if (scope[position] === variable) return stride;
    stride *= sizes[scope[position]];
  }
  return 0;
}

export function layOut({ vertices }: Plan, sizes: readonly number[]): Layout {
  const starts = [0];
  let offsetCount = 0;
  for (const { entries, outer, blocks, run } of vertices) {
    starts.push(starts[starts.length - 1] + entries);
    if (outer !== -1) offsetCount += 2 * vertices[outer].entries + blocks + run;
  }
  const length = starts[vertices.length];
  const buffer = new ArrayBuffer(16 * length + 4 * offsetCount);
  const offsets = new Int32Array(buffer, 16 * length, offsetCount);
  let used = 0;

  /** Lists the offset in `target` of each joint state of `variables[from…to)`, and returns where the list starts. */
  function list(variables: readonly number[], from: number, to: number, target: Vertex): number {
    const start = used;
    let count = 1;
    for (let position = to - 1; position >= from; position--) {
      const stride = strideOf(target.scope, variables[position], sizes);
      const end = start + count * sizes[variables[position]];
      for (let index = start + count; index < end; index++) offsets[index] = offsets[index - count] + stride;
      count = end - start;
    }
    used += count;
    return start;
  }

  const loops: Loops[] = [];
  for (let index = sizes.length; index < vertices.length; index++) {
    const product = vertices[index];
    const { scope, blockVariables } = product;
    const outer = vertices[product.outer];
    const inner = vertices[product.inner];
    loops.push({
      product: starts[index],
      productEntries: product.entries,
      outer: starts[product.outer],
      outerEntries: outer.entries,
      inner: starts[product.inner],
      innerEntries: inner.entries,
      blocks: product.blocks,
      run: product.run,
      outerToInner: list(outer.scope, 0, outer.scope.length, inner),
      outerToProduct: list(outer.scope, 0, outer.scope.length, product),
      blockToInner: list(scope, 0, blockVariables, inner),
      runToInner: list(scope, blockVariables + outer.scope.length - product.summed.length, scope.length, inner),
    });
  }
  const [values, outside] = [new Float64Array(buffer, 0, length), new Float64Array(buffer, 8 * length, length)];
  return { starts, loops, offsets, values, outside };
}

function clear(numbers: Float64Array, start: number, length: number): void {
  // A call to fill costs as much as some dozens of stores.
  if (length > 48) numbers.fill(0, start, start + length);
  else for (let index = start; index < start + length; index++) numbers[index] = 0;
}

/** product = Σ outer · inner. */
export function collect(loops: Loops, offsets: Int32Array, values: Float64Array): void {
  const { outer, outerEntries, run, blocks, outerToInner, outerToProduct, runToInner } = loops;
  const blockEntries = (loops.productEntries / blocks) | 0;
  for (let block = 0; block < blocks; block++) {
    const innerBlock = loops.inner + offsets[loops.blockToInner + block];
    const productBlock = loops.product + block * blockEntries;
    clear(values, productBlock, blockEntries);
    for (let entry = 0; entry < outerEntries; entry++) {
      const factor = values[outer + entry];
      if (factor === 0) continue;
      const inner = innerBlock + offsets[outerToInner + entry];
      const product = productBlock + offsets[outerToProduct + entry];
      for (let step = 0; step < run; step++) {
        values[(product + step) | 0] += factor * values[(inner + offsets[(runToInner + step) | 0]) | 0];
      }
    }
  }
}

/**
 * Turns the message from the rest of the tree to a product into the messages to its two factors. Where the outer
 * factor is 0 its message is left at 0, since it is only ever used multiplied by that factor.
 */
export function distribute(loops: Loops, offsets: Int32Array, values: Float64Array, outside: Float64Array): void {
  const { outer, outerEntries, run, blocks, outerToInner, outerToProduct, runToInner } = loops;
  const blockEntries = (loops.productEntries / blocks) | 0;
  clear(outside, outer, outerEntries);
  clear(outside, loops.inner, loops.innerEntries);
  for (let block = 0; block < blocks; block++) {
    const innerBlock = loops.inner + offsets[loops.blockToInner + block];
    const productBlock = loops.product + block * blockEntries;
    for (let entry = 0; entry < outerEntries; entry++) {
      const factor = values[outer + entry];
      if (factor === 0) continue;
      const inner = innerBlock + offsets[outerToInner + entry];
      const product = productBlock + offsets[outerToProduct + entry];
      let sum = 0;
      for (let step = 0; step < run; step++) {
        const message = outside[(product + step) | 0];
        const at = (inner + offsets[(runToInner + step) | 0]) | 0;
        sum += message * values[at];
        outside[at] += message * factor;
      }
      outside[outer + entry] += sum;
    }
  }
}

/** ln(eᵃ + eᵇ). */
export function logAdd(a: number, b: number): number {
  if (a === -Infinity) return b;
  if (b === -Infinity) return a;
  return Math.max(a, b) + Math.log1p(Math.exp(-Math.abs(a - b)));
}

/** Visits the places of the outer factor, inner factor and product for each term whose factors are possible. */
function forEachLogTerm(
  loops: Loops,
  offsets: Int32Array,
  values: Float64Array,
  visit: (outer: number, inner: number, product: number) => void,
): void {
  const blockEntries = loops.productEntries / loops.blocks;
  for (let block = 0; block < loops.blocks; block++) {
    for (let entry = 0; entry < loops.outerEntries; entry++) {
      if (values[loops.outer + entry] === -Infinity) continue;
      const innerStart = loops.inner + offsets[loops.blockToInner + block] + offsets[loops.outerToInner + entry];
      const product = loops.product + block * blockEntries + offsets[loops.outerToProduct + entry];
      for (let step = 0; step < loops.run; step++) {
        const inner = innerStart + offsets[loops.runToInner + step];
        if (values[inner] !== -Infinity) visit(loops.outer + entry, inner, product + step);
      }
    }
  }
}

/** `collect` in logarithms, with `combine` for the sum: `logAdd`, or `Math.max` for the most probable explanation. */
export function collectLogs(
  loops: Loops,
  offsets: Int32Array,
  values: Float64Array,
  combine: (a: number, b: number) => number,
): void {
  values.fill(-Infinity, loops.product, loops.product + loops.productEntries);
  forEachLogTerm(loops, offsets, values, (outer, inner, product) => {
    values[product] = combine(values[product], values[outer] + values[inner]);
  });
}

export function distributeLogs(loops: Loops, offsets: Int32Array, values: Float64Array, outside: Float64Array): void {
  outside.fill(-Infinity, loops.outer, loops.outer + loops.outerEntries);
  outside.fill(-Infinity, loops.inner, loops.inner + loops.innerEntries);
  forEachLogTerm(loops, offsets, values, (outer, inner, product) => {
    outside[outer] = logAdd(outside[outer], outside[product] + values[inner]);
    outside[inner] = logAdd(outside[inner], outside[product] + values[outer]);
  });
}
