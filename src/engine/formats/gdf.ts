import Papa from "papaparse";
import { errorAtLine } from "../errors.ts";
import type { InputFile } from "../run.ts";
import { countOf } from "../wording.ts";
import { peekText } from "./peek.ts";

// The data files of INGOR and SiGN-BN: $ metadata, @ attributes of columns, a % line naming those of rows, then data.

export type ExpressionFormat = "gdf" | "edf";

export interface Attribute {
  /** Without its @ or %. */
  key: string;
  cells: string[];
  /** Counted from 1. */
  line: number;
}

/** A file's header, and its data lines, which are split only when read. */
export interface AttributedGrid {
  /** The numbers of the lines above the attributes, which are skipped. */
  titles: number[];
  /** The token for a missing value. */
  missing?: string;
  columnAttributes: Attribute[];
  /** The keys of the leading columns. */
  rowKeys: string[];
  columns: number;
  /** The numbers of the data lines. */
  lines: number[];
  /** The cells of a data line: the row's attributes, then its values. */
  cellsAt(line: number): string[];
}

const MOST_TITLE_LINES = 20;
const HEAD_BYTES = 1 << 18;
const isSkipped = (line: string): boolean => /^\s*(#|```)|^[\s,;|"]*$/.test(line);

/** By the attributes that the file has, or else by its extension. */
export function sniffExpressionFile({ name, bytes }: InputFile): ExpressionFormat | undefined {
  const head = peekText(bytes.subarray(0, HEAD_BYTES));
  const has = (marker: string): boolean => new RegExp(`^[ "]*${marker}"? *([\\t ,;|]|$)`, "im").test(head);
  const hasColumn = (key: string): boolean => has(`(-"? *[\\t ,;|][ "]*)*@${key}`);
  if (has("@(Primary|Secondary)KeyGroupID")) return "edf";
  if (has("\\$GDF")) return "gdf";
  // One such cell could be the header of an ordinary table.
  const signs = [hasColumn("name"), hasColumn("type"), has("%name"), has("\\$NA"), /\.gdf$/i.test(name)];
  if (signs.filter(Boolean).length > 1) return "gdf";
  return (has("\\$Version") && /^\s*[$#]/.test(head)) || (/\.edf$/i.test(name) && /^.*[\t,]/.test(head))
    ? "edf"
    : undefined;
}

function splitterOf(lines: readonly string[]): (line: string) => string[] {
  const sample = lines.find((line) => /^[-\s",;|]*@/.test(line)) ?? lines.findLast((line) => !isSkipped(line)) ?? "";
  const delimiter = sample.includes("\t") ? "\t" : (/[,;|]/.exec(sample)?.[0] ?? " ");
  return (line) => {
    const text = delimiter === " " ? line.trim().replace(/ +/g, " ") : line;
    const cells = text.includes('"') ? Papa.parse<string[]>(text, { delimiter }).data[0] : text.split(delimiter);
    return cells.map((cell) => cell.trim());
  };
}

function withoutPadding(cells: string[]): string[] {
  return cells.slice(0, cells.findLastIndex((cell) => cell !== "") + 1);
}

const MARKER = /^(\$[a-z]|[@%].)/i;

export function parseAttributedGrid(fileName: string, text: string, format: ExpressionFormat): AttributedGrid {
  const texts = text.split(/\r\n?|\n/);
  const split = splitterOf(texts);
  const fail = (line: number, causeAndRemedy: string): never => {
    throw errorAtLine(`invalid-${format}`, fileName, line, causeAndRemedy);
  };
  const lines = [...texts.keys()].filter((index) => !isSkipped(texts[index])).map((index) => index + 1);
  const columnAttributes: Attribute[] = [];
  let missing: string | undefined;
  let rowKeys: string[] | undefined;
  const markerOf = (cells: string[]): number => cells.findIndex((cell) => cell !== "-" && cell !== "");
  const isHeader = (cells: string[]): boolean => MARKER.test(cells[markerOf(cells)] ?? "");
  let first = Math.max(
    0,
    lines.slice(0, MOST_TITLE_LINES).findIndex((line) => isHeader(split(texts[line - 1]))),
  );
  const titles = lines.slice(0, first);
  for (; first < lines.length && !rowKeys; first++) {
    const line = lines[first];
    const cells = withoutPadding(split(texts[line - 1]));
    const [marker = "", ...rest] = cells.slice(markerOf(cells));
    if (!isHeader(cells)) break;
    if (marker[0] === "%") rowKeys = [marker, ...rest].filter((cell) => cell[0] === "%").map((cell) => cell.slice(1));
    else if (marker[0] === "@") columnAttributes.push({ key: marker.slice(1), cells: rest, line });
    else if (/^\$(NA|KeywordOfNA)$/i.test(marker)) missing = rest[0];
  }
  const data = lines.slice(first);
  if (data.length === 0) fail(lines.at(-1) ?? 1, "the file ends before any data. Add rows below the attributes.");
  rowKeys ??= ["name"];

  const leading = rowKeys.length;
  const guide = columnAttributes.find(({ key }) => /^(name|PrimaryKeyGroupID)$/i.test(key)) ?? columnAttributes[0];
  const columns = guide?.cells.length ?? split(texts[data[0] - 1]).length - leading;
  const source = guide ? `@${guide.key} on line ${guide.line}` : `line ${data[0]}`;
  for (const { key, cells, line } of columnAttributes) {
    if (cells.length > columns || (cells.length < columns && /^type$|KeyGroupID$/i.test(key)))
      fail(
        line,
        `@${key} has ${countOf(cells.length, "value")}, but ${source} has ${columns}. Give one for each column.`,
      );
  }
  function cellsAt(line: number): string[] {
    const cells = split(texts[line - 1]);
    const extra = withoutPadding(cells.slice(leading + columns));
    if (cells.length >= leading + columns && (extra.length === 0 || extra[0][0] === "#")) return cells;
    const count = countOf(Math.min(cells.length, leading + columns) + extra.length, "cell");
    const remedy = extra.length > 0 ? "Remove the extra cells." : `Write ${missing ?? "NA"} for each missing value.`;
    return fail(
      line,
      `the row has ${count}, but needs ${leading + columns}: ${countOf(leading, "label")} and ${countOf(columns, "value")}, as ${source} has. ${remedy}`,
    );
  }
  return { titles, missing, columnAttributes, rowKeys, columns, lines: data, cellsAt };
}
