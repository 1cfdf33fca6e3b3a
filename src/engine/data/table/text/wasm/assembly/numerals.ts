// Plain numerals, read to the same doubles as Number(text). The rules are those of ColumnBuilder.set.
const ZERO = 0x30;
const MINUS = 0x2d;
const PLUS = 0x2b;
const EXACT_DIGITS = 15;
const SHORTEST = 255;
/** 10²² is the last power of ten that a double holds exactly. */
const LAST_POWER = 22;
const SPLITTER: f64 = 134217729;

/** Each power of ten, followed by its negative. */
const POWERS = memory.data(16 * (LAST_POWER + 1), 16);
/** By length and place of the mark, the shuffle that drops the mark and moves the digits to the last lanes. */
const ALIGNMENTS = memory.data(16 * 16 * 16, 16);

/** What `scanNumeral` found. The value is NaN when it is too close to call here. */
export let value: f64 = 0;
export let decimals: i32 = 0;

export function prepareNumerals(): void {
  let power: f64 = 1;
  for (let exponent = 0; exponent <= LAST_POWER; exponent++, power *= 10) {
    store<f64>(POWERS + 16 * exponent, power);
    store<f64>(POWERS + 16 * exponent, -power, 8);
  }
  memory.fill(ALIGNMENTS, 0x80, 16 * 16 * 16);
  for (let length = 1; length < 16; length++) {
    for (let point = 1; point <= length; point++) {
      let lane = ALIGNMENTS + 256 * length + 16 * point + 15;
      for (let from = length - 1; from >= 0; from--) if (from != point) store<u8>(lane--, from);
    }
  }
}

/**
 * Reads a numeral of under 16 bytes and no exponent without branching on its shape, which no processor could predict.
 * Returns its length; or 0, storing nothing, if there is none or the table `stops` does not mark the byte after it.
 */
@inline
export function storeShortNumeral(at: usize, marks: v128, stops: usize, toValue: usize, toDecimals: usize): i32 {
  const text = v128.load(at);
  const sign = <i32>(load<u8>(at) == MINUS);
  const digits = i8x16.sub(text, i8x16.splat(<i8>ZERO));
  const isDigit = i8x16.eq(i8x16.min_u(digits, i8x16.splat(9)), digits);
  const others = ~(i8x16.bitmask(isDigit) | sign);
  const point = ctz(others);
  const length = ctz(others ^ (others & -others & i8x16.bitmask(i8x16.eq(text, marks))));
  const isPadded = <i32>(load<u8>(at + sign) == ZERO) & <i32>(point - sign > 1);
  if (isPadded | <i32>(point == sign) | <i32>(length == point + 1) | (length >> 4)) return 0;
  if (!load<u8>(stops + load<u8>(at + length))) return 0;

  const ones = i8x16.swizzle(v128.and(digits, isDigit), v128.load(ALIGNMENTS + 256 * length + 16 * point));
  const twos = i16x8.shr_u(i16x8.mul(ones, i16x8.splat(10 * 256 + 1)), 8);
  const fours = i32x4.dot_i16x8_s(twos, i32x4.splat((1 << 16) + 100));
  const eights = i32x4.dot_i16x8_s(i16x8.narrow_i32x4_s(fours, fours), i32x4.splat((1 << 16) + 10_000));
  const mantissa = <i64>i32x4.extract_lane(eights, 0) * 100_000_000 + i32x4.extract_lane(eights, 1);
  const places = length - point - <i32>(length > point);
  // Both operands are exact, so the one rounding of the division is the right one (Clinger 1990).
  store<f64>(toValue, <f64>mantissa / load<f64>(POWERS + 16 * places + 8 * sign));
  store<u8>(toDecimals, places);
  return length;
}

/** What rounding took from `a * b` (Dekker 1971). */
function productError(a: f64, b: f64): f64 {
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - a * b + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/**
 * mantissa / 10^scale, correctly rounded, or NaN. `isCut` says that the true mantissa is up to 1 more.
 * The numerator is carried exactly as a sum of two doubles, and the quotient is corrected by its remainder.
 */
function scaled(mantissa: u64, scale: i32, isCut: bool): f64 {
  if (abs(scale) > LAST_POWER) return NaN;
  const power = load<f64>(POWERS + 16 * abs(scale));
  const high = <f64>mantissa;
  if (scale < 0) return mantissa >> 53 ? NaN : high * power;
  const quotient = high / power;
  const remainder = high - quotient * power - productError(quotient, power) + <f64>(<i64>(mantissa - <u64>high));
  const doubt = abs(remainder) * 1e-9;
  const least = quotient + (remainder - doubt) / power;
  return least == quotient + (remainder + doubt + <f64>isCut) / power ? least : NaN;
}

let mantissa: u64 = 0;
/** The digits that came after the mantissa was full. */
let cutDigits: i32 = 0;

/** Adds the digits at `at` to the mantissa, eight at a time where it can, and returns their end. */
function takeDigits(at: usize): usize {
  let sum = mantissa;
  for (; sum < 100_000_000_000; at += 8) {
    let eight = load<u64>(at) - 0x3030303030303030;
    if ((eight | (eight + 0x7676767676767676)) & 0x8080808080808080) break;
    eight = ((eight * 2561) >> 8) & 0x00ff00ff00ff00ff;
    eight = ((eight * 6553601) >> 16) & 0x0000ffff0000ffff;
    sum = sum * 100_000_000 + ((eight * 42949672960001) >> 32);
  }
  for (let digit: u32; (digit = <u32>load<u8>(at) - ZERO) < 10; at++) {
    if (sum < 1_000_000_000_000_000_000) sum = sum * 10 + digit;
    else cutDigits++;
  }
  mantissa = sum;
  return at;
}

/** The end of the numeral at `start`, of any length, or 0 if there is none. */
export function scanNumeral(start: usize, mark: i32): usize {
  const sign = <i32>(load<u8>(start) == MINUS);
  const first = start + sign;
  if (<u32>load<u8>(first) - ZERO > 9) return 0;
  mantissa = 0;
  cutDigits = 0;
  let at = takeDigits(first);
  const whole = <i32>(at - first);
  if (whole > 1 && load<u8>(first) == ZERO) return 0;
  let places = 0;
  if (<i32>load<u8>(at) == mark) {
    at = takeDigits(at + 1);
    places = <i32>(at - first) - whole - 1;
    if (places == 0) return 0;
  }
  let exponent = 0;
  let isSigned = false;
  const hasExponent = (load<u8>(at) | 0x20) == 0x65;
  if (hasExponent) {
    const exponentSign = load<u8>(++at);
    isSigned = exponentSign == MINUS || exponentSign == PLUS;
    const digits = isSigned ? ++at : at;
    for (let digit: u32; (digit = <u32>load<u8>(at) - ZERO) < 10; at++)
      exponent = min(exponent, 200_000_000) * 10 + <i32>digit;
    if (at == digits) return 0;
    if (exponentSign == MINUS) exponent = -exponent;
  }
  const isExact = !hasExponent && whole + places <= EXACT_DIGITS;
  if (!isExact && places == 0 && !isSigned) return 0;
  value = scaled(mantissa, places - exponent - cutDigits, cutDigits > 0) * load<f64>(POWERS + 8 * sign);
  decimals = isExact ? places : SHORTEST;
  return at;
}
