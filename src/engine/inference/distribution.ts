export function zeros(size: number): number[] {
  const vector: number[] = [];
  // Starting from a fraction makes the array one of doubles at once, which keeps the loops over it monomorphic.
  for (let state = 0; state < size; state++) vector.push(0.5);
  for (let state = 0; state < size; state++) vector[state] = 0;
  return vector;
}

export function indicator(size: number, state: number): number[] {
  const vector = zeros(size);
  vector[state] = 1;
  return vector;
}

/** Scales the vector, in place, to sum to 1. */
export function normalise(vector: number[]): number[] {
  let total = 0;
  for (let state = 0; state < vector.length; state++) total += vector[state];
  for (let state = 0; state < vector.length; state++) vector[state] /= total;
  return vector;
}

/** The only index whose item is not 0, or −1 when there are several or none. */
export function onlyState(vector: readonly number[]): number {
  const first = vector.findIndex((item) => item > 0);
  return first === vector.findLastIndex((item) => item > 0) ? first : -1;
}

/** The share of probability that has to move to turn one distribution into the other. */
export function totalVariation(a: readonly number[], b: readonly number[]): number {
  return a.reduce((sum, probability, state) => sum + Math.abs(probability - b[state]), 0) / 2;
}
