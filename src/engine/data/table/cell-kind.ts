import { isDate } from "./dates.ts";
import { DEFAULT_FILTERED_CODES, DEFAULT_MISSING_CODES } from "./defaults.ts";
import { parseAnyNumeral } from "./numerals.ts";

export type CellKind = "empty" | "gap" | "number" | "date" | "text";

const CODES = new Set([...DEFAULT_MISSING_CODES, ...DEFAULT_FILTERED_CODES]);
// Plus and comparison signs are left out: "+" and "++" are readings.
const PUNCTUATION = /^[\p{P}]{1,8}$/u;
const GAP_WORD =
  /^(?:n[./]?[ad]\.?|<na>|\(na\)|-?nan|nat|null|nil|none|missing|unknown|undefined|no data|not available|k\.\s?a\.|\\n|[+-]?(?:inf|infinity|∞)|#[a-z/0]+[!?]|#nv)$/i;

/** Whether the text would stand for "no number" in a column of numbers. */
export function looksLikeGap(text: string): boolean {
  return PUNCTUATION.test(text) || GAP_WORD.test(text);
}

/** What a trimmed cell looks like on its own, before its column is known. */
export function cellKind(text: string): CellKind {
  if (text === "") return "empty";
  if (CODES.has(text) || looksLikeGap(text)) return "gap";
  if (!/\d/.test(text)) return "text";
  return parseAnyNumeral(text) ? "number" : isDate(text) ? "date" : "text";
}

export function isValue(kind: CellKind): boolean {
  return kind === "number" || kind === "date";
}
