import type { InputFile } from "../run.ts";
import { peekText } from "./peek.ts";

export type GraphSource = "tetrad-text" | "tetrad-json" | "dagitty" | "edge-list" | "glacial" | "ing" | "txt" | "sign";
export type DiscoveryFileKind = "graph" | "knowledge" | "covariance" | "job" | "glacial-config" | "simulation";
export type EdgeColumn = "from" | "to" | "type" | "strength" | "direction";

const HEAD_BYTES = 1 << 18;
const NUMBER = /^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i;

const EDGE_COLUMNS: [EdgeColumn, RegExp][] = [
  ["from", /^(from|source|cause|parent)$/],
  ["to", /^(to|target|effect|child)$/],
  ["type", /^(type|edge)$/],
  ["strength", /^strength$/],
  ["direction", /^direction$/],
];

export interface EdgeHeader {
  /** Counted from 0. */
  line: number;
  delimiter: string;
  columns: (EdgeColumn | undefined)[];
  hasOtherColumns: boolean;
}

/** The header of an edge list, which may follow a few lines of title. */
export function findEdgeHeader(lines: readonly string[]): EdgeHeader | undefined {
  for (const [line, text] of lines.slice(0, 10).entries()) {
    for (const delimiter of [",", ";", "\t", "|"]) {
      const titles = text.split(delimiter).map((cell) => cell.replaceAll('"', "").trim().toLowerCase());
      const columns = titles.map((title) => EDGE_COLUMNS.find(([, pattern]) => pattern.test(title))?.[0]);
      const hasOtherColumns = titles.some((title, index) => title !== "" && !columns[index]);
      if (columns.includes("from") && columns.includes("to")) return { line, delimiter, columns, hasOtherColumns };
    }
  }
  return undefined;
}

function headOf({ bytes }: InputFile): string {
  return peekText(bytes.subarray(0, HEAD_BYTES));
}

