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
