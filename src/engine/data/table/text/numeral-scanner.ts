import { EXACT_DIGITS } from "../column-builder.ts";
import { type DecimalMark, SHORTEST } from "../table.ts";

const ZERO = 0x30;
const MINUS = 0x2d;
const PLUS = 0x2b;
/** 10²² is the last power of ten that a double holds exactly. */
const POWERS = Float64Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));
const SPLITTER = 2 ** 27 + 1;

/** What rounding took from `a * b` (Dekker 1971). */
function productError(a: number, b: number): number {
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - a * b + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/**
 * (high·10^lowDigits + low) / 10^scale, correctly rounded, or NaN when that is too close to call.
 * The numerator is carried exactly as a sum of two doubles, and the quotient is corrected by its remainder.
 */
function divideLong(high: number, low: number, lowDigits: number, scale: number): number {
  const shifted = high * POWERS[lowDigits];
  const sum = shifted + low;
  const rest = productError(high, POWERS[lowDigits]) + (low - (sum - shifted));
  const divisor = POWERS[scale];
  const quotient = sum / divisor;
  const correction = (sum - quotient * divisor - productError(quotient, divisor) + rest) / divisor;
  const value = quotient + correction * (1 + 1e-9);
  return value === quotient + correction * (1 - 1e-9) ? value : NaN;
}

/** Reads plain numerals straight from bytes, to the same doubles as `Number`. */
export class NumeralScanner {
  value: number = NaN;
  decimals: number = 0;
  private readonly bytes: Uint8Array;
  private readonly mark: number;

  constructor(bytes: Uint8Array, mark: DecimalMark) {
    this.bytes = bytes;
    this.mark = mark.charCodeAt(0);
  }

  /** The end of the numeral at `start`, or -1 if there is none that can be read quickly. A line end must follow somewhere. */
  scan(start: number): number {
    const { bytes } = this;
    const isNegative = bytes[start] === MINUS;
    const first = isNegative ? start + 1 : start;
    let at = first;
    let mantissa = 0;
    let digit = bytes[at] - ZERO;
    for (; digit >>> 0 < 10; digit = bytes[++at] - ZERO) mantissa = mantissa * 10 + digit;
    const whole = at - first;
    if (whole === 0 || (whole > 1 && bytes[first] === ZERO)) return -1;
    let decimals = 0;
    if (digit + ZERO === this.mark) {
      for (digit = bytes[++at] - ZERO; digit >>> 0 < 10; digit = bytes[++at] - ZERO) mantissa = mantissa * 10 + digit;
      decimals = at - first - whole - 1;
      if (decimals === 0) return -1;
    }
    if (whole + decimals > EXACT_DIGITS || ((digit + ZERO) | 0x20) === 0x65) {
      return this.scanLong(first, at, decimals, isNegative);
    }
    // Both operands are exact, so the one rounding of the division is the right one (Clinger 1990).
    const value = mantissa / POWERS[decimals];
    this.value = isNegative ? -value : value;
    this.decimals = decimals;
    return at;
  }

  /** A numeral with an exponent or many digits, which run from `first` to `end`. */
  private scanLong(first: number, end: number, decimals: number, isNegative: boolean): number {
    const { bytes } = this;
    let at = end;
    let exponent = 0;
    let isSigned = false;
    if ((bytes[at] | 0x20) === 0x65) {
      const sign = bytes[++at];
      isSigned = sign === MINUS || sign === PLUS;
      const digits = isSigned ? ++at : at;
      for (; (bytes[at] - ZERO) >>> 0 < 10; at++) exponent = exponent * 10 + bytes[at] - ZERO;
      if (at === digits) return -1;
      if (sign === MINUS) exponent = -exponent;
    }
    if (decimals === 0 && !isSigned) return -1;

    let high = 0;
    let low = 0;
    let lowDigits = 0;
    for (let index = first; index < end; index++) {
      const digit = bytes[index] - ZERO;
      if (digit < 0) continue;
      if (high < 1e14) high = high * 10 + digit;
      else {
        low = low * 10 + digit;
        lowDigits++;
      }
    }
    const scale = decimals - exponent;
    if (Math.abs(scale) >= POWERS.length || lowDigits > 10 || (scale < 0 && lowDigits > 0)) return -1;
    let value: number;
    if (lowDigits > 0) value = divideLong(high, low, lowDigits, scale);
    else value = scale < 0 ? high * POWERS[-scale] : high / POWERS[scale];
    if (Number.isNaN(value)) return -1;
    this.value = isNegative ? -value : value;
    this.decimals = SHORTEST;
    return at;
  }
}
