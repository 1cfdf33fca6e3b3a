import { jobPool } from "../pool.ts";

/** Runs the pieces of work at once. When one fails, or `signal` aborts, the signal that they were given stops them all. */
export async function together(
  signal: AbortSignal | undefined,
  pieces: readonly ((signal: AbortSignal) => Promise<void>)[],
): Promise<void> {
  const failure = new AbortController();
  const shared = signal ? AbortSignal.any([signal, failure.signal]) : failure.signal;
  await Promise.all(pieces.map((piece) => piece(shared))).finally(() => failure.abort());
}

/** Runs one copy of `loop` for each worker of the job pool. */
export function onEveryWorker(
  signal: AbortSignal | undefined,
  loop: (signal: AbortSignal) => Promise<void>,
): Promise<void> {
  return together(
    signal,
    Array.from({ length: jobPool.size }, () => loop),
  );
}
