import { create } from "zustand";

export interface SimulateForm {
  generator: string;
  /** By generator, what the user has changed. */
  parameters: Record<string, Record<string, unknown> | undefined>;
  seed: number;
  /** Of the next random graph. */
  nodes: number;
  edges: number;
  hidden: number;
}

export const useSimulateForm = create<SimulateForm>(() => ({
  generator: "linear",
  parameters: {},
  seed: 0,
  nodes: 8,
  edges: 9,
  hidden: 0,
}));
