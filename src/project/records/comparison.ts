import type { Graph } from "../../engine/graph/graph.ts";
import type { BaseRecord, Place } from "./base.ts";

/** A copy of an item's graph, so that a comparison outlives changes to the item and its deletion. */
export interface ComparedGraph {
  itemId: string;
  name: string;
  graph: Graph;
}

export interface ComparisonRecord extends BaseRecord {
  kind: "comparison";
  graphs: ComparedGraph[];
  truth?: ComparedGraph;
  /** Judges against the truth's own arrows, and not against its equivalence class. */
  isTruthLiteral?: boolean;
  places?: Place[];
}
