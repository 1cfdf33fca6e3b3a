import { multiplyAdd } from "./products";

// The [9/8] Padé approximant of tanh, within 7e-6, and the point where it reaches 1. Loading is cheaper than building constants.
const PADE = memory.data<f32>([34459425, 4729725, 135135, 990, 16216200, 945945, 13860, 45, 6.29]);

/** Replaces each number x by outer · tanh(inner · x) + shift. With all three ½, that is the logistic function. */
export function squash(at: usize, bytes: usize, inner: f32, outer: f32, shift: f32): void {
  const inners = f32x4.splat(inner), outers = f32x4.splat(outer), shifts = f32x4.splat(shift);
  const first = v128.load32_splat(PADE), bound = v128.load32_splat(PADE, 32), negativeBound = f32x4.neg(bound);
  const p1 = v128.load32_splat(PADE, 4), p2 = v128.load32_splat(PADE, 8), p3 = v128.load32_splat(PADE, 12);
  const q1 = v128.load32_splat(PADE, 16), q2 = v128.load32_splat(PADE, 20), q3 = v128.load32_splat(PADE, 24), q4 = v128.load32_splat(PADE, 28);
  for (const end = at + bytes; at < end; at += 16) {
    const x = f32x4.pmax(f32x4.pmin(f32x4.mul(v128.load(at), inners), bound), negativeBound);
    const square = f32x4.mul(x, x);
    const above = multiplyAdd(multiplyAdd(multiplyAdd(f32x4.add(square, p3), square, p2), square, p1), square, first);
    const below = multiplyAdd(multiplyAdd(multiplyAdd(multiplyAdd(q4, square, q3), square, q2), square, q1), square, first);
    v128.store(at, multiplyAdd(f32x4.div(f32x4.mul(x, above), below), outers, shifts));
  }
}

/**
 * One Adam update (Kingma and Ba 2015) by `factor` times the gradient, which is then cleared. The gradient and the two
 * moments follow the weights in memory. `rate` and `correction` hold the bias corrections of the first and second moment.
 */
export function adam(weights: usize, bytes: usize, factor: f32, rate: f32, correction: f32): void {
  const factors = f32x4.splat(factor), rates = f32x4.splat(rate), corrections = f32x4.splat(correction);
  const fast = f32x4.splat(0.1), slow = f32x4.splat(0.001), epsilon = f32x4.splat(1e-8), zero = f32x4.splat(0);
  for (let at = weights; at < weights + bytes; at += 16) {
    const gradient = f32x4.mul(v128.load(at + bytes), factors);
    let mean = v128.load(at + 2 * bytes), square = v128.load(at + 3 * bytes);
    mean = multiplyAdd(f32x4.sub(gradient, mean), fast, mean);
    square = multiplyAdd(f32x4.sub(f32x4.mul(gradient, gradient), square), slow, square);
    const move = f32x4.div(f32x4.mul(rates, mean), f32x4.add(f32x4.sqrt(f32x4.mul(square, corrections)), epsilon));
    v128.store(at, f32x4.sub(v128.load(at), move));
    v128.store(at + bytes, zero);
    v128.store(at + 2 * bytes, mean);
    v128.store(at + 3 * bytes, square);
  }
}
