import type { Dataset, Variable } from "../engine/data/dataset.ts";

const BLOCK_BYTES = 2 ** 28;
const BATCH_BYTES = 2 ** 23;
const BATCH_VARIABLES = 1000;

export function isDataset(value: unknown): value is Dataset {
  const candidate = value as Partial<Dataset> | null | undefined;
  return (
    typeof candidate?.rows === "number" &&
    Array.isArray(candidate.variables) &&
    candidate.variables.some((variable) => variable.values ?? variable.codes)
  );
}

function columnsOf(variable: Variable): (Float64Array | Int32Array)[] {
  return [variable.values, variable.codes].filter((column) => column !== undefined);
}

function bytesToCopy(variable: Variable): number {
  return columnsOf(variable).reduce(
    (sum, column) => sum + (column.buffer instanceof ArrayBuffer ? column.byteLength : 0),
    0,
  );
}

/**
 * A copy whose columns reach the page without being copied there: in shared memory where the page is
 * cross-origin isolated, and otherwise in the buffers to `transfer`.
 */
export function packDataset(data: Dataset): { data: Dataset; transfer: ArrayBuffer[] } {
  const transfer: ArrayBuffer[] = [];
  let left = data.variables.reduce((sum, variable) => sum + bytesToCopy(variable) + 8, 0);
  let block: SharedArrayBuffer | undefined;
  let used = 0;

  function pack<Column extends Float64Array | Int32Array>(column: Column | undefined): Column | undefined {
    if (!(column?.buffer instanceof ArrayBuffer)) return column;
    if (!crossOriginIsolated) {
      const copy = column.slice();
      transfer.push(copy.buffer);
      return copy as Column;
    }
    const bytes = 8 * Math.ceil(column.byteLength / 8);
    if (!block || used + bytes > block.byteLength) {
      block = new SharedArrayBuffer(Math.max(bytes, Math.min(left, BLOCK_BYTES)));
      used = 0;
    }
    const View = column.constructor as new (buffer: ArrayBufferLike, offset: number, length: number) => Column;
    const shared = new View(block, used, column.length);
    shared.set(column);
    used += bytes;
    left -= bytes;
    return shared;
  }

  const variables = data.variables.map((variable) => ({
    ...variable,
    values: pack(variable.values),
    codes: pack(variable.codes),
  }));
  return { data: { ...data, variables }, transfer };
}

/** The variables in batches that are each quick to copy, so that sending a large table never stalls the page. */
export function batchesOf(variables: readonly Variable[]): Variable[][] {
  const batches: Variable[][] = [];
  let bytes = Infinity;
  for (const variable of variables) {
    if (bytes > BATCH_BYTES || batches.at(-1)!.length === BATCH_VARIABLES) {
      batches.push([]);
      bytes = 0;
    }
    batches.at(-1)!.push(variable);
    bytes += bytesToCopy(variable);
  }
  return batches;
}
