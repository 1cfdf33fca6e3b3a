import type { Graph } from "../../engine/graph/graph.ts";
import type { PairSupport } from "../../engine/graph/support.ts";
import type { BaseRecord, Place, Properties } from "./base.ts";

/** A graph that was drawn, imported, or copied from a run to be edited. */
export interface GraphRecord extends BaseRecord {
  kind: "graph";
  graph: Graph;
  places?: Place[];
  properties?: Properties;
  /** Bootstrap frequencies that came with an imported file. */
  support?: PairSupport[];
  /** The nodes that an imported file flagged for a causal question. */
  roles?: { exposures: string[]; outcomes: string[]; adjusted: string[] };
}
