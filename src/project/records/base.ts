import type { ArcNote, NodeDescription } from "../../engine/network/network.ts";

/** What every item of a project has. Records are plain data, stored as they are. */
export interface BaseRecord {
  id: string;
  name: string;
  /** Epoch milliseconds. */
  createdAt: number;
  /** The data set that the item came from, or is read against. It may since have been deleted. */
  datasetId?: string;
}

/** Where a node's centre is on the canvas. */
export interface Place {
  node: string;
  x: number;
  y: number;
}

/** What the user has said of the variables of a data set or a graph, and of the edges between them. */
export interface Properties {
  nodes: (NodeDescription & { name: string })[];
  arcs: ArcNote[];
}
