// A column is one byte per row, padded to 256 rows with GAP. A plan lists the variables of one table, each as an
// address and a number of states, 32 bits each.
const GAP: u8 = 255;

/** Narrows 32-bit codes to a byte column, and writes one bitset of rows per state if `bits` is set. Returns the gaps. */
export function packStates(codes: usize, rows: usize, states: i32, column: usize, bits: usize): i32 {
  const limit = i8x16.splat(<i8>states);
  let gaps = 0;
  for (let row: usize = 0; row < rows; row += 16, codes += 64) {
    const low = i16x8.narrow_i32x4_s(v128.load(codes), v128.load(codes, 16));
    const high = i16x8.narrow_i32x4_s(v128.load(codes, 32), v128.load(codes, 48));
    const byte = i16x8.splat(255);
    const narrow = i8x16.narrow_i16x8_u(v128.and(low, byte), v128.and(high, byte));
    // A filtered state lies past the counted ones, so it becomes a gap as well.
    const isGap = i8x16.ge_u(narrow, limit);
    gaps += popcnt(i8x16.bitmask(isGap));
    v128.store(column + row, v128.or(narrow, isGap));
  }
  for (let state = 0; bits && state < states; state++) {
    const wanted = i8x16.splat(<i8>state);
    for (let at = column; at < column + rows; at += 64, bits += 8) {
      store<u16>(bits, i8x16.bitmask(i8x16.eq(v128.load(at), wanted)));
      store<u16>(bits, i8x16.bitmask(i8x16.eq(v128.load(at, 16), wanted)), 2);
      store<u16>(bits, i8x16.bitmask(i8x16.eq(v128.load(at, 32), wanted)), 4);
      store<u16>(bits, i8x16.bitmask(i8x16.eq(v128.load(at, 48), wanted)), 6);
    }
  }
  return gaps;
}

function countBoth(a: usize, b: usize, bytes: usize): i32 {
  let count: u64 = 0;
  for (const end = a + bytes; a < end; a += 32, b += 32) {
    count +=
      popcnt(load<u64>(a) & load<u64>(b)) +
      popcnt(load<u64>(a, 8) & load<u64>(b, 8)) +
      popcnt(load<u64>(a, 16) & load<u64>(b, 16)) +
      popcnt(load<u64>(a, 24) & load<u64>(b, 24));
  }
  return <i32>count;
}

function intersect(a: usize, b: usize, to: usize, bytes: usize): bool {
  let any = i32x4.splat(0);
  for (const end = a + bytes; a < end; a += 32, b += 32, to += 32) {
    const low = v128.and(v128.load(a), v128.load(b));
    const high = v128.and(v128.load(a, 16), v128.load(b, 16));
    v128.store(to, low);
    v128.store(to, high, 16);
    any = v128.or(any, v128.or(low, high));
  }
  return v128.any_true(any);
}

/**
 * Fills the `cells` counts at `out`, zero at first, of the rows in `mask`, by intersecting the states' bitsets.
 * `scratch` holds one bitset per variable.
 */
export function countBits(plan: usize, variables: i32, mask: usize, bytes: usize, scratch: usize, out: usize, cells: usize): void {
  const bits = load<usize>(plan);
  const states = <usize>load<u32>(plan, 4);
  const inner = cells / states;
  for (let state: usize = 0; state < states; state++) {
    const rows = bits + state * bytes;
    if (variables == 1) store<f64>(out + 8 * state, <f64>countBoth(mask, rows, bytes));
    else if (intersect(mask, rows, scratch, bytes)) {
      countBits(plan + 8, variables - 1, scratch, bytes, scratch + bytes, out + 8 * state * inner, inner);
    }
  }
}

@inline
function addTo(out: usize, cell: usize, weight: f64): void {
  store<f64>(out + 8 * cell, load<f64>(out + 8 * cell) + weight);
}

/**
 * Adds each row, or its weight if `weights` is set, to its cell of `out`. Rows with a gap go to cell 65,535.
 * `scratch` holds 256 cell numbers.
 */
