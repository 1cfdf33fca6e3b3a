const MOST_SWEEPS = 50;

function rotate(
  cells: Float64Array,
  a: number,
  b: number,
  step: number,
  count: number,
  cos: number,
  sin: number,
): void {
  for (let left = count; left > 0; left--, a += step, b += step) {
    const first = cells[a];
    cells[a] = cos * first - sin * cells[b];
    cells[b] = sin * first + cos * cells[b];
  }
}

/** The eigenvalues of a small symmetric matrix, and its eigenvectors as rows, by Jacobi's rotations. */
export function symmetricEigen(matrix: Float64Array, size: number): { values: Float64Array; vectors: Float64Array } {
  const cells = matrix.slice();
  const vectors = new Float64Array(size * size);
  let trace = 0;
  for (let row = 0; row < size; row++) {
    vectors[row * size + row] = 1;
    trace += Math.abs(cells[row * size + row]);
  }
  for (let sweep = 0, hasMoved = true; hasMoved && sweep < MOST_SWEEPS; sweep++) {
    hasMoved = false;
    for (let a = 0; a < size; a++) {
      for (let b = a + 1; b < size; b++) {
        const off = cells[a * size + b];
        if (Math.abs(off) <= 1e-18 * trace) continue;
        hasMoved = true;
        const ratio = (cells[b * size + b] - cells[a * size + a]) / (2 * off);
        const tan = (ratio < 0 ? -1 : 1) / (Math.abs(ratio) + Math.sqrt(1 + ratio * ratio));
        const cos = 1 / Math.sqrt(1 + tan * tan);
        rotate(cells, a * size, b * size, 1, size, cos, tan * cos);
        rotate(cells, a, b, size, size, cos, tan * cos);
        rotate(vectors, a * size, b * size, 1, size, cos, tan * cos);
        cells[a * size + b] = cells[b * size + a] = 0;
      }
    }
  }
  return { values: Float64Array.from({ length: size }, (_, row) => cells[row * size + row]), vectors };
}
