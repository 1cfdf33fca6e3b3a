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
/** A memory never shrinks, so a larger one is not worth keeping. */
const MOST_SPARE_BYTES = 2 ** 25;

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

/** Per memory, the stretch that `allocate` has given out. */
const allocated = new WeakMap<WebAssembly.Memory, { start: number; end: number }>();

/** Adds one zeroed region per entry to the memory, and returns their addresses. Earlier views of it are lost. */
export function allocate<Name extends string>(
  { memory }: WithMemory,
  bytes: Record<Name, number>,
): Record<Name, number> {
  const size = memory.buffer.byteLength;
  // Kernels read address 0 as "absent".
  const used = allocated.get(memory) ?? { start: size + 64, end: size + 64 };
  let { end } = used;
  const addresses = { ...bytes };
  for (const name in bytes) {
    addresses[name] = end;
    end += roundUp(bytes[name], 64);
  }
  try {
    if (end > MOST_BYTES) throw new RangeError("Past the address space of the kernels.");
    if (end > size) memory.grow(Math.ceil((end - size) / PAGE_BYTES));
  } catch (cause) {
    const message = `The computation needs ${Math.ceil(end / 1e6)} MB of memory at once, which is not available. Use fewer rows or columns.`;
    throw new WhenceError("out-of-memory", message, { cause });
  }
  allocated.set(memory, { start: used.start, end });
  return addresses;
}

/** Every new memory brings a full garbage collection nearer, so a series of short jobs hands one instance on. */
export class SpareKernels<Kernels extends WithMemory> {
  private readonly create: () => Kernels;
  private spare: Kernels | undefined;

  /** The kernels must keep nothing from one job to the next outside what `allocate` gave them. */
  constructor(create: () => Kernels) {
    this.create = create;
  }

  take(): Kernels {
    const kernels = this.spare ?? this.create();
    this.spare = undefined;
    return kernels;
  }

  /** The caller must not use the kernels or their memory again. */
  giveBack(kernels: Kernels): void {
    const used = allocated.get(kernels.memory);
    if (!used || kernels.memory.buffer.byteLength > MOST_SPARE_BYTES) return;
    new Uint8Array(kernels.memory.buffer).fill(0, used.start, used.end);
    used.end = used.start;
    this.spare = kernels;
  }
}

export function roundUp(value: number, multiple: number): number {
  return Math.ceil(value / multiple) * multiple;
}
