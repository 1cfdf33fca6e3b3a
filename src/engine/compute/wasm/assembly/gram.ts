// Columns lie `stride` bytes apart. Their length is padded with zeros to 64 bytes, and their number to a multiple of 4.

@inline
function multiplyAdd<T>(a: v128, b: v128, sum: v128): v128 {
  if (isInteger<T>()) return i32x4.add(sum, i32x4.dot_i16x8_s(a, b));
  if (ASC_FEATURE_RELAXED_SIMD) return f64x2.relaxed_madd(a, b, sum);
  return f64x2.add(sum, f64x2.mul(a, b));
}

@inline
function addPair<T>(out: usize, first: v128, second: v128): void {
  const low = v128.shuffle<f64>(first, second, 0, 2), high = v128.shuffle<f64>(first, second, 1, 3);
  if (isInteger<T>()) {
    const halves = i32x4.add(low, high);
    const sums = i32x4.add(v128.shuffle<i32>(halves, halves, 0, 2, 0, 2), v128.shuffle<i32>(halves, halves, 1, 3, 1, 3));
    v128.store64_lane(out, i32x4.add(v128.load64_zero(out), sums), 0);
  } else {
    v128.store(out, f64x2.add(v128.load(out), f64x2.add(low, high)));
  }
}

/** Adds 4 × 2 inner products to `out`. With their operands they fill x64's vector registers; one more would spill. */
function tile<T>(a: usize, b: usize, stride: usize, bytes: usize, out: usize, outStride: usize): void {
  const zero = i32x4.splat(0);
  let s00 = zero, s01 = zero, s10 = zero, s11 = zero, s20 = zero, s21 = zero, s30 = zero, s31 = zero;
  const end = a + bytes;
  const farStride = stride * 3;
  do {
    const b0 = v128.load(b), b1 = v128.load(b + stride);
    const a0 = v128.load(a), a1 = v128.load(a + stride), a2 = v128.load(a + 2 * stride), a3 = v128.load(a + farStride);
    s00 = multiplyAdd<T>(a0, b0, s00);
    s01 = multiplyAdd<T>(a0, b1, s01);
    s10 = multiplyAdd<T>(a1, b0, s10);
    s11 = multiplyAdd<T>(a1, b1, s11);
    s20 = multiplyAdd<T>(a2, b0, s20);
    s21 = multiplyAdd<T>(a2, b1, s21);
    s30 = multiplyAdd<T>(a3, b0, s30);
    s31 = multiplyAdd<T>(a3, b1, s31);
    a += 16;
    b += 16;
  } while (a < end);
  addPair<T>(out, s00, s01);
  addPair<T>(out + outStride, s10, s11);
  addPair<T>(out + 2 * outStride, s20, s21);
  addPair<T>(out + 3 * outStride, s30, s31);
}

function block<T>(a: usize, countA: usize, b: usize, countB: usize, stride: usize, out: usize, outStride: usize): void {
  // Slices of 4 KB keep a tile's six columns in the first-level cache.
  for (let start: usize = 0; start < stride; start += 4096) {
    const bytes = min<usize>(4096, stride - start);
    for (let i: usize = 0; i < countA; i += 4) {
      const last = a == b ? i + 4 : countB;
      for (let j: usize = 0; j < last; j += 2) {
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
  const factor = f64x2.splat(scale);
  // Adding 1.5 · 2⁵² leaves the nearest integer in the low bits.
  const rounder = f64x2.splat(6755399441055744.0);
  for (const end = from + 8 * length; from < end; from += 32, to += 8) {
    const low = f64x2.add(f64x2.mul(v128.load(from), factor), rounder);
    const high = f64x2.add(f64x2.mul(v128.load(from, 16), factor), rounder);
    const whole = v128.shuffle<i32>(low, high, 0, 2, 4, 6);
    v128.store64_lane(to, i16x8.narrow_i32x4_s(whole, whole), 0);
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

/** Centres and scales a column in place, times the roots of the weights if `roots` is set. NaN becomes 0. */
export function scale(column: usize, bytes: usize, mean: f64, factor: f64, roots: usize): void {
  const means = f64x2.splat(mean), factors = f64x2.splat(factor);
  for (let offset: usize = 0; offset < bytes; offset += 16) {
    let value = f64x2.mul(f64x2.sub(v128.load(column + offset), means), factors);
    if (roots) value = f64x2.mul(value, v128.load(roots + offset));
    v128.store(column + offset, v128.and(value, f64x2.eq(value, value)));
  }
}

/** Lists at `found` the places of the `count` sums whose size is at least `least`, and returns how many there are. `count` is a multiple of 16. */
export function findLarge(sums: usize, count: i32, least: i32, found: usize): i32 {
  const bound = i32x4.splat(least);
  let next = found;
  for (let first = 0; first < count; first += 16, sums += 64) {
    const a = i32x4.abs(v128.load(sums)), b = i32x4.abs(v128.load(sums, 16));
    const c = i32x4.abs(v128.load(sums, 32)), d = i32x4.abs(v128.load(sums, 48));
    if (i32x4.bitmask(i32x4.lt_s(i32x4.max_s(i32x4.max_s(a, b), i32x4.max_s(c, d)), bound)) == 15) continue;
    const low = i16x8.narrow_i32x4_s(i32x4.ge_s(a, bound), i32x4.ge_s(b, bound));
    const high = i16x8.narrow_i32x4_s(i32x4.ge_s(c, bound), i32x4.ge_s(d, bound));
    let lanes = i8x16.bitmask(i8x16.narrow_i16x8_s(low, high));
    for (; lanes; lanes &= lanes - 1, next += 4) store<i32>(next, first + ctz(lanes));
  }
  return <i32>((next - found) >> 2);
}
