import { symmetricEigen } from "./eigen.ts";

export type Range = [least: number, most: number];

/** A variable on the modelled samples: numbers with the range of their splines, or codes with their labels. */
export type Column = { values: Float64Array; range: Range } | { codes: Int32Array; states: string[] };

export const SPLINES = 20;
const INTERVALS = SPLINES - 3;
/** The penalised directions: all but a curve's constant and slope. */
export const BENDS = SPLINES - 2;

/** Writes the four cubic B-splines that are not zero at `x`, and gives the index of the first. Clamps to the range. */
export function splinesAt(x: number, [least, most]: Range, out: Float64Array, at: number): number {
  const position = most > least ? INTERVALS * Math.min(1, Math.max(0, (x - least) / (most - least))) : 0;
  const first = Math.min(Math.floor(position), INTERVALS - 1);
  const t = position - first;
  out[at] = ((1 - t) * (1 - t) * (1 - t)) / 6;
  out[at + 1] = ((3 * t - 6) * t * t + 4) / 6;
  out[at + 2] = (((3 - 3 * t) * t + 3) * t + 1) / 6;
  out[at + 3] = (t * t * t) / 6;
  return first;
}

/**
 * A parent's columns in the regression, as A = B·Tᵀ. B is sparse: four splines per sample, or one level's indicator.
 * Sums over the samples go through B, and the small T is applied afterwards.
 */
export interface Basis {
  /** The columns of B. */
  size: number;
  /** The columns of A. */
  width: number;
  /** Per sample, the first column of B that is not zero. */
  starts: Uint8Array | Int32Array;
  /** Four per sample. Absent for indicators. */
  weights?: Float64Array;
  /** T, a row per column of A. */
  transform: Float64Array;
}

/** A·Bᵀ for matrices whose rows have `inner` cells. */
export function timesTransposed(a: Float64Array, b: Float64Array, inner: number): Float64Array {
  const [rows, columns] = [a.length / inner, b.length / inner];
  const product = new Float64Array(rows * columns);
  for (let row = 0; row < rows; row++) {
    const from = row * inner;
    let column = 0;
    for (; column + 4 <= columns; column += 4) {
      let s0 = 0;
      let s1 = 0;
      let s2 = 0;
      let s3 = 0;
      for (let k = 0, at = column * inner; k < inner; k++, at++) {
        const cell = a[from + k];
        s0 += cell * b[at];
        s1 += cell * b[at + inner];
        s2 += cell * b[at + 2 * inner];
        s3 += cell * b[at + 3 * inner];
      }
      const out = row * columns + column;
      product[out] = s0;
      product[out + 1] = s1;
      product[out + 2] = s2;
      product[out + 3] = s3;
    }
    for (; column < columns; column++) {
      let sum = 0;
      for (let k = 0; k < inner; k++) sum += a[from + k] * b[column * inner + k];
      product[row * columns + column] = sum;
    }
  }
  return product;
}

/** Adds Bᵀy to `sums`. */
export function addBasisSums({ starts, weights }: Basis, y: Float64Array, sums: Float64Array): void {
  if (!weights) {
    for (let row = 0; row < y.length; row++) sums[starts[row]] += y[row];
    return;
  }
  for (let row = 0; row < y.length; row++) {
    const at = starts[row];
    const value = y[row];
    sums[at] += value * weights[4 * row];
    sums[at + 1] += value * weights[4 * row + 1];
    sums[at + 2] += value * weights[4 * row + 2];
    sums[at + 3] += value * weights[4 * row + 3];
  }
}

/** Aᵀy. */
export function project(basis: Basis, y: Float64Array): Float64Array {
  const sums = new Float64Array(basis.size);
  addBasisSums(basis, y, sums);
  return timesTransposed(sums, basis.transform, basis.size);
}

