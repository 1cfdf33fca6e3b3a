import { useEffect, useMemo, useState } from "react";

export interface AsyncState<Value> {
  /** The answer to the present question, never to an earlier one. */
  value?: Value;
  /** The latest answer to any question, to keep on screen while the next one is on its way. */
  latest?: Value;
  error?: Error;
  isLoading: boolean;
}

/**
 * Runs `work` whenever its identity changes, so wrap it in `useCallback`, and aborts the run that it replaces.
 * `work` gives undefined when there is nothing to ask yet.
 */
export function useAsync<Value>(work: (signal: AbortSignal) => Promise<Value> | undefined): AsyncState<Value> {
  const [settled, setSettled] = useState<{ work: unknown; value?: Value; latest?: Value; error?: Error }>();
  useEffect(() => {
    const controller = new AbortController();
    (async () => work(controller.signal))().then(
      (value) => controller.signal.aborted || setSettled({ work, value, latest: value }),
      (error: unknown) =>
        controller.signal.aborted ||
        setSettled((before) => ({
          work,
          latest: before?.latest,
          error: error instanceof Error ? error : new Error(String(error)),
        })),
    );
    return () => controller.abort();
  }, [work]);
  return useMemo(
    () => (settled?.work === work ? { ...settled, isLoading: false } : { latest: settled?.latest, isLoading: true }),
    [settled, work],
  );
}