function isGlacialConfig(head: string): boolean {
  return /^\s*\{/.test(head) && /"csv"\s*:\s*"/.test(head) && /"feats"\s*:/.test(head);
}

/** Names that each hold a list of names, or an object of signs. Its first two entries tell. */
function isGlacialGraph(head: string): boolean {
  const start = head.slice(0, 20_000).replaceAll(/"(?:[^"\\\n]|\\.)*"/g, (text) => (text === '"sign"' ? "s" : "n"));
  const shape = start.replaceAll(/\s/g, "");
  const entry = String.raw`[ns]:(\[[ns,]*\]|\{([ns]:\{(s:[^{}]*)?\},?)*\})`;
  if (!new RegExp(`^\\{${entry},${entry}`).test(shape) || /"(edgesSet|edgeSets)"\s*:/.test(head)) return false;
  // Any grouping of names has that shape. A graph also has a childless node, or at least a child that is a key.
  const child = /:\s*[[{]\s*("[^"]*")/.exec(head)?.[1];
  return /:\s*(\[\s*\]|\{\s*\})/.test(head) || head.split(`${child}:`).length > 1;
}

/** The header of INGOR's TXT: tabs between "Parent" and "Child", or columns that only it has. */
function isTxtHeader(line: string): boolean {
  return /^"?Parent"?\t"?Child"?(\t|$)/.test(line) || hasTxtColumns(line);
}

function hasTxtColumns(line: string): boolean {
  const columns =
    findEdgeHeader([line]) &&
    line
      .toLowerCase()
      .split(/[\t,;|]/)
      .map((cell) => cell.replaceAll(/[\s"._]/g, ""));
  return (
    ["parent", "child"].every((title) => columns?.includes(title)) &&
    ["parentid", "edgescore"].some((title) => columns?.includes(title))
  );
}

function graphSourceOf(head: string, lines: readonly string[]): GraphSource | undefined {
  if (/^[\s[]*\{/.test(head) && /"(node|edge)"\s*:\s*\[\s*\{|"node"\s*:\s*\[\s*\]\s*,\s*"edge"/.test(head))
    return "ing";
  if (lines.slice(0, 10).some((line) => line.trim() === "[Nodes]")) return "sign";
  if (lines.slice(0, 10).some(isTxtHeader)) return "txt";
  if (isGlacialConfig(head) || isGlacialGraph(head)) return "glacial";
  if (/^\s*\{/.test(head)) return /"(edgesSet|edgeSets|nodes)"\s*:/.test(head) ? "tetrad-json" : undefined;
  if (lines.some((line) => /^Graph (Nodes|Edges):$|^Runtime Parameters:$/i.test(line.trim()))) return "tetrad-text";
  if (/^\s*(strict\s+)?(p?dag|mag|pag|(di)?graph)(\s+("[^"\n]*"|[\w.]+))?\s*\{/i.test(head)) return "dagitty";
  return findEdgeHeader(lines) && "edge-list";
}

/** Which reader a graph file needs, by its content. */
export function sniffGraph(file: InputFile): GraphSource | undefined {
  const head = headOf(file);
  return graphSourceOf(head, head.split("\n"));
}

/** A count, then names, then a triangle or a symmetric square. */
function startsLikeMatrix(lines: readonly string[]): boolean {
  if (lines.length < 4 || !/^"?\d+"?[\s,;]*$/.test(lines[0])) return false;
  const separator = /[\t;]/.test(lines[1]) || !lines[1].includes(",") ? /[\s;"]+/ : /[\s,"]+/;
  const [names, first, second] = lines.slice(1, 4).map((line) => line.split(separator).filter(Boolean));
  if (names.length < 2 || names.every((name) => NUMBER.test(name)) || !NUMBER.test(first[0] ?? "")) return false;
  const valueOf = (cell: string = ""): number => Number.parseFloat(cell.replace(",", "."));
  return first.length === 1 || (valueOf(first[1]) === valueOf(second[0]) && lines.length <= names.length + 2);
}

/** A table can have "from" and "to" as well, but with further columns, measurements in them, or many repeated rows. */
function isTableOfCases(lines: readonly string[]): boolean {
  const { line, delimiter, columns, hasOtherColumns } = findEdgeHeader(lines)!;
  const rows = lines.slice(line + 1);
  const ends = rows.flatMap((row) =>
    row.split(delimiter).filter((_, index) => columns[index] === "from" || columns[index] === "to"),
  );
  const measurements = ends.filter((cell) => NUMBER.test(cell.trim()) && /[.,-]/.test(cell));
  const repeats = rows.length - new Set(rows).size;
  return hasOtherColumns || 4 * measurements.length > ends.length || (repeats > 1 && 4 * repeats > rows.length);
}

/** Tells the files of causal discovery from tables, by their first bytes. Undefined for anything else. */
export function sniffDiscoveryFile(file: InputFile): DiscoveryFileKind | undefined {
  const head = headOf(file);
  if (/^\s*\{/.test(head) && /"(datasetFileId|algorithmParameters)"\s*:/.test(head)) return "job";
  if (isGlacialConfig(head)) return "glacial-config";
  if (/^\s*\{/.test(head) && /"generator"\s*:\s*"/.test(head) && /"graph"\s*:\s*\{/.test(head)) return "simulation";
  const lines = head
    .split("\n")
    .map((line) => line.trim())
    .filter((line) => !/^[\s,;]*$|^\/\/|^sep=.?$/.test(line));
  const knowledgeStart = lines.findIndex((line) =>
    /^(\/knowledge|addtemporal|(forbid|required?)direct|(forbidden|required)group)$/i.test(line),
  );
  if (knowledgeStart === 0) return "knowledge";
  if (
    /^\/covariance\b/i.test(lines[0] ?? "") ||
    startsLikeMatrix(knowledgeStart > 0 ? lines.slice(0, knowledgeStart) : lines)
  )
    return "covariance";
  const source = graphSourceOf(head, lines);
  const mayBeTable = source === "edge-list" || (source === "txt" && !lines.slice(0, 10).some(hasTxtColumns));
  return source && !(mayBeTable && isTableOfCases(lines)) ? "graph" : undefined;
}
