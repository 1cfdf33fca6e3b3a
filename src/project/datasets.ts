import { useEffect, useState } from "react";
import type { Dataset } from "../engine/data/dataset.ts";
import { messageOf, WhenceError } from "../engine/errors.ts";
import { quickPool } from "../workers/pool.ts";
import type { DatasetRecord } from "./records/dataset.ts";

interface Loaded {
  recipe: DatasetRecord["recipe"];
  promise: Promise<Dataset>;
  data?: Dataset;
}

const loaded = new WeakMap<Blob, Loaded>();

function entryOf({ source, recipe }: DatasetRecord): Loaded | undefined {
  const entry = loaded.get(source.blob);
  // Undo hands back an equal recipe as a new object.
  if (entry && entry.recipe !== recipe && JSON.stringify(entry.recipe) === JSON.stringify(recipe))
    entry.recipe = recipe;
  return entry?.recipe === recipe ? entry : undefined;
}

/** Saves a second import of a data set that the wizard has just made. */
export function rememberDataset({ source, recipe }: DatasetRecord, data: Dataset): void {
  loaded.set(source.blob, { recipe, promise: Promise.resolve(data), data });
}

/** The record's columns, imported in a worker on first use. */
export function loadDataset(record: DatasetRecord): Promise<Dataset> {
  if (record.isSourceLeftOut) {
    const message = `The project was saved without the data of ${record.name}. To use it, choose "Attach the data" and pick ${record.source.name}.`;
    return Promise.reject(new WhenceError("data-left-out", message));
  }
  const known = entryOf(record);
  if (known) return known.promise;
  const { source, recipe } = record;
  const entry: Loaded = { recipe, promise: quickPool.run("import", "importSource", { source, recipe }) };
  entry.promise.then(
    (data) => (entry.data = data),
    () => loaded.delete(source.blob),
  );
  loaded.set(source.blob, entry);
  return entry.promise;
}

/** Gives neither `data` nor `error` while it loads, or without a record. */
export function useDataset(record: DatasetRecord | undefined): { data?: Dataset; error?: string } {
  const [outcome, setOutcome] = useState<{ record: DatasetRecord; data?: Dataset; error?: string }>();
  useEffect(() => {
    if (!record) return undefined;
    let isCurrent = true;
    loadDataset(record).then(
      (data) => isCurrent && setOutcome({ record, data }),
      (error: unknown) => isCurrent && setOutcome({ record, error: messageOf(error) }),
    );
    return () => void (isCurrent = false);
  }, [record]);
  if (!record) return {};
  return outcome?.record === record ? outcome : { data: entryOf(record)?.data };
}
