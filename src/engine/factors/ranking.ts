import type { Variable } from "../data/dataset.ts";
import { normalQuantile } from "../numeric/distributions.ts";

/** All that a copula uses of a variable: the order of its values. */
export interface Ranking {
  /** The rows by rising value, and then those with a gap. */
  order: Int32Array;
  /** Where in `order` each distinct value starts, and lastly where the gaps do. */
  starts: number[];
}

export function rankingOf({ type, values, codes, filteredState }: Variable): Ranking {
  const cells =
    type === "continuous" || !codes
      ? values!
      : Float64Array.from(codes, (code) => (code < 0 || code === filteredState ? NaN : code));
  const rows = Int32Array.from(cells.keys());
  const observed = rows.filter((row) => !Number.isNaN(cells[row])).sort((a, b) => cells[a] - cells[b]);
  rows.set(
    rows.filter((row) => Number.isNaN(cells[row])),
    observed.length,
  );
  rows.set(observed);
  const starts = [...observed.keys()].filter((at) => at === 0 || cells[rows[at]] !== cells[rows[at - 1]]);
  return { order: rows, starts: [...starts, observed.length] };
}

/** The ranking of the variable's negative. */
export function reversed({ order, starts }: Ranking): Ranking {
  const observed = starts.at(-1)!;
  const rows = order.slice();
  rows.subarray(0, observed).reverse();
  return { order: rows, starts: starts.map((start) => observed - start).reverse() };
}

export function varies({ starts }: Ranking): boolean {
  return starts.length > 2;
}

/** Φ⁻¹ of each row's average rank, and 0 for a gap. */
export function normalScores({ order, starts }: Ranking): Float64Array {
  const scores = new Float64Array(order.length);
  for (let level = 0; level + 1 < starts.length; level++) {
    const score = normalQuantile((starts[level] + starts[level + 1] + 1) / 2 / (starts.at(-1)! + 1));
    for (let at = starts[level]; at < starts[level + 1]; at++) scores[order[at]] = score;
  }
  return scores;
}
