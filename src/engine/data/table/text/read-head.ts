import { WhenceError } from "../../../errors.ts";
import { checkLimit } from "../../../limits.ts";
import type { ImportRecipe } from "../../recipe.ts";
import type { DecimalMark } from "../table.ts";
import { detectDialect, type DialectGuess } from "./detect-dialect.ts";
import { detectLayout, type Layout } from "./detect-layout.ts";
import { headOf, skipLines } from "./lines.ts";
import { countFilled, isAligned, isRule, splitRecords, type TextRecord, usualWidth } from "./records.ts";

/** What the first lines of a file say about all of it. */
export interface TextHead extends DialectGuess {
  layout: Layout;
  /** The mark that most of the numerals seen are written with. It sets how cells are stored, not what they mean. */
  mark: DecimalMark;
}

const HEAD_BYTES = 1 << 16;
const HEAD_LINES = 12;
/** Enough for a dozen lines of the widest table allowed. */
const MOST_HEAD_BYTES = 1 << 23;
const DIALECT_BYTES = 1 << 19;

export function decodeUtf8(bytes: Uint8Array): string {
  return new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);
}

function commonerMark(records: readonly TextRecord[]): DecimalMark {
  let balance = 0;
  for (const { cells } of records) {
    for (const cell of cells.slice(0, 200))
      balance += /^-?\d+,\d+$/.test(cell) ? 1 : /^-?\d+\.\d+$/.test(cell) ? -1 : 0;
  }
  return balance > 0 ? "," : ".";
}

/** Comment lines can outnumber what a head holds, so the head reaches past them. */
function leadingComments(bytes: Uint8Array): number {
  let at = 0;
  while (bytes[at] === 0x23 && at < MOST_HEAD_BYTES / 2) at += skipLines(bytes.subarray(at), 1);
  return at;
}

/** Above columns that are lined up with blanks, "Sepal length" is one name if wider gaps give the right number. */
function joinSpacedNames(records: readonly TextRecord[], text: string, titleLines: number): void {
  const width = usualWidth(records);
  const above = records.slice(
    0,
    records.findIndex(({ cells }) => cells.length === width),
  );
  const header = above.findLast(({ cells }) => countFilled(cells) > 0 && !isRule(cells));
  if (!header || header.cells.length < width) return;
  const names = text
    .split(/\r\n?|\n/)
    [header.line - titleLines - 1].trim()
    .split(/\s{2,}|\t/);
  if (names.length === width) header.cells = names;
}

export function readHead(fileName: string, bytes: Uint8Array, recipe: ImportRecipe): TextHead {
  const titleLines = recipe.layout?.titleLines ?? 0;
  const rest = bytes.subarray(skipLines(bytes, titleLines));
  const headBytes = headOf(rest, leadingComments(rest) + HEAD_BYTES, HEAD_LINES).subarray(0, MOST_HEAD_BYTES);
  const text = decodeUtf8(headBytes);
  const guess = detectDialect(decodeUtf8(headOf(headBytes, DIALECT_BYTES, 3)), recipe.text ?? {});
  const records = splitRecords(text, guess.dialect, titleLines + 1);
  if (!records.some(({ cells }) => countFilled(cells) > 0 && !isRule(cells))) {
    const cause =
      titleLines > 0
        ? `has nothing after its ${titleLines} title lines. Skip fewer lines`
        : "is empty. Export the data again";
    throw new WhenceError("empty-file", `${fileName} ${cause}, or open a file with a row of names and rows of values.`);
  }
  if (isAligned(guess.dialect)) joinSpacedNames(records, text, titleLines);
  const layout = detectLayout(records, recipe.layout ?? {}, isAligned(guess.dialect));
  if (!recipe.layout?.transpose) checkLimit("columns", layout.width, fileName);
  return { ...guess, layout, mark: guess.dialect.separators.includes(",") ? "." : commonerMark(records) };
}
