import { LEAST_PIVOT } from "../../compute/cholesky.ts";
import { IndexedGraph } from "../../graph/indexed-graph.ts";
import type { RunOptions } from "../../run.ts";
import { countOf, listOf } from "../../wording.ts";
import type { LearnerInput, LearnerResult } from "../learner.ts";
import { discreteScore } from "../scores/discrete.ts";
import { degenerateGaussian } from "../scores/gaussian.ts";
import { gapWarnings, strengthOf } from "../scores/result.ts";
import { Trace } from "../trace.ts";

/** That of two variables which determine each other. */
const MOST_INFORMATION = -Math.log(LEAST_PIVOT) / 2;
/** Less is rounding noise, as for a constant variable. */
const LEAST_INFORMATION = 1e-14;

/** The heaviest forest (Prim's algorithm), over the pairs of positive weight. */
function heaviestForest(size: number, weight: (a: number, b: number) => number, trace: Trace): [number, number][] {
  const heaviest = new Float64Array(size).fill(LEAST_INFORMATION);
  const nearest = new Int32Array(size).fill(-1);
  const outside = Array.from({ length: size }, (_, node) => node);
  const pairs: [number, number][] = [];
  while (outside.length > 0) {
    const next = outside.reduce((best, node) => (heaviest[node] > heaviest[best] ? node : best));
    outside.splice(outside.indexOf(next), 1);
    if (nearest[next] >= 0) pairs.push([nearest[next], next]);
    for (const node of outside) {
      const candidate = weight(next, node);
      if (candidate <= heaviest[node]) continue;
      heaviest[node] = candidate;
      nearest[node] = next;
    }
    trace.tick(1 - (outside.length / size) ** 2);
  }
  return pairs;
}

/** The tree with the most mutual information (Chow and Liu 1968). Only knowledge gives its edges a direction. */
export function runChowLiu({ data, constraints }: LearnerInput<unknown>, options: RunOptions): LearnerResult {
  options.onProgress?.({ stage: "Preparing the data", backend: "wasm" });
  const isDiscrete = data.variables.every(({ type }) => type !== "continuous");
  const score = isDiscrete ? discreteScore(data, { score: "bic" }) : degenerateGaussian(data, 1, options);
  function information(a: number, b: number): number {
    const nats = score.information(a, b, []);
    return Number.isFinite(nats) ? nats : MOST_INFORMATION;
  }
  function weight(a: number, b: number): number {
    if (constraints.isRequired(a, b) || constraints.isRequired(b, a)) return Infinity;
    return constraints.isForbidden(a, b) && constraints.isForbidden(b, a) ? 0 : information(a, b);
  }
  const trace = new Trace(options);
  trace.begin("Weighing the pairs", 0);
  const pairs = heaviestForest(score.size, weight, trace);

  const tree = new IndexedGraph(score.size);
  for (const [a, b] of [...pairs, ...constraints.requiredArcs]) {
    tree.setEdge(
      a,
      b,
      constraints.isForbidden(a, b) ? "arrow" : "tail",
      constraints.isForbidden(b, a) ? "arrow" : "tail",
    );
  }
  const edges = tree.pairs();
  const names = data.variables.map(({ name }) => name);
  const graph = tree.toGraph(names, edges.every(([a, b]) => tree.isUndirected(a, b)) ? "cpdag" : "mixed");
  const nats = edges.map(([a, b]) => information(a, b));
  graph.edges.forEach((edge, index) => (edge.strength = strengthOf(nats[index])));

  const warnings = gapWarnings(score);
  const copies = graph.edges.filter((_, index) => nats[index] >= MOST_INFORMATION);
  if (copies.length > 0) {
    const named = listOf(copies.map(({ from, to }) => `${from} with ${to}`));
    warnings.push(
      `Some variables follow exactly from each other (${named}), so which of them gets an edge is arbitrary. Leave one of each pair out.`,
    );
  }
  if (edges.length > pairs.length) warnings.push("The required edges form a loop, so the result is not a tree.");
  if (pairs.length < score.size - 1) {
    warnings.push(
      `The graph falls into ${countOf(score.size - pairs.length, "part")}, between which every pair is forbidden or shares no information.`,
    );
  }
  return {
    graph,
    ...(!score.hasGaps && {
      score: nats.reduce((sum, value) => sum + value, 0),
      scoreMeaning: "Total mutual information in nats; higher is better",
    }),
    rowsUsed: score.rowsUsed.range(),
    strengthMeaning:
      "How closely the two variables go together, from 0 to 1. For continuous variables it is the size of the correlation.",
    warnings,
    backend: "wasm",
  };
}
