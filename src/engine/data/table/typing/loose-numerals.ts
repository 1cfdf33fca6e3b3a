import { looksLikeGap } from "../cell-kind.ts";
import { type Numeral, parseAnyNumeral, parseNumeral } from "../numerals.ts";
import type { DecimalMark } from "../table.ts";

// A bare letter after a whole number, as in 12B, is more often a label than a unit.
const WITH_UNIT = /^(.*\d)(?:\s+|(?=°)|(?<=[.,]\d+))([\p{L}°][\p{L}°/²³]{0,9})$/u;

/** Undoes wide digits, a spreadsheet's leading apostrophe, a ledger's trailing minus and a footnote's mark. */
function tidied(text: string): string {
  return text
    .replace(/[！-～]/g, (wide) => wide.normalize("NFKC"))
    .replace(/^'/, "")
    .replace(/(?<=[.,]\d+)[*#†‡]+$/, "")
    .replace(/^([\d.,]*[.,]\d+)-$/, "-$1");
}

function parseLoosely(text: string, parse: (text: string) => Numeral | undefined): Numeral | undefined {
  const plain = tidied(text);
  const [, digits = plain, unit] = WITH_UNIT.exec(plain) ?? [];
  const numeral = parse(digits);
  return numeral && { value: numeral.value, unit: unit ?? numeral.unit };
}

export function isLooseCell(word: string): boolean {
  return parseLoosely(word, parseAnyNumeral) !== undefined || looksLikeGap(word);
}

/**
 * The numbers of words such as "72.5 kg", which only a whole column can show to be measurements: every word must be
 * one, in the same unit, and under one decimal mark alone. Marks for a gap are passed over.
 */
export function readLooseNumerals(words: readonly string[], hasPlainNumbers: boolean): Map<string, Numeral> {
  const texts = (): string[] => words.filter((word) => !looksLikeGap(word));
  if (!words.every(isLooseCell)) return new Map();
  const [reading, other] = ([".", ","] as DecimalMark[])
    .map((mark) => texts().map((word) => parseLoosely(word, (text) => parseNumeral(text, mark))))
    .filter((numerals) => numerals.every((numeral) => numeral !== undefined));
  if (!reading || other?.some(({ value }, index) => value !== reading[index].value)) return new Map();
  // 1.5K among plain numbers is not 1.5.
  const unit = hasPlainNumbers ? undefined : reading[0]?.unit;
  if (reading.some((numeral) => numeral.unit !== unit)) return new Map();
  return new Map(texts().map((word, index) => [word, reading[index]]));
}

/** Whether the text is a measurement with something attached, such as "1.5K", "<0.05" or "3.2 e". */
export function isNearlyNumber(text: string): boolean {
  return /^[<>≤≥~≈±]?\s?[-+]?\p{Sc}?\d+(?:(?:[.,]\d+)+\s?\D{0,10}|\s\D{1,4})$/u.test(text);
}
