import { create } from "zustand";

/** How far the app's files have been stored. `retry` starts again after a failure. */
export type Offline = { status: "storing" | "ready" | "unavailable" } | { status: "failed"; retry: () => void };

export const useOffline = create<Offline>(() => ({ status: "storing" }));
