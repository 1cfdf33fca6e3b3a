import type { IndexedGraph } from "../../graph/indexed-graph.ts";
import { isSeparated } from "../../graph/separation.ts";
import { gainsFrom } from "../scores/score.ts";

/** A parent gains exactly when it is d-connected to the child, given the other parents. */
export function oracleGains(dag: IndexedGraph) {
  return gainsFrom(dag.size, (x, y, parents) => (isSeparated(dag, x, y, parents) ? -1 : 1));
}
