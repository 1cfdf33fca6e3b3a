import { looksLikeGap } from "../cell-kind.ts";
import { newValues } from "../column-memory.ts";
import type { RecodedCells } from "../facts.ts";
import { type Numeral, parseNumeral } from "../numerals.ts";
import { cellText, type DecimalMark, NOT_TEXT, type TableColumn } from "../table.ts";
import { type Extremes, extremesOf } from "./extremes.ts";
import { isLooseCell, readLooseNumerals } from "./loose-numerals.ts";
import { findSentinels } from "./sentinels.ts";

export interface CodeLists {
  missing: ReadonlySet<string>;
  filtered: ReadonlySet<string>;
  declined: ReadonlySet<string>;
}

/** Missing codes of one column alone. */
export interface OwnCodes {
  codes: readonly string[];
  mayPropose: boolean;
}

/** A column once codes are applied and numerals read. Each cell is a number, a word, missing or filtered. */
export interface Content {
  column: TableColumn;
  rows: number;
  mark: DecimalMark;
  /** NaN where the cell is not a number. Absent when none is. */
  values?: Float64Array;
  extremes: Extremes;
  isFiltered?: Uint8Array;
  numberCount: number;
  filteredCount: number;
  missingCount: number;
  /** The cells of each entry of the column's texts that is a word, and 0 for the other entries. */
  wordCounts: Int32Array;
  wordCount: number;
  distinctWords: number;
  units: string[];
  /** Given for this column, or proposed. */
  ownCodes: string[];
  proposedCodes: string[];
  /** Missing and filtered codes that occur, and numerals that are not plain. */
  recoded: Omit<RecodedCells, "variable">[];
}

const FEW_VALUES = 5;

/** The distinct values in order of appearance, stopping once there are more than `most`. */
export function distinctValues(values: Float64Array, most: number): number[] {
  const seen = new Set<number>();
  // One bit for each of the numbers 0 to 31, which most scales keep to.
  let seenSmall = 0;
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    const bit = (value & 31) === value ? 1 << value : 0;
    if (seenSmall & bit || Number.isNaN(value)) continue;
    seenSmall |= bit;
    if (seen.add(value).size > most) break;
  }
  return [...seen];
}

function countTexts({ texts = [], codes }: TableColumn): Int32Array {
  const counts = new Int32Array(texts.length);
  if (codes) for (let row = 0; row < codes.length; row++) if (codes[row] !== NOT_TEXT) counts[codes[row]]++;
  return counts;
}

/** The stored numbers, read again if they were stored under the other decimal mark. */
function storedNumbers(column: TableColumn, mark: DecimalMark): Float64Array | undefined {
  const { numbers, decimals } = column;
  if (!numbers || !decimals || column.mark === mark || decimals.every((count) => count === 0)) return numbers;
  // What cannot be a group of thousands keeps its value, so a column that mixes 1.5 and 2,5 loses nothing.
  return numbers.map((value, row) =>
    decimals[row] === 3 ? (parseNumeral(cellText(column, row), mark)?.value ?? value) : value,
  );
}

class ContentReader {
  readonly content: Content;
  private readonly lists: CodeLists;
  private knownExtremes: Extremes | undefined;

  constructor(column: TableColumn, rows: number, mark: DecimalMark, lists: CodeLists, own: OwnCodes) {
    this.lists = lists;
    this.content = {
      column,
      rows,
      mark,
      values: storedNumbers(column, mark),
      extremes: extremesOf(),
      numberCount: 0,
      filteredCount: 0,
      missingCount: 0,
      wordCounts: countTexts(column),
      wordCount: 0,
      distinctWords: 0,
      units: [],
      ownCodes: own.codes.filter((code) => !lists.declined.has(code)),
      proposedCodes: [],
      recoded: [],
    };
  }

