// The normal distribution, four single-precision numbers at a time. No fused operations, so every device gives the same draws.
// Φ and Φ⁻¹ come in stages, each for a loop of its own: the processor overlaps the turns of a short loop, not of a long one.

@inline
export function all(value: f32): v128 {
  return f32x4.splat(value);
}

/** One step of Horner's rule. */
@inline
function step(sum: v128, x: v128, coefficient: f32): v128 {
  return f32x4.add(f32x4.mul(sum, x), all(coefficient));
}

@inline
function cubic(x: v128, c0: f32, c1: f32, c2: f32, c3: f32): v128 {
  return f32x4.add(step(all(c1), x, c0), f32x4.mul(f32x4.mul(x, x), step(all(c3), x, c2)));
}

@inline
function exp(x: v128): v128 {
  // Adding 1.5 · 2²³ leaves the nearest integer in the low bits.
  const shifted = step(all(1.44269504), x, 12582912);
  const r = f32x4.sub(x, f32x4.mul(f32x4.sub(shifted, all(12582912)), all(0.693147181)));
  const upper = step(step(all(1.0 / 720), r, 1.0 / 120), r, 1.0 / 24);
  const square = f32x4.mul(r, r);
  const series = f32x4.add(cubic(r, 1, 1, 0.5, 1.0 / 6), f32x4.mul(f32x4.mul(square, square), upper));
  return i32x4.add(series, i32x4.shl(shifted, 23));
}

@inline
function log(x: v128): v128 {
  // The power of two that brings x between √½ and √2.
  const power = i32x4.shr_s(i32x4.sub(x, i32x4.splat(0x3f3504f3)), 23);
  const m = i32x4.sub(x, i32x4.shl(power, 23));
  const s = f32x4.div(f32x4.sub(m, all(1)), f32x4.add(m, all(1)));
  const series = f32x4.mul(s, cubic(f32x4.mul(s, s), 2, 2.0 / 3, 2.0 / 5, 2.0 / 7));
  return f32x4.add(series, f32x4.mul(f32x4.convert_i32x4_s(power), all(0.693147181)));
}

/** Φ(−|z|) is erfc(x) / 2 at this x. Past 12 it would underflow. */
@inline
export function tailArgument(z: v128): v128 {
  return f32x4.mul(f32x4.pmin(f32x4.abs(z), all(12)), all(0.707106781));
}

@inline
export function tailFactor(x: v128): v128 {
  return f32x4.div(all(1), step(all(0.5), x, 1));
}

/** erfc(x) is t · exp of this, where t is x's factor: a Chebyshev fit whose error is relative. */
@inline
export function tailExponent(x: v128, t: v128): v128 {
  const square = f32x4.mul(t, t);
  const fourth = f32x4.mul(square, square);
  const highest = f32x4.mul(fourth, step(all(0.17087277), t, -0.82215223));
  const upper = f32x4.add(cubic(t, -0.18628806, 0.27886807, -1.13520398, 1.48851587), highest);
  const fit = f32x4.add(cubic(t, -1.26551223, 1.00002368, 0.37409196, 0.09678418), f32x4.mul(fourth, upper));
  return f32x4.sub(fit, f32x4.mul(x, x));
}

@inline
export function tail(t: v128, exponent: v128): v128 {
  return f32x4.mul(f32x4.mul(t, all(0.5)), exp(exponent));
}

/** −ln of the smaller of p and 1 − p. */
@inline
export function depth(p: v128): v128 {
  return f32x4.neg(log(f32x4.pmin(p, f32x4.pmax(f32x4.sub(all(1), p), all(3e-8)))));
}

/** Φ⁻¹(p), given the root of its depth, by the seven-digit approximation of Wichura (1988). */
@inline
export function quantile(p: v128, r: v128): v128 {
  const q = f32x4.sub(p, all(0.5));
  const c = f32x4.sub(all(0.180625), f32x4.mul(q, q));
  const near = f32x4.sub(r, all(1.6));
  let above = cubic(near, 1.4234372777, 2.75681539, 1.3067284816, 0.17023821103);
  let below = step(step(all(0.12021132975), near, 0.7370016425), near, 1);
  const isFar = f32x4.gt(r, all(5));
  if (v128.any_true(isFar)) {
    const far = f32x4.sub(r, all(5));
    above = v128.bitselect(cubic(far, 6.657905115, 3.081226386, 0.42868294337, 0.017337203997), above, isFar);
    below = v128.bitselect(step(step(all(0.012258202635), far, 0.24197894225), far, 1), below, isFar);
  }
  const isCentral = f32x4.gt(c, all(0));
  const signed = v128.or(above, v128.and(q, i32x4.splat(0x80000000)));
  return f32x4.div(
    v128.bitselect(f32x4.mul(q, cubic(c, 3.3871327179, 50.434271938, 159.29113202, 59.10937472)), signed, isCentral),
    v128.bitselect(cubic(c, 1, 17.895169469, 78.757757664, 67.1875636), below, isCentral),
  );
}
