// Symmetric elimination (LDLᵀ) on the upper triangle of a matrix whose rows lie `stride` bytes apart.
// Work goes in pairs of cells, so cells below the diagonal and one past each row's end are overwritten.

@inline
function subtractProduct(from: v128, a: v128, b: v128): v128 {
  if (ASC_FEATURE_RELAXED_SIMD) return f64x2.relaxed_nmadd(a, b, from);
  return f64x2.sub(from, f64x2.mul(a, b));
}

function applyPivot(matrix: usize, stride: usize, size: usize, pivot: usize, lastRow: usize): void {
  const source = matrix + pivot * stride;
  const inverse = 1.0 / load<f64>(source + 8 * pivot);
  for (let row = pivot + 1; row < lastRow; row++) {
    const factor = f64x2.splat(load<f64>(source + 8 * row) * inverse);
    const target = matrix + row * stride;
    for (let at: usize = 8 * (row & ~1); at < 8 * size; at += 16)
      v128.store(target + at, subtractProduct(v128.load(target + at), factor, v128.load(source + at)));
  }
}

/** Applies four finished pivot rows to all later rows, two at a time so that each load serves twice. */
function applyFour(matrix: usize, stride: usize, size: usize, pivot: usize): void {
  const p0 = matrix + pivot * stride, p1 = p0 + stride, p2 = p1 + stride, p3 = p2 + stride;
  const i0 = v128.load64_splat(p0 + 8 * pivot), i1 = v128.load64_splat(p1 + 8 * pivot, 8);
  const i2 = v128.load64_splat(p2 + 8 * pivot, 16), i3 = v128.load64_splat(p3 + 8 * pivot, 24);
  for (let row = pivot + 4; row < size; row += 2) {
    const f0 = f64x2.div(v128.load(p0 + 8 * row), i0), f1 = f64x2.div(v128.load(p1 + 8 * row), i1);
    const f2 = f64x2.div(v128.load(p2 + 8 * row), i2), f3 = f64x2.div(v128.load(p3 + 8 * row), i3);
    const a0 = v128.shuffle<f64>(f0, f0, 0, 0), b0 = v128.shuffle<f64>(f0, f0, 1, 1);
    const a1 = v128.shuffle<f64>(f1, f1, 0, 0), b1 = v128.shuffle<f64>(f1, f1, 1, 1);
    const a2 = v128.shuffle<f64>(f2, f2, 0, 0), b2 = v128.shuffle<f64>(f2, f2, 1, 1);
    const a3 = v128.shuffle<f64>(f3, f3, 0, 0), b3 = v128.shuffle<f64>(f3, f3, 1, 1);
    const first = matrix + row * stride, second = first + stride;
    for (let at: usize = 8 * row; at < 8 * size; at += 16) {
      let a = v128.load(first + at), b = v128.load(second + at);
      let x = v128.load(p0 + at);
      a = subtractProduct(a, a0, x);
      b = subtractProduct(b, b0, x);
      x = v128.load(p1 + at);
      a = subtractProduct(a, a1, x);
      b = subtractProduct(b, b1, x);
      x = v128.load(p2 + at);
      a = subtractProduct(a, a2, x);
      b = subtractProduct(b, b2, x);
      x = v128.load(p3 + at);
      v128.store(first + at, subtractProduct(a, a3, x));
      v128.store(second + at, subtractProduct(b, b3, x));
    }
  }
}

/** Eliminates the first `count` unknowns, which leaves their Schur complement in the rest. Needs one spare row. */
export function eliminate(matrix: usize, stride: usize, size: usize, count: usize): void {
  let pivot: usize = 0;
  for (; pivot + 4 <= count; pivot += 4) {
    for (let within = pivot; within < pivot + 3; within++) applyPivot(matrix, stride, size, within, pivot + 4);
    applyFour(matrix, stride, size, pivot);
  }
  for (; pivot < count; pivot++) applyPivot(matrix, stride, size, pivot, size);
}
