// Columns hold single-precision numbers, padded with zeros to a multiple of 32 bytes. Sums end in double precision.
import { all, depth, quantile, tail, tailArgument, tailExponent, tailFactor } from "./normal";

/** Work is done in runs of this many bytes, in short loops whose turns the processor can overlap. */
const RUN: usize = 1024;
const UNIFORMS = memory.data(1024, 16);
const MEANS = memory.data(1024, 16);
const LOW_TAILS = memory.data(1024, 16);
const HIGH_TAILS = memory.data(1024, 16);
const STAGE = memory.data(1024, 16);
const STATE = memory.data(64, 16);

/** The smallest and the largest value of the last `drawBetween`. */
let least: f32 = 0, most: f32 = 0;

export function leastDrawn(): f32 {
  return least;
}

export function mostDrawn(): f32 {
  return most;
}

/** Sets one of the 16 words of four sfc32 generators. */
export function seed(word: usize, bits: u32): void {
  store<u32>(STATE + 4 * word, bits);
}

function drawUniforms(bytes: usize): void {
  let a = v128.load(STATE), b = v128.load(STATE, 16), c = v128.load(STATE, 32), counter = v128.load(STATE, 48);
  for (let at: usize = 0; at < bytes; at += 16) {
    const bits = i32x4.add(i32x4.add(a, b), counter);
    counter = i32x4.add(counter, i32x4.splat(1));
    a = v128.xor(b, i32x4.shr_u(b, 9));
    b = i32x4.add(c, i32x4.shl(c, 3));
    c = i32x4.add(v128.or(i32x4.shl(c, 21), i32x4.shr_u(c, 11)), bits);
    // Odd multiples of 2⁻²⁴ are never 0 or 1.
    const odd = v128.or(i32x4.shr_u(bits, 8), i32x4.splat(1));
    v128.store(UNIFORMS + at, f32x4.mul(f32x4.convert_i32x4_s(odd), all(1.0 / 16777216)));
  }
  v128.store(STATE, a);
  v128.store(STATE, b, 16);
  v128.store(STATE, c, 32);
  v128.store(STATE, counter, 48);
}

function fillTails(out: usize, bound: f32, bytes: usize): void {
  if (!isFinite(bound)) {
    memory.fill(out, 0, bytes + 12 & ~15);
    return;
  }
  for (let at: usize = 0; at < bytes; at += 16) {
    const x = tailArgument(f32x4.sub(all(bound), v128.load(MEANS + at)));
    v128.store(out + at, x);
    v128.store(STAGE + at, tailFactor(x));
  }
  for (let at: usize = 0; at < bytes; at += 16) v128.store(out + at, tailExponent(v128.load(out + at), v128.load(STAGE + at)));
  for (let at: usize = 0; at < bytes; at += 16) v128.store(out + at, tail(v128.load(STAGE + at), v128.load(out + at)));
}

/** Writes Φ⁻¹ of the probabilities at `from` to STAGE. */
function fillQuantiles(from: usize, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += 16) v128.store(STAGE + at, depth(v128.load(from + at)));
  for (let at: usize = 0; at < bytes; at += 16) v128.store(STAGE + at, f32x4.sqrt(v128.load(STAGE + at)));
  for (let at: usize = 0; at < bytes; at += 16) v128.store(STAGE + at, quantile(v128.load(from + at), v128.load(STAGE + at)));
}

/** Turns UNIFORMS into unit normals about MEANS, truncated to (low, high), by inverting the distribution function. */
function invert(low: f32, high: f32, bytes: usize): void {
  fillTails(LOW_TAILS, low, bytes);
  fillTails(HIGH_TAILS, high, bytes);
  for (let at: usize = 0; at < bytes; at += 16) {
    const mean = v128.load(MEANS + at), ofLow = v128.load(LOW_TAILS + at), ofHigh = v128.load(HIGH_TAILS + at);
    const a = f32x4.sub(all(low), mean), b = f32x4.sub(all(high), mean);
    // Φ is precise only in the lower tail, so an interval that lies mostly above the mean is reflected.
    const isReflected = f32x4.gt(a, f32x4.neg(b));
    const start = v128.bitselect(ofHigh, ofLow, isReflected), near = v128.bitselect(ofLow, ofHigh, isReflected);
    const holdsMean = v128.and(f32x4.lt(a, all(0)), f32x4.gt(b, all(0)));
    const end = v128.bitselect(f32x4.sub(all(1), near), near, holdsMean);
    const p = f32x4.add(start, f32x4.mul(v128.load(UNIFORMS + at), f32x4.sub(end, start)));
    v128.store(LOW_TAILS + at, f32x4.pmax(p, all(1e-36)));
    v128.store(HIGH_TAILS + at, v128.and(isReflected, i32x4.splat(0x80000000)));
  }
  fillQuantiles(LOW_TAILS, bytes);
  for (let at: usize = 0; at < bytes; at += 16) {
    const z = v128.xor(v128.load(STAGE + at), v128.load(HIGH_TAILS + at));
    v128.store(UNIFORMS + at, f32x4.add(v128.load(MEANS + at), z));
  }
}

