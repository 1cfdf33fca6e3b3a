// Loops that do nothing but keep one kind of the core's units busy. Each returns its results, so that none is dropped.

const enum Step { Fused64, Fused32, Separate32, Pairs16 }

@inline
function next(step: Step, sum: v128, a: v128, b: v128): v128 {
  if (step == Step.Fused64) return f64x2.relaxed_madd(sum, a, b);
  if (step == Step.Fused32) return f32x4.relaxed_madd(sum, a, b);
  if (step == Step.Separate32) return f32x4.add(f32x4.mul(sum, a), b);
  return i32x4.add(i32x4.dot_i16x8_s(sum, a), b);
}

/** Twelve independent chains hide the units' latency, and just fit x64's registers. They start from the zeros at `at`. */
@inline
function chains(step: Step, at: usize, turns: i32): void {
  const a = v128.load(at, 192), b = v128.load(at, 208);
  let s0 = v128.load(at), s1 = v128.load(at, 16), s2 = v128.load(at, 32), s3 = v128.load(at, 48);
  let s4 = v128.load(at, 64), s5 = v128.load(at, 80), s6 = v128.load(at, 96), s7 = v128.load(at, 112);
  let s8 = v128.load(at, 128), s9 = v128.load(at, 144), s10 = v128.load(at, 160), s11 = v128.load(at, 176);
  do {
    s0 = next(step, s0, a, b); s1 = next(step, s1, a, b); s2 = next(step, s2, a, b); s3 = next(step, s3, a, b);
    s4 = next(step, s4, a, b); s5 = next(step, s5, a, b); s6 = next(step, s6, a, b); s7 = next(step, s7, a, b);
    s8 = next(step, s8, a, b); s9 = next(step, s9, a, b); s10 = next(step, s10, a, b); s11 = next(step, s11, a, b);
  } while (--turns);
  v128.store(at, v128.or(v128.or(v128.or(s0, s1), v128.or(s2, s3)), v128.or(s4, s5)));
  v128.store(at, v128.or(v128.or(v128.or(s6, s7), v128.or(s8, s9)), v128.or(s10, s11)), 16);
}

export function fused64(at: usize, turns: i32): void { chains(Step.Fused64, at, turns); }
export function fused32(at: usize, turns: i32): void { chains(Step.Fused32, at, turns); }
export function separate32(at: usize, turns: i32): void { chains(Step.Separate32, at, turns); }
export function pairs16(at: usize, turns: i32): void { chains(Step.Pairs16, at, turns); }

/** Eight population counts a turn, each with its addition. */
export function popcounts(at: usize, turns: i32): u64 {
  let a = load<u64>(at), b = load<u64>(at, 8), c = load<u64>(at, 16), d = load<u64>(at, 24);
  let e = load<u64>(at, 32), f = load<u64>(at, 40), g = load<u64>(at, 48), h = load<u64>(at, 56);
  do {
    a += popcnt(a); b += popcnt(b); c += popcnt(c); d += popcnt(d);
    e += popcnt(e); f += popcnt(f); g += popcnt(g); h += popcnt(h);
  } while (--turns);
  return a ^ b ^ c ^ d ^ e ^ f ^ g ^ h;
}

export function read(at: usize, bytes: usize): bool {
  let a = i32x4.splat(0), b = a, c = a, d = a;
  for (const end = at + bytes; at < end; at += 128) {
    a = v128.or(a, v128.or(v128.load(at), v128.load(at, 16)));
    b = v128.or(b, v128.or(v128.load(at, 32), v128.load(at, 48)));
    c = v128.or(c, v128.or(v128.load(at, 64), v128.load(at, 80)));
    d = v128.or(d, v128.or(v128.load(at, 96), v128.load(at, 112)));
  }
  return v128.any_true(v128.or(v128.or(a, b), v128.or(c, d)));
}

/** Adds 1 to the doubles whose 16-bit numbers are listed at `cells`. */
export function scatter(cells: usize, count: usize, out: usize): void {
  for (const end = cells + 2 * count; cells < end; cells += 2) {
    const cell = out + 8 * <usize>load<u16>(cells);
    store<f64>(cell, load<f64>(cell) + 1);
  }
}
