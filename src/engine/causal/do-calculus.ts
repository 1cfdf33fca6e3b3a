import { WhenceError } from "../errors.ts";
import { arc, type Edge } from "../graph/graph.ts";
import { IndexedGraph } from "../graph/indexed-graph.ts";
import { infer } from "../inference/infer.ts";
import type { InferenceQuery, InferenceResult, Marginals } from "../inference/query.ts";
import type { Network } from "../network/network.ts";
import type { RunOptions } from "../run.ts";
import { directionsText } from "./estimation/summary.ts";
import { possibleAncestors } from "./identification/pag.ts";
import { structureOf } from "./model.ts";
import { indexOfNode } from "./structure/diagram.ts";

export interface InterventionQuery extends InferenceQuery {
  do: Record<string, string>;
}

export interface Intervention extends InferenceResult {
  /** The marginals had the same states been observed instead. Absent when they cannot occur by themselves. */
  ifObserved?: Marginals;
  /** The arcs that the intervention removes. */
  cutArcs: { from: string; to: string }[];
}

/** The arcs that bear on an answer although their direction was only picked. */
export function pickedArcs(network: Network, bears: (from: string, to: string) => boolean): Edge[] {
  return network.nodes.flatMap(({ name, arbitraryParents = [] }) =>
    arbitraryParents.filter((parent) => bears(parent, name)).map((parent) => arc(parent, name)),
  );
}

export function pickedArcWarnings(arcs: readonly Edge[]): string[] {
  if (arcs.length === 0) return [];
  return [
    `This answer takes ${directionsText(arcs)} as given, but the data could not tell which way ${arcs.length === 1 ? "that arrow points" : "those arrows point"}. The reverse may give another answer.`,
  ];
}

/** P(query | do, evidence) beside P(query | the same states observed, evidence). */
export async function doCalculus(
  network: Network,
  query: InterventionQuery,
  options: RunOptions = {},
): Promise<Intervention> {
  const treatments = Object.keys(query.do ?? {});
  if (treatments.length === 0)
    throw new WhenceError("invalid-query", "There is nothing to set. Name a node and a state under `do`.");
  const result = await infer(network, query, options);
  const observed = await infer(
    network,
    { ...query, do: undefined, evidence: { ...query.evidence, ...query.do } },
    options,
  ).catch((error: unknown) => {
    if (error instanceof WhenceError && ["impossible-evidence", "conflicting-findings"].includes(error.code))
      return undefined;
    throw error;
  });

  const graph = structureOf(network);
  const indicesOf = (names: readonly string[]): number[] => names.map((name) => indexOfNode(graph.nodes, name));
  const asked = [...(query.query ?? graph.nodes), ...Object.keys(query.evidence ?? {})].filter(
    (name) => !treatments.includes(name),
  );
  const upstream = possibleAncestors(IndexedGraph.from(graph), indicesOf(asked), indicesOf(treatments));
  const startsRoute = (start: string, next: string): boolean =>
    treatments.includes(start) && upstream.has(graph.nodes.indexOf(next));
  return {
    ...result,
    ...(observed && { ifObserved: observed.marginals }),
    cutArcs: network.nodes
      .filter(({ name }) => treatments.includes(name))
      .flatMap(({ name, parents }) => parents.map((from) => ({ from, to: name }))),
    warnings: [
      ...result.warnings,
      ...pickedArcWarnings(pickedArcs(network, (from, to) => startsRoute(from, to) || startsRoute(to, from))),
    ],
  };
}
