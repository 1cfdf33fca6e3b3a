/** Thousands of shared buffers are slow to send, so short columns are packed together when they leave a worker. */
const SHARED_FROM_BYTES = 1 << 18;

/** Shared where the browser allows it, so that a long column reaches the page and the other workers without a copy. */
function columnMemory(bytes: number): ArrayBufferLike {
  const canShare = (globalThis as { crossOriginIsolated?: boolean }).crossOriginIsolated;
  return canShare && bytes >= SHARED_FROM_BYTES ? new SharedArrayBuffer(bytes) : new ArrayBuffer(bytes);
}

export function newValues(rows: number): Float64Array {
  return new Float64Array(columnMemory(8 * rows));
}

export function newCodes(rows: number): Int32Array {
  return new Int32Array(columnMemory(4 * rows));
}