  /** Sorts the dictionary's entries into codes, numerals and words. */
  readTexts(): void {
    const { content, lists } = this;
    const { column, wordCounts, mark } = content;
    const { texts, codes } = column;
    if (!texts || !codes) return;
    const gapCodes = new Set(["", ...lists.filtered, ...lists.missing, ...content.ownCodes]);
    // Spares a million keys from being hashed.
    const gapLengths: boolean[] = [];
    for (const { length } of gapCodes) gapLengths[length] = true;
    let numerals: Float64Array | undefined;
    const filtered = new Set<number>();
    const formatted = { as: "number" as const, text: "", count: 0 };
    const units = new Set<string>();
    for (let code = 0; code < texts.length; code++) {
      const text = texts[code];
      const count = wordCounts[code];
      if (count === 0) continue;
      if (!column.labelled && gapLengths[text.length] && gapCodes.has(text)) {
        const isFiltered = lists.filtered.has(text);
        content.recoded.push({ as: isFiltered ? "filtered" : "missing", text, count });
        if (isFiltered) filtered.add(code);
        wordCounts[code] = 0;
        continue;
      }
      const numeral = column.labelled
        ? undefined
        : (parseNumeral(text, mark) ?? (column.numbers && parseNumeral(text, mark === "." ? "," : ".")));
      if (!numeral) {
        content.wordCount += count;
        content.distinctWords++;
        continue;
      }
      (numerals ??= new Float64Array(texts.length).fill(NaN))[code] = numeral.value;
      wordCounts[code] = 0;
      formatted.text ||= text;
      formatted.count += count;
      if (numeral.unit) units.add(numeral.unit);
    }
    content.units = [...units];
    if (filtered.size > 0)
      content.isFiltered = new Uint8Array(codes.length).map((_, row) => (filtered.has(codes[row]) ? 1 : 0));
    if (!numerals) return;
    content.recoded.push(formatted);
    const values = this.ownValues();
    for (let row = 0; row < codes.length; row++) if (codes[row] !== NOT_TEXT) values[row] = numerals[codes[row]];
  }

  /** Takes the words for numbers where all of them are, once a unit or the like is set aside. */
  readLooseWords(): void {
    const { content } = this;
    const { column, wordCounts } = content;
    const { texts, codes } = column;
    if (!texts || !codes || column.labelled || content.distinctWords === 0) return;
    const hasNumbers = this.extremes().count > 0;
    // A few doses or sizes are better left as states.
    if (!hasNumbers && content.distinctWords <= FEW_VALUES) return;
    if (!wordsOf(content, FEW_VALUES).every(isLooseCell)) return;
    const found = readLooseNumerals(wordsOf(content), hasNumbers);
    if (found.size === 0) return;
    const numerals = texts.map((text): Numeral | undefined => found.get(text));
    const values = this.ownValues();
    let count = 0;
    for (let row = 0; row < codes.length; row++) {
      const numeral = codes[row] === NOT_TEXT ? undefined : numerals[codes[row]];
      if (!numeral) continue;
      values[row] = numeral.value;
      wordCounts[codes[row]] = 0;
      count++;
    }
    const [[text, { unit }]] = found;
    if (unit) content.units.push(unit);
    content.wordCount -= count;
    content.distinctWords -= found.size;
    content.recoded.push({ as: "number", text, count });
  }

  /** A code that is a number matches by value, so -9999 also covers -9999.0. */
  applyNumericCodes(codes: Iterable<string>, as: "missing" | "filtered"): void {
    const { content } = this;
    if (content.column.labelled) return;
    for (const text of codes) {
      const value = /\d/.test(text) ? (parseNumeral(text, ".") ?? parseNumeral(text, ","))?.value : undefined;
      if (value === undefined || !content.values?.includes(value)) continue;
      const values = this.ownValues();
      let count = 0;
      for (let row = 0; row < values.length; row++) {
        if (values[row] !== value) continue;
        values[row] = NaN;
        if (as === "filtered") (content.isFiltered ??= new Uint8Array(content.rows))[row] = 1;
        count++;
      }
      content.recoded.push({ as, text, count });
    }
  }

