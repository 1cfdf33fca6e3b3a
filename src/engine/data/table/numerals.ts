import type { DecimalMark } from "./table.ts";

export interface Numeral {
  value: number;
  /** "%" or a currency. */
  unit?: string;
}

const CURRENCY = String.raw`(?:[A-Z]{1,2}\$|\p{Sc}|USD|EUR|GBP|CHF|JPY|kr\.?|zł|円|元)`;
const DECORATED = new RegExp(
  String.raw`^([+-]?)\s?(?:(${CURRENCY})\s*)?([+-]?)([\d.,](?:[\d.,'’\s]*[\d.])?)(?:[eE]([+-]?\d+)|[dD]([+-]\d+))?\s?(%|${CURRENCY})?$`,
  "u",
);
const DIGITS: Record<DecimalMark, RegExp> = {
  // The second grouping is the Indian one: 12,34,567.
  ".": /^(?:\d+|[1-9]\d{0,2}([,'’\s])\d{3}(?:\1\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3}|(?=\.\d))(?:\.\d*)?$/,
  ",": /^(?:\d+|[1-9]\d{0,2}([.'’\s])\d{3}(?:\1\d{3})*|(?=,\d))(?:,\d+)?$/,
};
const LONGEST_NUMERAL = 400;

const isDigit = (code: number): boolean => code >= 0x30 && code <= 0x39;
const isSmallLetter = (code: number): boolean => code >= 0x61 && code <= 0x7a;

/** Dismisses most keys and dates quickly: no numeral has three small letters in a row, or a digit before - / or :. */
function isPlainlyText(text: string): boolean {
  for (let at = 1, letters = 0; at <= text.length; at++) {
    const before = text.charCodeAt(at - 1);
    letters = isSmallLetter(before) ? letters + 1 : 0;
    if (letters === 3) return true;
    const code = at < text.length && isDigit(before) ? text.charCodeAt(at) : 0;
    if (code === 0x2d || code === 0x2f || code === 0x3a) return true;
  }
  return false;
}

/** Reads a number as people write it: "$1,200.50", "+13%", "-.30", "3504.", "(250)". */
export function parseNumeral(text: string, mark: DecimalMark): Numeral | undefined {
  if (text.length > LONGEST_NUMERAL || isPlainlyText(text)) return undefined;
  const isBracketed = text.startsWith("(") && text.endsWith(")");
  const match = DECORATED.exec((isBracketed ? text.slice(1, -1) : text).replace(/[−–]/g, "-"));
  if (!match) return undefined;
  const [, outerSign, prefix, innerSign, digits, exponent, fortranExponent, suffix] = match;
  const sign = outerSign + innerSign + (isBracketed ? "-" : "");
  if (sign.length > 1 || (prefix && suffix) || !DIGITS[mark].test(digits)) return undefined;
  const plain = digits.replace(mark === "." ? /[^\d.]/g : /[^\d,]/g, "").replace(",", ".");
  const value = Number(`${sign}${plain}e${exponent ?? fortranExponent ?? 0}`);
  return Number.isFinite(value) ? { value, unit: prefix ?? suffix } : undefined;
}

/** The number under whichever decimal mark makes it one, trying the point first. */
export function parseAnyNumeral(text: string): Numeral | undefined {
  return parseNumeral(text, ".") ?? parseNumeral(text, ",");
}
