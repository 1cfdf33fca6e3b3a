import { useCallback, useEffect, useMemo, useState } from "react";
import type { ImportRecipe } from "../../engine/data/recipe.ts";
import { useStable } from "../../ui/use-stable.ts";

import type { Progress } from "../../engine/run.ts";
import { useAsync } from "../../ui/use-async.ts";
import type { HeadPreview, Overview, Reading } from "../../workers/import-overview.ts";
import { readingPart, typingPart } from "../../workers/import-stages.ts";
import { quickPool, WorkerPool } from "../../workers/pool.ts";
import type { ImportSession } from "./step-props.ts";
import type { WizardRequest } from "./wizard-store.ts";

/** Past this size, the first rows are shown while the whole file is read. */
export const LARGE_BYTES = 3e6;

export interface ImportState {
  session: ImportSession;
  /** The latest of each, kept on screen while the next is on its way. */
  reading?: Reading;
  overview?: Overview;
  head?: HeadPreview;
  isReading: boolean;
  isBusy: boolean;
  progress?: Progress;
  error?: string;
}

/** Reads and types the table in a worker, redoing only the stage that a change of recipe touches. */
export function useImport({ id, source: file }: WizardRequest, recipe: ImportRecipe): ImportState {
  const session = useMemo(() => ({ pool: new WorkerPool(1), source: { ...file, id } }), [file, id]);
  useEffect(() => () => session.pool.close(), [session]);
  const { pool, source } = session;
  const [progress, setProgress] = useState<Progress>();
  const readingRecipe = useStable(readingPart(recipe));
  const typingRecipe = useStable(typingPart(recipe));

  const head = useAsync(
    useCallback(
      () =>
        source.blob.size > LARGE_BYTES
          ? quickPool.run("import", "previewHead", { source, recipe: readingRecipe })
          : undefined,
      [source, readingRecipe],
    ),
  );
  const reading = useAsync(
    useCallback(
      (signal: AbortSignal) =>
        pool.run("import", "readSource", { source, recipe: readingRecipe }, { signal, onProgress: setProgress }),
      [pool, source, readingRecipe],
    ),
  );
  const isRead = reading.value !== undefined && reading.value.error === undefined;
  const overview = useAsync(
    useCallback(
      () => (isRead ? pool.run("import", "describeTable", { source, recipe: typingRecipe }) : undefined),
      [pool, source, typingRecipe, isRead],
    ),
  );
  // While a file is read again the typing stage has no answer, so the last one is kept here.
  const [lastOverview, setLastOverview] = useState<Overview>();
  if (overview.value && overview.value !== lastOverview) setLastOverview(overview.value);

  const readError = reading.value?.error ?? reading.error?.message;
  return {
    session,
    reading: reading.latest,
    overview: readError ? undefined : lastOverview,
    head: head.value,
    isReading: reading.isLoading,
    isBusy: reading.isLoading || (isRead && overview.isLoading),
    progress: reading.isLoading ? progress : undefined,
    error: readError ?? overview.error?.message ?? overview.value?.obstacle,
  };
}
