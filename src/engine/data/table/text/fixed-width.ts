import { cellKind } from "../cell-kind.ts";
import { detectDialect } from "./detect-dialect.ts";
import { headOf } from "./lines.ts";
import { decodeUtf8 } from "./read-head.ts";
import { isAligned, isRule } from "./records.ts";

type Field = [start: number, end: number];

const HEAD_BYTES = 1 << 16;
const MOST_BYTES = 1 << 26;
const MOST_TITLE_LINES = 20;
const LEAST_ROWS = 3;

/** The runs of positions at which some line has a character. */
function inkedRuns(lines: readonly string[]): Field[] {
  const isInked: boolean[] = [];
  for (const line of lines) for (let at = 0; at < line.length; at++) if (line[at] !== " ") isInked[at] = true;
  const runs: Field[] = [];
  isInked.forEach((_, at) => (isInked[at - 1] ? runs.at(-1)![1]++ : runs.push([at, at + 1])));
  return runs;
}

const cellAt = (line: string, [start, end]: Field): string => line.slice(start, end).trim();

/** The columns that a header and its rows line up in. None, unless each has a name and holds single values. */
function fieldsOf(header: string, rows: readonly string[]): Field[] {
  const fields: Field[] = [];
  const isHalf = (field: Field): boolean => !cellAt(header, field) || !rows.some((row) => cellAt(row, field));
  for (const run of inkedRuns([header, ...rows])) {
    const last = fields.at(-1);
    // One blank may also be the space within a long name or value.
    if (last && run[0] === last[1] + 1 && (isHalf(run) || isHalf(last))) last[1] = run[1];
    else fields.push(run);
  }
  const isNamed = fields.every((field) => cellKind(cellAt(header, field)) === "text");
  const holdsSeveral = (field: Field): boolean =>
    rows.some((row) => /\s\s|^[-+\d.]+ [-+\d.]+$/.test(cellAt(row, field)));
  return isNamed && !fields.some(holdsSeveral) ? fields : [];
}

/** The rows under a line, down to the next blank line. */
function blockUnder(lines: readonly string[], top: number): string[] {
  const end = lines.findIndex((line, index) => index > top + 1 && line.trim() === "");
  return lines.slice(top + 1, end === -1 ? undefined : end).filter((line) => line.trim() !== "" && !isRule([line]));
}

function findTable(lines: readonly string[]): { top: number; fields: Field[] } | undefined {
  for (let top = 0; top < Math.min(lines.length, MOST_TITLE_LINES); top++) {
    const rows = blockUnder(lines, top);
    const fields = rows.length < LEAST_ROWS ? [] : fieldsOf(lines[top], rows);
    if (fields.length > 1) return { top, fields };
  }
  return undefined;
}

/** Blanks alone divide most such tables rightly. They fail when cells are empty or hold spaces. */
function needsPositions(head: string, rows: readonly string[], width: number): boolean {
  if (rows.every((row) => row.trim().split(/ +/).length === width)) return false;
  const { dialect } = detectDialect(head, {});
  return isAligned(dialect) || dialect.separators[0] === " " || !head.includes(dialect.separators[0]);
}

/**
 * A table whose columns are told apart by position, as tab-separated text with the same lines.
 * Undefined when it is no such table, or when that is not `isAsked` and the text reads well without.
 */
export function fixedWidthToTabs(bytes: Uint8Array, isAsked: boolean): Uint8Array | undefined {
  const head = decodeUtf8(headOf(bytes, HEAD_BYTES, 0));
  if (bytes.length > MOST_BYTES || !head.includes("  ") || /[\t"]/.test(head)) return undefined;
  const headLines = head.split(/\r\n?|\n/);
  const found = findTable(headLines);
  if (!found || !(isAsked || needsPositions(head, blockUnder(headLines, found.top), found.fields.length)))
    return undefined;
  const lines = decodeUtf8(bytes).split(/\r\n?|\n/);
  const fields = fieldsOf(lines[found.top], blockUnder(lines, found.top));
  if (fields.length < 2) return undefined;
  const gaps = fields.map(([, end], index): Field => [end, fields[index + 1]?.[0] ?? Infinity]);
  gaps.push([0, fields[0][0]]);
  const divided = lines.map((line, index) =>
    index < found.top || line === "" || gaps.some((gap) => cellAt(line, gap))
      ? line
      : fields.map((field) => cellAt(line, field)).join("\t"),
  );
  return new TextEncoder().encode(divided.join("\n"));
}
