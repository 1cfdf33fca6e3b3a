import type { NetworkNode } from "../network/network.ts";

function labelValues(node: NetworkNode): number[] | undefined {
  const values = node.states.map((state) => (/^\s*[+-]?\.?\d[\d.e+-]*\s*$/i.test(state) ? Number(state) : NaN));
  return values.every((value, state) => Number.isFinite(value) || state === node.filteredState) ? values : undefined;
}

/** An open-ended interval is taken to be as wide as its neighbour, or 1 wide when it has no bounded neighbour. */
function midpoints(cuts: readonly number[]): number[] {
  const last = cuts.length - 1;
  const below = cuts[0] - (last > 0 ? cuts[1] - cuts[0] : 1);
  const above = cuts[last] + (last > 0 ? cuts[last] - cuts[last - 1] : 1);
  return [...cuts, above].map((upper, state) => (upper + (state === 0 ? below : cuts[state - 1])) / 2);
}

/** Whether the node's states stand for numbers of their own, so that its mean is worth showing. */
export function isNumericNode(node: NetworkNode): boolean {
  return Boolean(node.values ?? (node.thresholds?.length || labelValues(node)));
}

/** Assigned values, else interval midpoints, else numeric labels, else indices. NaN for the filtered state. */
export function stateValues(node: NetworkNode): number[] {
  const values = node.values ?? (node.thresholds?.length ? midpoints(node.thresholds) : labelValues(node));
  return node.states.map((_, state) => (state === node.filteredState ? NaN : values ? (values[state] ?? NaN) : state));
}

/** The mean over the states that have a value; NaN if those have no probability. */
export function meanOf(values: readonly number[], distribution: ArrayLike<number>): number {
  let sum = 0;
  let mass = 0;
  values.forEach((value, state) => {
    if (Number.isNaN(value)) return;
    sum += value * distribution[state];
    mass += distribution[state];
  });
  return sum / mass;
}
