export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let index = 0; index < a.length; index++) sum += a[index] * b[index];
  return sum;
}

export function totalOf(values: Float64Array): number {
  let total = 0;
  for (let index = 0; index < values.length; index++) total += values[index];
  return total;
}

/** The first, among equals. */
export function indexOfMost(values: ArrayLike<number>): number {
  let most = 0;
  for (let index = 1; index < values.length; index++) if (values[index] > values[most]) most = index;
  return most;
}