  /** In a column of numbers, takes marks such as ** and outlying all-nines values for missing. */
  proposeCodes(): void {
    const { content, lists } = this;
    const { values, wordCounts, column } = content;
    if (!values || column.labelled) return;
    const distinct = distinctValues(values, FEW_VALUES);
    const areCounts = distinct.length <= FEW_VALUES && distinct.every(Number.isInteger);
    const gaps: number[] = [];
    for (let code = 0; code < wordCounts.length && distinct.length > 0; code++) {
      const text = column.texts?.[code] ?? "";
      // Beside 1, 2 and 3, "None" is an answer.
      const isAnswer = areCounts && /^(?:none|nil|unknown)$/i.test(text);
      if (wordCounts[code] > 0 && looksLikeGap(text) && !isAnswer && !lists.declined.has(text)) gaps.push(code);
    }
    const otherWords = content.wordCount - gaps.reduce((sum, code) => sum + wordCounts[code], 0);
    if (otherWords > 0 && otherWords > 0.05 * this.extremes().count) return;
    for (const code of gaps) {
      const text = column.texts?.[code] ?? "";
      content.recoded.push({ as: "missing", text, count: wordCounts[code] });
      content.proposedCodes.push(text);
      content.distinctWords--;
      wordCounts[code] = 0;
    }
    content.wordCount = otherWords;
    const sentinels = findSentinels(values, this.extremes())
      .map(String)
      .filter((code) => !lists.declined.has(code));
    this.applyNumericCodes(sentinels, "missing");
    content.proposedCodes.push(...sentinels);
    content.ownCodes.push(...content.proposedCodes);
  }

  countCells(): void {
    const { content } = this;
    const total = (as: string): number =>
      content.recoded.reduce((sum, cells) => sum + (cells.as === as ? cells.count : 0), 0);
    content.extremes = this.extremes();
    content.numberCount = content.column.labelled ? 0 : content.extremes.count;
    if (content.numberCount === 0 && !content.column.labelled) content.values = undefined;
    content.filteredCount = total("filtered");
    content.missingCount = content.rows - content.numberCount - content.wordCount - content.filteredCount;
    const empty = content.missingCount - total("missing");
    if (empty > 0) content.recoded.push({ as: "missing", text: "", count: empty });
  }

  private extremes(): Extremes {
    return (this.knownExtremes ??= extremesOf(this.content.values));
  }

  /** The values, to be changed. They are copied first if they are still the table's own. */
  private ownValues(): Float64Array {
    const { content } = this;
    this.knownExtremes = undefined;
    if (!content.values) content.values = newValues(content.rows).fill(NaN);
    else if (content.values === content.column.numbers) content.values = content.values.slice();
    return content.values;
  }
}

export function readContent(
  column: TableColumn,
  rows: number,
  mark: DecimalMark,
  lists: CodeLists,
  own: OwnCodes,
): Content {
  const reader = new ContentReader(column, rows, mark, lists, own);
  reader.readTexts();
  reader.readLooseWords();
  reader.applyNumericCodes(lists.filtered, "filtered");
  reader.applyNumericCodes(lists.missing, "missing");
  reader.applyNumericCodes(reader.content.ownCodes, "missing");
  if (own.mayPropose) reader.proposeCodes();
  reader.countCells();
  return reader.content;
}

/** The column's distinct words, in order of appearance. */
export function wordsOf({ column: { texts = [] }, wordCounts }: Content, most: number = Infinity): string[] {
  const words: string[] = [];
  for (let code = 0; code < texts.length && words.length < most; code++)
    if (wordCounts[code] > 0) words.push(texts[code]);
  return words;
}

export function firstWord({ column, wordCounts }: Content): string {
  return column.texts?.find((_, code) => wordCounts[code] > 0) ?? "";
}