export function countRows(plan: usize, variables: i32, rows: usize, weights: usize, scratch: usize, out: usize): void {
  const gap = i8x16.splat(<i8>GAP);
  for (let first: usize = 0; first < rows; first += 256) {
    for (let row: usize = 0; row < 256; row += 16) {
      let low = i16x8.splat(0), high = low, isGap = low;
      for (let entry = plan; entry < plan + 8 * <usize>variables; entry += 8) {
        const codes = v128.load(load<usize>(entry) + first + row);
        const states = v128.load16_splat(entry, 4);
        isGap = v128.or(isGap, i8x16.eq(codes, gap));
        low = i16x8.add(i16x8.mul(low, states), i16x8.extend_low_i8x16_u(codes));
        high = i16x8.add(i16x8.mul(high, states), i16x8.extend_high_i8x16_u(codes));
      }
      v128.store(scratch + 2 * row, v128.or(low, i16x8.extend_low_i8x16_s(isGap)));
      v128.store(scratch + 2 * row, v128.or(high, i16x8.extend_high_i8x16_s(isGap)), 16);
    }
    if (weights) for (let row: usize = 0; row < 256; row++) addTo(out, load<u16>(scratch + 2 * row), load<f64>(weights + 8 * (first + row)));
    else for (let at = scratch; at < scratch + 512; at += 2) addTo(out, load<u16>(at), 1);
  }
}

/** Splits each of `count` bitsets at `masks` by the states of one variable, into `to`, with their sizes at `sizes`. */
export function splitMasks(masks: usize, count: i32, bits: usize, states: i32, bytes: usize, to: usize, sizes: usize): void {
  for (let mask = 0; mask < count; mask++, masks += bytes) {
    for (let state: usize = 0; state < <usize>states; state++, to += bytes, sizes += 4) {
      const any = intersect(masks, bits + state * bytes, to, bytes);
      store<i32>(sizes, any ? countBoth(to, to, bytes) : 0);
    }
  }
}

const NOT_LISTED = -1;
const ENTRY_BYTES: usize = 12;

/**
 * Most masks hold few rows, so their words that are not zero are listed: a count, then each word's offset and bits.
 * A list has the room of a mask. One that would hold over half of the words is not worth having.
 */
export function listWords(masks: usize, count: i32, bytes: usize, lists: usize): void {
  for (let mask = 0; mask < count; mask++, masks += bytes, lists += bytes) {
    const full = lists + 4 + ENTRY_BYTES * (bytes / 16);
    let entry = lists + 4;
    for (let at: usize = 0; at < bytes && entry < full; at += 8) {
      const word = load<u64>(masks + at);
      store<u32>(entry, at);
      store<u64>(entry, word, 4);
      entry += ENTRY_BYTES * <usize>(word != 0);
    }
    store<i32>(lists, entry < full ? <i32>((entry - lists) / ENTRY_BYTES) : NOT_LISTED);
  }
}

function countListed(list: usize, bits: usize): i32 {
  let count: u64 = 0;
  let entry = list + 4;
  const end = entry + ENTRY_BYTES * load<u32>(list);
  for (; entry + ENTRY_BYTES < end; entry += 2 * ENTRY_BYTES) {
    count +=
      popcnt(load<u64>(entry, 4) & load<u64>(bits + load<u32>(entry))) +
      popcnt(load<u64>(entry, 16) & load<u64>(bits + load<u32>(entry, 12)));
  }
  if (entry < end) count += popcnt(load<u64>(entry, 4) & load<u64>(bits + load<u32>(entry)));
  return <i32>count;
}

/**
 * Counts the states of one variable within each mask. The masks come in `blocks` of `inner`, and the variable takes the
 * place between the two in `out`, which is zero at first. Without gaps, its last state is what the others leave.
 * `lists` are those of `listWords`.
 */
export function countWithin(masks: usize, lists: usize, sizes: usize, blocks: i32, inner: usize, bits: usize, states: usize, hasGaps: bool, bytes: usize, out: usize): void {
  for (let block = 0; block < blocks; block++, out += 8 * inner * states) {
    for (let cell: usize = 0; cell < inner; cell++, masks += bytes, lists += bytes, sizes += 4) {
      const isListed = load<i32>(lists) != NOT_LISTED;
      let left = load<i32>(sizes);
      for (let state: usize = 0; state < states && left > 0; state++) {
        const rows = bits + state * bytes;
        let count = left;
        if (hasGaps || state < states - 1) count = isListed ? countListed(lists, rows) : countBoth(masks, rows, bytes);
        store<f64>(out + 8 * (state * inner + cell), <f64>count);
        left -= count;
      }
    }
  }
}
