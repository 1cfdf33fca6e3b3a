import { create } from "zustand";

export type DataMode = "table" | "distributions" | "pairs" | "missing";

interface DataViewState {
  mode: DataMode;
  first?: string;
  second?: string;
}

/** Outlives the tab, so that a look at the graph does not lose the chart. */
export const useDataView = create<DataViewState>(() => ({ mode: "table" }));
