import { create } from "zustand";
import { persist } from "zustand/middleware";
import { deviceStorage } from "../../project/device-storage.ts";
import type { ImportRecipe } from "../../engine/data/recipe.ts";

/** A data set of a stored project. No second copy of the file is kept, so deleting the data set deletes the data. */
export interface RecentSource {
  name: string;
  bytes: number;
  projectId: string;
  datasetId: string;
}

export interface ImportPreferences {
  /** The recipe that every new import starts from. */
  defaults: Pick<ImportRecipe, "missingCodes" | "filteredCodes" | "typing" | "defaultDiscretization">;
  recentCount: number;
  /** Latest first. */
  recentSources: RecentSource[];
}

export const DEFAULT_RECENT_COUNT = 5;

export const usePreferences = create<ImportPreferences>()(
  persist((): ImportPreferences => ({ defaults: {}, recentCount: DEFAULT_RECENT_COUNT, recentSources: [] }), {
    storage: deviceStorage(),
    name: "whence-import",
    version: 1,
  }),
);

export function rememberSource(source: RecentSource): void {
  usePreferences.setState(({ recentSources, recentCount }) => {
    const others = recentSources.filter(({ name, bytes }) => name !== source.name || bytes !== source.bytes);
    return { recentSources: [source, ...others].slice(0, recentCount) };
  });
}

export function forgetSource(source: RecentSource): void {
  usePreferences.setState(({ recentSources }) => ({
    recentSources: recentSources.filter((other) => other !== source),
  }));
}
