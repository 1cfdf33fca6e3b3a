// Columns lie `stride` bytes apart. Their length is padded with zeros to 64 bytes, and their number to a multiple of 3.

// @ts-ignore: decorator
@inline
function multiplyAdd<T>(a: v128, b: v128, sum: v128): v128 {
  if (isInteger<T>()) return i32x4.add(sum, i32x4.dot_i16x8_s(a, b));
  if (ASC_FEATURE_RELAXED_SIMD) return f64x2.relaxed_madd(a, b, sum);
  return f64x2.add(sum, f64x2.mul(a, b));
}

// @ts-ignore: decorator
@inline
function addLanes<T>(out: usize, sums: v128): void {
  if (isInteger<T>()) {
    const pairs = i32x4.add(sums, v128.shuffle<i32>(sums, sums, 2, 3, 0, 1));
    store<i32>(out, load<i32>(out) + i32x4.extract_lane(pairs, 0) + i32x4.extract_lane(pairs, 1));
  } else {
    store<f64>(out, load<f64>(out) + f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1));
  }
}

/** Adds nine inner products to `out`: the most that x64's sixteen vector registers hold along with their operands. */
function tile<T>(a: usize, b: usize, stride: usize, bytes: usize, out: usize, outStride: usize): void {
  const zero = i32x4.splat(0);
  let s00 = zero, s01 = zero, s02 = zero, s10 = zero, s11 = zero, s12 = zero, s20 = zero, s21 = zero, s22 = zero;
  const end = a + bytes;
  do {
    const b0 = v128.load(b), b1 = v128.load(b + stride), b2 = v128.load(b + 2 * stride);
    const a0 = v128.load(a);
    s00 = multiplyAdd<T>(a0, b0, s00);
    s01 = multiplyAdd<T>(a0, b1, s01);
    s02 = multiplyAdd<T>(a0, b2, s02);
    const a1 = v128.load(a + stride);
    s10 = multiplyAdd<T>(a1, b0, s10);
    s11 = multiplyAdd<T>(a1, b1, s11);
    s12 = multiplyAdd<T>(a1, b2, s12);
    const a2 = v128.load(a + 2 * stride);
    s20 = multiplyAdd<T>(a2, b0, s20);
    s21 = multiplyAdd<T>(a2, b1, s21);
    s22 = multiplyAdd<T>(a2, b2, s22);
    a += 16;
    b += 16;
  } while (a < end);
  const cell = sizeof<T>();
  addLanes<T>(out, s00);
  addLanes<T>(out + cell, s01);
  addLanes<T>(out + 2 * cell, s02);
  out += outStride;
  addLanes<T>(out, s10);
  addLanes<T>(out + cell, s11);
  addLanes<T>(out + 2 * cell, s12);
  out += outStride;
  addLanes<T>(out, s20);
  addLanes<T>(out + cell, s21);
  addLanes<T>(out + 2 * cell, s22);
}

function block<T>(a: usize, countA: usize, b: usize, countB: usize, stride: usize, out: usize, outStride: usize): void {
  // Slices of 4 KB keep a tile's six columns in the first-level cache.
  for (let start: usize = 0; start < stride; start += 4096) {
    const bytes = min<usize>(4096, stride - start);
    for (let i: usize = 0; i < countA; i += 3) {
      const last = a == b ? i + 3 : countB;
      for (let j: usize = 0; j < last; j += 3) {
        const cell = out + i * outStride + j * sizeof<T>();
        tile<T>(a + i * stride + start, b + j * stride + start, stride, bytes, cell, outStride);
      }
    }
  }
}

/** Adds AᵀB to `out`, in double precision. When A is B, only the lower triangle is complete. */
export function gramBlock(a: usize, countA: usize, b: usize, countB: usize, stride: usize, out: usize, outStride: usize): void {
  block<f64>(a, countA, b, countB, stride, out, outStride);
}

/** The same for 16-bit columns and 32-bit sums, four times as many per instruction. */
export function screenBlock(a: usize, countA: usize, b: usize, countB: usize, stride: usize, out: usize, outStride: usize): void {
  block<i32>(a, countA, b, countB, stride, out, outStride);
}

/** Rounds `length` doubles times `scale` to 16 bits. */
export function quantize(from: usize, to: usize, length: usize, scale: f64): void {
  for (let index: usize = 0; index < length; index++) {
    store<i16>(to + 2 * index, <i32>nearest(load<f64>(from + 8 * index) * scale));
  }
}

export function dot(a: usize, b: usize, bytes: usize): f64 {
  let s0 = f64x2.splat(0), s1 = s0, s2 = s0, s3 = s0;
  for (const end = a + bytes; a < end; a += 64, b += 64) {
    s0 = multiplyAdd<f64>(v128.load(a), v128.load(b), s0);
    s1 = multiplyAdd<f64>(v128.load(a, 16), v128.load(b, 16), s1);
    s2 = multiplyAdd<f64>(v128.load(a, 32), v128.load(b, 32), s2);
    s3 = multiplyAdd<f64>(v128.load(a, 48), v128.load(b, 48), s3);
  }
  const sums = f64x2.add(f64x2.add(s0, s1), f64x2.add(s2, s3));
  return f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1);
}
