import type { Random } from "../../numeric/random.ts";

/** A small square matrix, as its rows. Plain arrays, since typed ones are slow to make. */
export type Square = number[][];

export function zeros(size: number): Square {
  const rows: Square = [];
  for (let row = 0; row < size; row++) {
    const cells: number[] = [];
    for (let column = 0; column < size; column++) cells.push(0);
    rows.push(cells);
  }
  return rows;
}

export function dot(a: ArrayLike<number>, b: ArrayLike<number>, length: number = a.length): number {
  let sum = 0;
  for (let at = 0; at < length; at++) sum += a[at] * b[at];
  return sum;
}

/** The lower triangular L with LLᵀ = `matrix`, of which only the lower triangle is read. */
export function choleskyOf(matrix: Square): Square {
  const lower = zeros(matrix.length);
  for (let i = 0; i < matrix.length; i++) {
    for (let j = 0; j <= i; j++) {
      const rest = matrix[i][j] - dot(lower[i], lower[j], j);
      lower[i][j] = i === j ? Math.sqrt(rest) : rest / lower[j][j];
    }
  }
  return lower;
}

/** L⁻¹x. */
function solveLower(lower: Square, x: readonly number[]): number[] {
  const solved: number[] = [];
  for (let i = 0; i < x.length; i++) solved.push((x[i] - dot(lower[i], solved, i)) / lower[i][i]);
  return solved;
}

function innerProducts(vectors: Square): Square {
  const products = zeros(vectors.length);
  for (let i = 0; i < vectors.length; i++)
    for (let j = 0; j <= i; j++) products[i][j] = products[j][i] = dot(vectors[i], vectors[j]);
  return products;
}

/** Of a positive definite matrix. */
export function inverseOf(matrix: Square): Square {
  const lower = choleskyOf(matrix);
  return innerProducts(zeros(matrix.length).map((unit, at) => solveLower(lower, unit.fill(1, at, at + 1))));
}

/** By Marsaglia and Tsang (2000), for at least two degrees of freedom. */
export function drawChiSquare(random: Random, freedom: number): number {
  const d = freedom / 2 - 1 / 3;
  for (;;) {
    const z = random.normal();
    const v = (1 + z / Math.sqrt(9 * d)) ** 3;
    if (v > 0 && Math.log(random.uniform()) < (z * z) / 2 + d - d * v + d * Math.log(v)) return 2 * d * v;
  }
}

/** By Bartlett's decomposition: AAᵀ is a standard Wishart, so L(AAᵀ)⁻¹Lᵀ is the draw. */
export function drawInverseWishart(random: Random, freedom: number, scale: Square): Square {
  const bartlett = zeros(scale.length);
  bartlett.forEach((row, i) => {
    for (let j = 0; j < i; j++) row[j] = random.normal();
    row[i] = Math.sqrt(drawChiSquare(random, freedom - i));
  });
  return innerProducts(choleskyOf(scale).map((row) => solveLower(bartlett, row)));
}
