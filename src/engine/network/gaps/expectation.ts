import { countAvailable, readRow, type Cases } from "../cases.ts";
import type { Layout, Tables } from "../layout.ts";
import { productOf } from "../tables.ts";
import { GapFinder, keyOf } from "./gap-finder.ts";
import type { GapGroup } from "./solver.ts";

/** The rows that share one group of gaps. Rows that also agree on its known neighbours are solved once. */
interface Batch {
  group: GapGroup;
  neighbours: number[];
  rows: number[];
  weights: number[];
  /** From a configuration of the neighbours to its place in `rows`. Absent when there are too many to number. */
  places?: Map<number, number>;
}

/** The E step of EM for one structure and one set of cases. */
export class Expectation {
  readonly finder: GapFinder;
  private readonly cases: Cases;
  /** The counts of the families where they have no gap. */
  readonly known: Float64Array[];
  private readonly batches: Map<string, Batch> = new Map();

  constructor(layout: Layout, cases: Cases, finder: GapFinder = new GapFinder(layout)) {
    this.cases = cases;
    this.finder = finder;
    this.known = countAvailable(layout, cases);
    const states = new Int32Array(layout.sizes.length);
    for (let row = 0; row < cases.rows; row++) {
      const weight = cases.weights?.[row] ?? 1;
      if (weight === 0 || !readRow(cases, row, states)) continue;
      for (const group of finder.groupsOf(states, "none")) {
        const { neighbours, rows, weights, places } = this.batchOf(layout, group);
        let configuration = 0;
        for (const node of neighbours) configuration = configuration * layout.sizes[node] + states[node];
        const place = places?.get(configuration);
        if (place === undefined) {
          places?.set(configuration, rows.length);
          rows.push(row);
          weights.push(weight);
        } else weights[place] += weight;
      }
    }
    for (const batch of this.batches.values()) batch.places = undefined;
  }

  private batchOf(layout: Layout, group: GapGroup): Batch {
    const key = keyOf(group);
    let batch = this.batches.get(key);
    if (!batch) {
      const members = new Set(group.factors.flatMap((node) => layout.families[node]));
      for (const gap of group.gaps) members.delete(gap);
      const neighbours = [...members];
      const canNumber = productOf(neighbours.map((node) => layout.sizes[node])) <= Number.MAX_SAFE_INTEGER;
      batch = { group, neighbours, rows: [], weights: [], places: canNumber ? new Map() : undefined };
      this.batches.set(key, batch);
    }
    return batch;
  }

  /** Whether the counts depend on the tables at all. */
  get hasGaps(): boolean {
    return this.batches.size > 0;
  }

  /** The expected counts of each family, and the log-likelihood of the known cells. */
  run(tables: Tables): { counts: Float64Array[]; logLikelihood: number } {
    const counts = this.known.map((cells) => cells.slice());
    let logLikelihood = 0;
    this.known.forEach((cells, node) =>
      cells.forEach((count, cell) => (logLikelihood += count > 0 ? count * Math.log(tables[node][cell]) : 0)),
    );
    const { columns } = this.cases;
    const states = new Int32Array(columns.length);
    for (const [key, { group, neighbours, rows, weights }] of this.batches) {
      const solver = this.finder.solverOf(group, key);
      for (const gap of group.gaps) states[gap] = -1;
      for (let place = 0; place < rows.length; place++) {
        for (const node of neighbours) states[node] = columns[node][rows[place]];
        const logProbability = solver.solve(states, tables);
        logLikelihood += weights[place] * logProbability;
        if (logProbability > -Infinity) solver.addCounts(counts, weights[place]);
      }
    }
    return { counts, logLikelihood };
  }
}
