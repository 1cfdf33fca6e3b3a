import { WhenceError } from "../../errors.ts";

/** The two builds in a binary.generated.ts, as base64. */
export interface Binaries {
  plain: string;
  relaxed: string;
}

export interface WithMemory {
  memory: WebAssembly.Memory;
}

const PAGE_BYTES = 65_536;
/** Addresses stay positive as 32-bit integers. */
const MOST_BYTES = 2 ** 31 - PAGE_BYTES;

function decode(base64: string): Uint8Array<ArrayBuffer> {
  return Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
}

/** Compiles once, the relaxed-SIMD build where the platform has it. Each call of the result has a memory of its own. */
export function kernelLoader<Kernels extends WithMemory>(binaries: Binaries): () => Kernels {
  let module: WebAssembly.Module | undefined;
  return () => {
    if (!module) {
      const relaxed = decode(binaries.relaxed);
      module = new WebAssembly.Module(WebAssembly.validate(relaxed) ? relaxed : decode(binaries.plain));
    }
    return new WebAssembly.Instance(module).exports as unknown as Kernels;
  };
}

/** Adds one zeroed region per entry to the memory, and returns their addresses. Earlier views of it are lost. */
export function allocate<Name extends string>(
  { memory }: WithMemory,
  bytes: Record<Name, number>,
): Record<Name, number> {
  const start = memory.buffer.byteLength;
  // Kernels read address 0 as "absent".
  let end = start + 64;
  const addresses = { ...bytes };
  for (const name in bytes) {
    addresses[name] = end;
    end += roundUp(bytes[name], 64);
  }
  try {
    if (end > MOST_BYTES) throw new RangeError("Past the address space of the kernels.");
    memory.grow(Math.ceil((end - start) / PAGE_BYTES));
  } catch (cause) {
    const message = `The computation needs ${Math.ceil(end / 1e6)} MB of memory at once, which is not available. Use fewer rows or columns.`;
    throw new WhenceError("out-of-memory", message, { cause });
  }
  return addresses;
}

export function roundUp(value: number, multiple: number): number {
  return Math.ceil(value / multiple) * multiple;
}
