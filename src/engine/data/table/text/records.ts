import Papa from "papaparse";
import type { TextRecipe } from "../../recipe.ts";

/** How text is cut into cells. */
export type Dialect = Required<Omit<TextRecipe, "encoding" | "lineEnd" | "fixedWidth">>;

export interface TextRecord {
  /** Trimmed, without their delimiting quotes. */
  cells: string[];
  /** The line the record starts on, counted from 1. */
  line: number;
  /** A quote opened a cell and did not close it properly. */
  hasStrayQuote: boolean;
}

export const PLAIN_CSV: Dialect = {
  separators: [","],
  mergeIdentical: false,
  mergeDifferent: false,
  doubleQuotes: "delimit",
  singleQuotes: "keep",
  backslashEscapes: false,
};

/** Columns are lined up with blanks, so those at either end of a line separate nothing. */
export function isAligned({ separators, mergeIdentical }: Dialect): boolean {
  return mergeIdentical && separators.includes(" ") && separators.every((mark) => mark === " " || mark === "\t");
}

function characterClass(characters: readonly string[]): string {
  return characters.map((character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`).join("");
}

function countNewlines(text: string): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at !== -1; at = text.indexOf("\n", at + 1)) count++;
  return count;
}

function quotesWith(dialect: Dialect, use: Dialect["doubleQuotes"]): string {
  return (dialect.doubleQuotes === use ? '"' : "") + (dialect.singleQuotes === use ? "'" : "");
}

/** The quote that closes the one at `open`, passing over escaped ones, or -1. */
function closingQuote(text: string, open: number, backslashEscapes: boolean): number {
  const quote = text[open];
  for (let at = open + 1; at < text.length; at++) {
    if (text[at] === "\\" && backslashEscapes) at++;
    else if (text[at] === quote && text[++at] !== quote) return at - 1;
  }
  return -1;
}

/**
 * Reads what RFC 4180 does not cover: several or merged separators, other quotes, blanks before a quote.
 * A quote that is not closed properly is closed on its own line or taken literally, so it cannot swallow rows.
 */
function splitLoosely(text: string, dialect: Dialect, firstLine: number, visit: (record: TextRecord) => void): void {
  const { separators, mergeIdentical, mergeDifferent, backslashEscapes } = dialect;
  const stops = `${characterClass(separators)}\\n`;
  const blank = `[${characterClass([" ", "\t"].filter((character) => !separators.includes(character)))}]`;
  const blanks = new RegExp(`${blank}*`, "y");
  const cellEnd = new RegExp(`${blank}*(?![^${stops}])`, "y");
  const bareCell = new RegExp(`[^${stops}]*`, "y");
  const indent = /[ \t]*/y;
  const delimiting = quotesWith(dialect, "delimit");
  const removed = new RegExp(`[${quotesWith(dialect, "remove")}]`, "g");
  const escapes = backslashEscapes ? /\\(["'\\])/g : undefined;
  const aligned = isAligned(dialect);

  function endOf(pattern: RegExp, start: number): number {
    pattern.lastIndex = start;
    return pattern.test(text) ? pattern.lastIndex : -1;
  }

  function lateClosingQuote(open: number): number {
    for (let at = open + 1; at < text.length && text[at] !== "\n"; at++) {
      if (text[at] === text[open] && endOf(cellEnd, at + 1) !== -1) return at;
    }
    return -1;
  }

  for (let at = 0, line = firstLine; at < text.length; at++, line++) {
    const record: TextRecord = { cells: [], line, hasStrayQuote: false };
    if (aligned) at = endOf(indent, at);
    for (;;) {
      at = endOf(blanks, at);
      let close = -1;
      if (at < text.length && delimiting.includes(text[at])) {
        close = closingQuote(text, at, backslashEscapes);
        if (close === -1 || endOf(cellEnd, close + 1) === -1) {
          record.hasStrayQuote = true;
          close = lateClosingQuote(at);
        }
      }
      const end = close === -1 ? endOf(bareCell, at) : endOf(cellEnd, close + 1);
      let cell = close === -1 ? text.slice(at, end) : text.slice(at + 1, close);
      if (close !== -1) {
        cell = escapes ? cell.replace(escapes, "$1") : cell.replaceAll(text[at].repeat(2), text[at]);
        line += countNewlines(cell);
      }
      record.cells.push(cell.replace(removed, "").trim());
      at = end;
      if (at === text.length || text[at] === "\n") break;
      at++;
      while (separators.includes(text[at]) && (text[at] === text[at - 1] ? mergeIdentical : mergeDifferent)) at++;
      if (aligned && (at === text.length || text[at] === "\n")) break;
    }
    visit(record);
  }
}

/** Papa Parse's reading, unless the text or the dialect is beyond RFC 4180. */
function splitStandard(text: string, dialect: Dialect, firstLine: number): TextRecord[] | undefined {
  const { separators, mergeIdentical, doubleQuotes, singleQuotes, backslashEscapes } = dialect;
  const isStandard = separators.length === 1 && !mergeIdentical && !backslashEscapes;
  if (!isStandard || doubleQuotes !== "delimit" || singleQuotes !== "keep") return undefined;
  if (Papa.BAD_DELIMITERS.includes(separators[0]) || text.startsWith("\ufeff")) return undefined;
  const stops = `${characterClass(separators)}\\n`;
  if (text.includes('"') && new RegExp(`(?:^|[${stops}])(?:(?![${stops}])[ \\t])+"`).test(text)) return undefined;
  const { data, errors } = Papa.parse<string[]>(text, { delimiter: separators[0], newline: "\n" });
  if (errors.length > 0) return undefined;
  if (text.endsWith("\n")) data.pop();
  let nextLine = firstLine;
  return data.map((cells) => {
    const line = nextLine++;
    for (const cell of cells) nextLine += countNewlines(cell);
    return { cells: cells.map((cell) => cell.trim()), line, hasStrayQuote: false };
  });
}

/** Visits every record of the text, blank ones included. */
export function forEachRecord(
  text: string,
  dialect: Dialect,
  firstLine: number,
  visit: (record: TextRecord) => void,
): void {
  const lines = text.replace(/\r\n?/g, "\n");
  const standard = splitStandard(lines, dialect, firstLine);
  if (standard) standard.forEach((record) => visit(record));
  else splitLoosely(lines, dialect, firstLine, visit);
}

export function splitRecords(text: string, dialect: Dialect, firstLine: number = 1): TextRecord[] {
  const records: TextRecord[] = [];
  forEachRecord(text, dialect, firstLine, (record) => records.push(record));
  return records;
}

export function countFilled(cells: readonly string[]): number {
  return cells.reduce((count, cell) => count + (cell === "" ? 0 : 1), 0);
}

const COMMENT_START = /^(?:#|\/\/|%|!|@)/;

/** Whether the cell opens like a comment. `#N/A` and its kin do not. */
export function opensComment(cell: string): boolean {
  return COMMENT_START.test(cell) && !/^#(?:N\/A|NV|[A-Z/0]+[!?])$/.test(cell);
}

/** A comment mark on its own, as in `# text`. Tickets and colours have none. */
export function opensProseComment(cell: string): boolean {
  return /^(?:#+|%|\/\/)(?:\s|$)/.test(cell);
}

/** A line drawn with dashes or the like, as under the header of a printed table, or a Markdown fence. */
export function isRule(cells: readonly string[]): boolean {
  if (/^```\w*$/.test(cells[0]) && countFilled(cells) === 1) return true;
  return cells.every((cell) => /^[-=_+:|\s]*$/.test(cell)) && cells.some((cell) => /[-=_]{3}/.test(cell));
}

/** The number of cells in a data row: the count, above 1, that accounts for most cells. */
export function usualWidth(records: readonly TextRecord[]): number {
  const counts = new Map<number, number>();
  for (const { cells } of records) {
    if (countFilled(cells) > 1 || (cells.length > 1 && cells[0] === "")) {
      counts.set(cells.length, (counts.get(cells.length) ?? 0) + (opensComment(cells[0]) ? 1e-4 : 1));
    }
  }
  // A count that occurs once weighs little, or one long title would outweigh a small table.
  const weight = ([width, count]: [number, number]): number => Math.max(count - 0.95, 0.01) * Math.sqrt(width);
  return [...counts].toSorted((a, b) => weight(b) - weight(a))[0]?.[0] ?? 1;
}
