import type { Graph } from "../../engine/graph/graph.ts";
import type { BaseRecord, Place } from "./base.ts";

export interface RunRecord extends BaseRecord {
  kind: "run";
  /** The result as it is shown: after a bootstrap, the averaged graph at the chosen threshold. */
  graph?: Graph;
  places?: Place[];
}
