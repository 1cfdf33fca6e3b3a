import { create } from "zustand";
import { persist } from "zustand/middleware";
import type { RunOptions } from "../engine/run.ts";
import { deviceStorage } from "./device-storage.ts";

/** Choices that belong to the device rather than to a project. */
export interface Settings {
  theme: "system" | "light" | "dark";
  backend: NonNullable<RunOptions["backend"]>;
  dictionaryByteOrderMark?: boolean;
  lastProjectId?: string;
}

export const useSettings = create<Settings>()(
  persist((): Settings => ({ theme: "system", backend: "auto" }), {
    name: "whence-settings",
    version: 1,
    storage: deviceStorage(),
  }),
);