/** Draws `z` at the `count` byte offsets listed at `rows`, from normals about `slope` × `source` truncated to [low, high]. */
export function drawBetween(z: usize, source: usize, rows: usize, count: usize, slope: f32, deviation: f32, low: f32, high: f32): void {
  const gain = slope / deviation;
  let smallest = all(f32.POSITIVE_INFINITY), largest = all(f32.NEGATIVE_INFINITY);
  for (const end = rows + 4 * count; rows < end; rows += RUN) {
    const bytes = min<usize>(RUN, end - rows);
    for (let at: usize = 0; at < bytes; at += 4) store<f32>(MEANS + at, gain * load<f32>(source + load<u32>(rows + at)));
    drawUniforms(bytes);
    invert(low / deviation, high / deviation, bytes);
    // The spare lanes of the last four repeat a real draw, so that they cannot set the smallest or the largest.
    for (let at = bytes; at & 15; at += 4) store<f32>(UNIFORMS + at, load<f32>(UNIFORMS));
    for (let at: usize = 0; at < bytes; at += 16) {
      const value = f32x4.pmin(f32x4.pmax(f32x4.mul(v128.load(UNIFORMS + at), all(deviation)), all(low)), all(high));
      smallest = f32x4.pmin(smallest, value);
      largest = f32x4.pmax(largest, value);
      v128.store(UNIFORMS + at, value);
    }
    for (let at: usize = 0; at < bytes; at += 4) store<f32>(z + load<u32>(rows + at), load<f32>(UNIFORMS + at));
  }
  v128.store(MEANS, smallest);
  v128.store(MEANS, largest, 16);
  least = min(min(load<f32>(MEANS), load<f32>(MEANS, 4)), min(load<f32>(MEANS, 8), load<f32>(MEANS, 12)));
  most = max(max(load<f32>(MEANS, 16), load<f32>(MEANS, 20)), max(load<f32>(MEANS, 24), load<f32>(MEANS, 28)));
}

function clearPadding(column: usize, bytes: usize): void {
  for (let at = bytes; at & 31; at += 4) store<f32>(column + at, 0);
}

/** Adds a standard normal draw to each cell. */
export function addNoise(column: usize, bytes: usize): void {
  for (let start: usize = 0; start < bytes; start += RUN) {
    const length = min<usize>(RUN, bytes - start);
    drawUniforms(length);
    fillQuantiles(UNIFORMS, length);
    for (let at: usize = 0; at < length; at += 16) {
      const cell = column + start + at;
      v128.store(cell, f32x4.add(v128.load(cell), v128.load(STAGE + at)));
    }
  }
  clearPadding(column, bytes);
}

/** Makes `out` into `keep` × `out` + `weight` × `column`. */
export function blend(out: usize, keep: f32, column: usize, weight: f32, bytes: usize): void {
  const kept = all(keep), added = all(weight);
  for (let at: usize = 0; at < bytes; at += 32) {
    v128.store(out + at, f32x4.add(f32x4.mul(kept, v128.load(out + at)), f32x4.mul(added, v128.load(column + at))));
    v128.store(out + at, f32x4.add(f32x4.mul(kept, v128.load(out + at, 16)), f32x4.mul(added, v128.load(column + at, 16))), 16);
  }
}

export function dot(a: usize, b: usize, bytes: usize): f64 {
  let total: f64 = 0;
  for (let at: usize = 0; at < bytes; ) {
    let even = all(0), odd = all(0);
    for (const end = min<usize>(at + RUN, bytes); at < end; at += 32) {
      even = f32x4.add(even, f32x4.mul(v128.load(a + at), v128.load(b + at)));
      odd = f32x4.add(odd, f32x4.mul(v128.load(a + at, 16), v128.load(b + at, 16)));
    }
    const sums = f32x4.add(even, odd);
    total += <f64>(f32x4.extract_lane(sums, 0) + f32x4.extract_lane(sums, 1) + f32x4.extract_lane(sums, 2) + f32x4.extract_lane(sums, 3));
  }
  return total;
}
