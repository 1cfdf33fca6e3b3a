// Eight sequences advance together: a "row" is one feature of all eight, 32 bytes.
// A matrix is stored in blocks of four outputs: [output / 4][input][output % 4].

@inline
export function multiplyAdd(a: v128, b: v128, sum: v128): v128 {
  if (ASC_FEATURE_RELAXED_SIMD) return f32x4.relaxed_madd(a, b, sum);
  return f32x4.add(sum, f32x4.mul(a, b));
}

/** Sets `outputs` rows to the first `inputs` rows times the matrix, plus the matrix's row `biasRow` unless that is 0. */
export function apply(matrix: usize, height: usize, biasRow: usize, from: usize, inputs: usize, to: usize, outputs: usize): void {
  const end = from + 32 * inputs;
  for (const last = to + 32 * outputs; to < last; to += 128, matrix += 16 * height) {
    let a0 = f32x4.splat(0), b0 = a0, c0 = a0, d0 = a0;
    if (biasRow) {
      const bias = matrix + 16 * biasRow;
      a0 = v128.load32_splat(bias);
      b0 = v128.load32_splat(bias, 4);
      c0 = v128.load32_splat(bias, 8);
      d0 = v128.load32_splat(bias, 12);
    }
    let a1 = a0, b1 = b0, c1 = c0, d1 = d0;
    let row = from, weights = matrix;
    do {
      let low = v128.load(row), high = v128.load(row, 16);
      let weight = v128.load32_splat(weights);
      a0 = multiplyAdd(low, weight, a0);
      a1 = multiplyAdd(high, weight, a1);
      weight = v128.load32_splat(weights, 4);
      b0 = multiplyAdd(low, weight, b0);
      b1 = multiplyAdd(high, weight, b1);
      weight = v128.load32_splat(weights, 8);
      c0 = multiplyAdd(low, weight, c0);
      c1 = multiplyAdd(high, weight, c1);
      weight = v128.load32_splat(weights, 12);
      d0 = multiplyAdd(low, weight, d0);
      d1 = multiplyAdd(high, weight, d1);
      row += 32;
      weights += 16;
    } while (row < end);
    v128.store(to, a0);
    v128.store(to, a1, 16);
    v128.store(to, b0, 32);
    v128.store(to, b1, 48);
    v128.store(to, c0, 64);
    v128.store(to, c1, 80);
    v128.store(to, d0, 96);
    v128.store(to, d1, 112);
  }
}

/** Writes the transpose of four vectors, `stride` bytes apart. */
@inline
export function storeTransposed(to: usize, stride: usize, a: v128, b: v128, c: v128, d: v128): void {
  const ab0 = v128.shuffle<f32>(a, b, 0, 4, 1, 5), ab1 = v128.shuffle<f32>(a, b, 2, 6, 3, 7);
  const cd0 = v128.shuffle<f32>(c, d, 0, 4, 1, 5), cd1 = v128.shuffle<f32>(c, d, 2, 6, 3, 7);
  v128.store(to, v128.shuffle<f64>(ab0, cd0, 0, 2));
  v128.store(to + stride, v128.shuffle<f64>(ab0, cd0, 1, 3));
  v128.store(to + 2 * stride, v128.shuffle<f64>(ab1, cd1, 0, 2));
  v128.store(to + 3 * stride, v128.shuffle<f64>(ab1, cd1, 1, 3));
}

/** The transpose of a matrix without its two bias rows, in the same blocks. */
export function transpose(matrix: usize, inputs: usize, outputs: usize, to: usize): void {
  for (let output: usize = 0; output < outputs; output += 4) {
    for (let input: usize = 0; input < inputs; input += 4) {
      const from = matrix + 4 * output * (inputs + 2) + 16 * input;
      storeTransposed(to + 4 * input * outputs + 16 * output, 16, v128.load(from), v128.load(from, 16), v128.load(from, 32), v128.load(from, 48));
    }
  }
}

@inline
function addSums(to: usize, a: v128, b: v128, c: v128, d: v128): void {
  const ab = f32x4.add(v128.shuffle<f32>(a, b, 0, 4, 1, 5), v128.shuffle<f32>(a, b, 2, 6, 3, 7));
  const cd = f32x4.add(v128.shuffle<f32>(c, d, 0, 4, 1, 5), v128.shuffle<f32>(c, d, 2, 6, 3, 7));
  const sums = f32x4.add(v128.shuffle<f64>(ab, cd, 0, 2), v128.shuffle<f64>(ab, cd, 1, 3));
  v128.store(to, f32x4.add(v128.load(to), sums));
}

/** Two inputs against four outputs, over the vectors of `bytes` bytes in each of two packed strips. */
function tile(inputs: usize, outputs: usize, bytes: usize, to: usize): void {
  let a0 = f32x4.splat(0), b0 = a0, c0 = a0, d0 = a0, a1 = a0, b1 = a0, c1 = a0, d1 = a0;
  const end = outputs + bytes;
  do {
    const first = v128.load(inputs), second = v128.load(inputs, 16);
    let slope = v128.load(outputs);
    a0 = multiplyAdd(first, slope, a0);
    a1 = multiplyAdd(second, slope, a1);
    slope = v128.load(outputs, 16);
    b0 = multiplyAdd(first, slope, b0);
    b1 = multiplyAdd(second, slope, b1);
    slope = v128.load(outputs, 32);
    c0 = multiplyAdd(first, slope, c0);
    c1 = multiplyAdd(second, slope, c1);
    slope = v128.load(outputs, 48);
    d0 = multiplyAdd(first, slope, d0);
    d1 = multiplyAdd(second, slope, d1);
    inputs += 32;
    outputs += 64;
  } while (outputs < end);
  addSums(to, a0, b0, c0, d0);
  addSums(to + 16, a1, b1, c1, d1);
}

/**
 * Adds to `gradient` the products of `height` input rows with `width` rows of slopes, over `count` records that lie
 * `stride` bytes apart. Both are first packed into `scratch`, so that the tiles read memory in order.
 */
export function accumulate(inputs: usize, height: usize, slopes: usize, width: usize, count: usize, stride: usize, gradient: usize, scratch: usize): void {
  const strip: usize = 64 * count;
  const packedSlopes = scratch + (height >> 1) * strip;
  for (let record: usize = 0; record < count; record++) {
    let to = scratch + 64 * record;
    for (let from = inputs + record * stride, end = from + 32 * height; from < end; from += 64, to += strip) {
      v128.store(to, v128.load(from));
      v128.store(to, v128.load(from, 32), 16);
      v128.store(to, v128.load(from, 16), 32);
      v128.store(to, v128.load(from, 48), 48);
    }
  }
  for (let output: usize = 0; output < width; output += 4) {
    for (let half: usize = 0; half < 2 * count; half++) {
      const from = slopes + (half >> 1) * stride + 32 * output + 16 * (half & 1), to = packedSlopes + 64 * half;
      v128.store(to, v128.load(from));
      v128.store(to, v128.load(from, 32), 16);
      v128.store(to, v128.load(from, 64), 32);
      v128.store(to, v128.load(from, 96), 48);
    }
    for (let input: usize = 0; input < height; input += 2) {
      tile(scratch + (input >> 1) * strip, packedSlopes, 2 * strip, gradient + 4 * output * height + 16 * input);
    }
  }
}
