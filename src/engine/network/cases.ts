import { countFamily } from "./counts.ts";
import type { Layout } from "./layout.ts";

/** Rows of a data set as states of a network's nodes. */
export interface Cases {
  rows: number;
  /** Per node, each row's state, or `MISSING`. */
  columns: Int32Array[];
  weights?: Float64Array;
}

/** Copies one row into `states`, and tells whether it has a gap. */
export function readRow({ columns }: Cases, row: number, states: Int32Array): boolean {
  let signs = 0;
  for (let node = 0; node < columns.length; node++) signs |= states[node] = columns[node][row];
  return signs < 0;
}

/** Per node, the counts of its family over the rows where the family has no gap. */
export function countAvailable(layout: Layout, cases: Cases): Float64Array[] {
  return layout.families.map((family) =>
    countFamily(
      family.map((member) => cases.columns[member]),
      family.map((member) => layout.sizes[member]),
      cases.weights,
    ),
  );
}
