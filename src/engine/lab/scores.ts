import { alignWithTruth } from "../discovery/judge.ts";
import { accuracyOf } from "../graph/accuracy.ts";
import type { Graph } from "../graph/graph.ts";
import type { Random } from "../numeric/random.ts";

export const MEASURES = ["f1", "arrowF1", "shd"] as const;
/** F1 over joined pairs, F1 over arrowheads, and the structural Hamming distance. */
export type Measure = (typeof MEASURES)[number];

export interface Score {
  value: number;
  /** Of the same graph with its variables' names shuffled. */
  chance: { mean: number; variance: number };
}

const SHUFFLES = 100;

export function byMeasure<Value>(valueOf: (measure: Measure) => Value): Record<Measure, Value> {
  return { f1: valueOf("f1"), arrowF1: valueOf("arrowF1"), shd: valueOf("shd") };
}

export function meanAndVariance(values: readonly number[]): { mean: number; variance: number } {
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  return { mean, variance: values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / (values.length - 1) };
}

function measure(found: Graph, wanted: Graph): Record<Measure, number> {
  const { adjacency, arrowhead, shd } = accuracyOf(found, wanted);
  // With nothing to find and nothing claimed, the answer is right.
  return { f1: adjacency.f1 ?? 1, arrowF1: arrowhead.f1 ?? 1, shd };
}

function shuffled(graph: Graph, names: readonly string[], random: Random): Graph {
  const renamed = new Map(random.shuffle([...names]).map((name, index) => [names[index], name]));
  const nameOf = (name: string): string => renamed.get(name) ?? name;
  return { ...graph, edges: graph.edges.map((edge) => ({ ...edge, from: nameOf(edge.from), to: nameOf(edge.to) })) };
}

/** How near the graph is to the truth, and how near a guess of the same shape would be. */
export function scoreGraph(graph: Graph, truth: Graph, isLiteral: boolean, random: Random): Record<Measure, Score> {
  const { found, wanted } = alignWithTruth(graph, truth, isLiteral);
  const values = measure(found, wanted);
  const guesses = Array.from({ length: SHUFFLES }, () => measure(shuffled(found, wanted.nodes, random), wanted));
  return byMeasure((name) => {
    const { mean, variance } = meanAndVariance(guesses.map((guess) => guess[name]));
    // The mean is itself an estimate, which adds to the variance of a score's distance from it.
    return { value: values[name], chance: { mean, variance: variance * (1 + 1 / SHUFFLES) } };
  });
}
