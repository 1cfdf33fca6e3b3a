import { kernelLoader, type WithMemory } from "../../../../compute/wasm/instantiate.ts";
import * as binaries from "./binary.generated.ts";

type Exported = WebAssembly.Global<"i32">;

/** The scanner of assembly/index.ts. It allocates its own memory, so views last only until its next call. */
export interface ScanKernels extends WithMemory {
  reserve(bytes: number): number;
  countLineEnds(start: number, length: number): number;
  addSeparator(byte: number): void;
  /** `blockRows` is even. */
  prepare(width: number, blockRows: number, mark: number, merges: boolean, isAligned: boolean): void;
  /** `plainTexts` has room for the whole window. */
  readBlock(start: number, end: number, hasLaterQuotes: boolean, plainTexts: number): number;
  /** Per cell of the block, by column: its number or NaN, its decimal places, and the index of its spelling or −1. */
  numbers: Exported;
  places: Exported;
  indices: Exported;
  /** A byte per column, of `HAS_NUMBERS` and `HAS_TEXTS`. */
  kinds: Exported;
  /** Per row, 32 bits each: its lines, cells and filled cells, and whether it has a stray quote. */
  rowFacts: Exported;
  /** The cells left to the caller, in order. 32 bits each: kind, row, column, start, length, and whether escaped. */
  requests: Exported;
  requestCount: Exported;
  plainEnd: Exported;
  /** The start of the first row that was not read. */
  position: Exported;
}

export const HAS_NUMBERS = 1;
export const HAS_TEXTS = 2;

/** A column's next spelling, which is ASCII and stands for itself. These lie end to end in `plainTexts`. */
export const NEW_PLAIN = 0;
/** A column's next spelling, which may turn out to be a known text, a number or nothing. */
export const NEW_OTHER = 1;
/** Any other kind is a cell past the last column, or a numeral that is hard to round. */
export const REQUEST_FIELDS = 6;

export const scanKernels: () => ScanKernels = kernelLoader<ScanKernels>(binaries);
