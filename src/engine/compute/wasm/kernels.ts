import * as binaries from "./binary.generated.ts";
import { kernelLoader, type WithMemory } from "./instantiate.ts";

type Block = (
  a: number,
  countA: number,
  b: number,
  countB: number,
  stride: number,
  out: number,
  outStride: number,
) => void;

/** The exports of assembly/, where each is described. */
export interface Kernels extends WithMemory {
  gramBlock: Block;
  screenBlock: Block;
  quantize(from: number, to: number, length: number, scale: number): void;
  scale(column: number, bytes: number, mean: number, factor: number, roots: number): void;
  findLarge(sums: number, count: number, least: number, found: number): number;
  dot(a: number, b: number, bytes: number): number;
  packStates(codes: number, rows: number, states: number, column: number, bits: number): number;
  countBits(
    plan: number,
    variables: number,
    mask: number,
    bytes: number,
    scratch: number,
    out: number,
    cells: number,
  ): void;
  splitMasks(
    masks: number,
    count: number,
    bits: number,
    states: number,
    bytes: number,
    to: number,
    sizes: number,
  ): void;
  listWords(masks: number, count: number, bytes: number, lists: number): void;
  countWithin(
    masks: number,
    lists: number,
    sizes: number,
    blocks: number,
    inner: number,
    bits: number,
    states: number,
    hasGaps: boolean,
    bytes: number,
    out: number,
  ): void;
  countRows(plan: number, variables: number, rows: number, weights: number, scratch: number, out: number): void;
}

export const createKernels: () => Kernels = kernelLoader(binaries);