function sparseCross(a: Basis, { size, starts, weights }: Basis): Float64Array {
  const sums = new Float64Array(a.size * size);
  const { starts: ownStarts, weights: own } = a;
  const count = own ? 4 : 1;
  for (let row = 0; row < starts.length; row++) {
    let at = ownStarts[row] * size + starts[row];
    if (!weights) {
      for (let k = 0; k < count; k++, at += size) sums[at] += own ? own[4 * row + k] : 1;
      continue;
    }
    const w0 = weights[4 * row];
    const w1 = weights[4 * row + 1];
    const w2 = weights[4 * row + 2];
    const w3 = weights[4 * row + 3];
    for (let k = 0; k < count; k++, at += size) {
      const factor = own ? own[4 * row + k] : 1;
      sums[at] += factor * w0;
      sums[at + 1] += factor * w1;
      sums[at + 2] += factor * w2;
      sums[at + 3] += factor * w3;
    }
  }
  return sums;
}

/** AᵀA′, with a row per column of the first basis. */
export function cross(a: Basis, b: Basis): Float64Array {
  return timesTransposed(a.transform, timesTransposed(b.transform, sparseCross(a, b), b.size), a.size);
}

let whitening: Float64Array | undefined;

/** The rows of Λ^(−1/2)·Uᵀ for the second-difference penalty, under which that penalty is the identity. */
function bendDirections(): Float64Array {
  if (whitening) return whitening;
  const penalty = new Float64Array(SPLINES ** 2);
  const difference = [1, -2, 1];
  for (let first = 0; first < BENDS; first++)
    difference.forEach((a, i) => difference.forEach((b, j) => (penalty[(first + i) * SPLINES + first + j] += a * b)));
  const { values, vectors } = symmetricEigen(penalty, SPLINES);
  const rows = [...values.keys()].filter((row) => values[row] > 1e-9);
  whitening = Float64Array.from(
    rows.flatMap((row) => [...vectors.subarray(row * SPLINES, (row + 1) * SPLINES)].map((v) => v / values[row] ** 0.5)),
  );
  return whitening;
}

/** Each row of B sums to 1, so taking a constant from a row of T takes it from that column of A. */
function centre(basis: Basis): Basis {
  const samples = basis.starts.length;
  const means = project(basis, new Float64Array(samples).fill(1 / samples));
  basis.transform.forEach((cell, at) => (basis.transform[at] = cell - means[Math.floor(at / basis.size)]));
  return basis;
}

/** For numbers, the standardised value and then the bends. For categories, one indicator per level. All centred. */
export function basisOf(column: Column): Basis {
  if ("codes" in column) {
    const size = column.states.length;
    const transform = new Float64Array(size * size);
    for (let level = 0; level < size; level++) transform[level * size + level] = 1;
    return centre({ size, width: size, starts: column.codes, transform });
  }
  const { values, range } = column;
  const weights = new Float64Array(4 * values.length);
  const starts = new Uint8Array(values.length);
  // Splines with the coefficients 0, 1, 2… sum to a straight line.
  const line = new Float64Array(values.length);
  for (let row = 0, at = 0; row < values.length; row++, at += 4) {
    starts[row] = splinesAt(values[row], range, weights, at);
    line[row] = starts[row] + weights[at + 1] + 2 * weights[at + 2] + 3 * weights[at + 3];
  }
  const { deviation } = momentsOf(line);
  const transform = new Float64Array((BENDS + 1) * SPLINES);
  for (let spline = 0; spline < SPLINES; spline++) transform[spline] = deviation > 1e-12 ? spline / deviation : 0;
  transform.set(bendDirections(), SPLINES);
  return centre({ size: SPLINES, width: BENDS + 1, starts, weights, transform });
}

/** The standard deviation has the divisor n. */
export function momentsOf(values: Float64Array): { mean: number; deviation: number } {
  let [sum, squares] = [0, 0];
  for (let row = 0; row < values.length; row++) sum += values[row];
  const mean = sum / values.length;
  for (let row = 0; row < values.length; row++) squares += (values[row] - mean) ** 2;
  return { mean, deviation: Math.sqrt(squares / values.length) };
}
