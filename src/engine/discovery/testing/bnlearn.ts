import { referenceJson } from "../../testing/reference.ts";
import { referenceTable } from "./tables.ts";

export type Arcs = [from: string, to: string][];

interface Cases {
  datasets: Record<string, { file: string; levels?: Record<string, string[]>; trueCpdagArcs?: Arcs }>;
  scores: {
    dataset: string;
    structure: string;
    arcs: Arcs;
    total: Record<string, number>;
    byNode?: Record<string, Record<string, number>>;
  }[];
  search: { dataset: string; algorithm: "hc" | "tabu"; score: string; value: number; trueValue: number | null }[];
  chowLiu: { dataset: string; edges: Arcs; mutualInformation: number[]; total: number }[];
}

export const bnlearn = referenceJson<Cases>("bnlearn/cases.json", {
  datasets: {},
  scores: [],
  search: [],
  chowLiu: [],
});

export function bnlearnData(name: string) {
  const { file, levels } = bnlearn.datasets[name];
  return referenceTable(`bnlearn/${file}`, (column) => Object.hasOwn(levels ?? {}, column));
}
