import { pairKey, type Edge, type Graph } from "../../graph/graph.ts";

/** One decision of a search. */
export interface SearchStep {
  stage: string;
  sentence: string;
  /** The pairs that the decision is about. */
  pairs?: [string, string][];
  /** The variables held fixed in a test. */
  held?: string[];
  /** The edges that it adds or redirects, as they are afterwards. */
  drawn?: Edge[];
  removed?: Edge[];
}

export interface Recording {
  /** The first step draws the graph that the search starts from, and the last only sums up. */
  steps: SearchStep[];
  /** What the search returned. */
  graph: Graph;
  /** Tests that changed nothing and came too late to be listed. */
  unlistedTests: number;
}

/** The methods that can be watched, and on how many variables: PC starts with every pair joined. */
export const MOST_WATCHED_VARIABLES: ReadonlyMap<string, number> = new Map([
  ["pc", 40],
  ["fges", 200],
]);

export function changesGraph({ drawn, removed }: SearchStep): boolean {
  return Boolean(drawn?.length || removed?.length);
}

/** The graph as it stands after the step at `place`. */
export function graphAt({ steps, graph }: Recording, place: number): Graph {
  const edges = new Map<string, Edge>();
  for (const { drawn = [], removed = [] } of steps.slice(0, place + 1)) {
    for (const { from, to } of removed) edges.delete(pairKey(from, to));
    for (const edge of drawn) edges.set(pairKey(edge.from, edge.to), edge);
  }
  return { nodes: graph.nodes, edges: [...edges.values()] };
}
