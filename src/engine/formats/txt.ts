// TXT, INGOR's table of edges: Parent, Child, id, parent.id, child.id, edge properties, then parent.X and child.X.
import Papa from "papaparse";
import { entryOf } from "../entry-of.ts";
import { errorAtLine } from "../errors.ts";
import { attributeNames, EDGE_SCORE } from "../graph/attributes.ts";
import { forwards, type Attributes, type AttributeValue, type Graph } from "../graph/graph.ts";
import type { InputFile } from "../run.ts";
import { countOf, listOf } from "../wording.ts";
import { unguardFormula, writeCsv } from "./csv.ts";
import type { GraphFile, WrittenGraph } from "./graph-file.ts";
import {
  edgeWriter,
  graphFileOf,
  markWarnings,
  specialNumber,
  writtenNode,
  type Extras,
  type ListedEdge,
  type NetworkReader,
} from "./ingor-graph.ts";
import { findEdgeHeader } from "./sniff.ts";
import { decodeText } from "./text.ts";

const FIXED_COLUMNS = ["Parent", "Child", "id", "parent.id", "child.id"];
const NUMBER = /^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i;

interface Row {
  line: number;
  cells: string[];
  isUnclosed: boolean;
}

export interface TxtLayout {
  /** Lines to pass over first. */
  skip: number;
  /** Without one, the first two columns are the parent and the child, and the others are ignored. */
  hasHeader: boolean;
}

function usualSpelling(title: string): string {
  const lettersOf = (text: string): string => text.toLowerCase().replaceAll(/[ ._]/g, "");
  return [...FIXED_COLUMNS, EDGE_SCORE].find((usual) => lettersOf(usual) === lettersOf(title)) ?? title;
}

function numberOf(text: string): number | undefined {
  return NUMBER.test(text) ? Number(text.replace(",", ".")) : specialNumber(text.toLowerCase());
}

/** A list has commas between its numbers. Ours are in brackets, since "1,5" is also a number with a decimal comma. */
function valueOf(text: string): AttributeValue {
  if (/^(true|false)$/i.test(text)) return text.toLowerCase() === "true";
  const numbers = text
    .replace(/^\[(.*)\]$/, "$1")
    .split(",")
    .map((part) => numberOf(part.trim()));
  return numberOf(text) ?? (numbers.every((number) => number !== undefined) ? numbers : text);
}

function readOne(fileName: string, header: string[] | undefined, rows: readonly Row[]): GraphFile {
  const nodes = new Map<string, Attributes>();
  const ids = new Map<string, number>();
  const edges = rows.map(({ line, cells, isUnclosed }): ListedEdge => {
    const fail = (causeAndRemedy: string): never => {
      throw errorAtLine("invalid-graph", fileName, line, causeAndRemedy);
    };
    if (isUnclosed) fail("a quotation mark is not closed. Close it.");
    const [from, to] = cells;
    if (!from || !to) fail("the row lacks a parent or a child. Give both names, with a tab between them.");
    if (header && cells.slice(header.length).some(Boolean))
      fail(
        `the row has ${cells.length} cells and the header ${header.length}. Remove the extra ones, or name their columns.`,
      );
    const filled = (header ?? []).flatMap((title, column) =>
      column >= 2 && title && cells[column] ? [[title, valueOf(cells[column])] as const] : [],
    );
    for (const [prefix, node] of [
      ["parent.", from],
      ["child.", to],
    ]) {
      const own = filled.filter(([title]) => title.startsWith(prefix));
      const { id, ...attributes } = Object.fromEntries(
        own.map(([title, value]) => [title.slice(prefix.length), value]),
      );
      if (typeof id === "number") ids.set(node, id);
      nodes.set(node, { ...nodes.get(node), ...attributes });
    }
    const isOwn = ([title, value]: readonly [string, AttributeValue]): boolean =>
      !/^(id$|parent\.|child\.)/.test(title) && !(title === "name" && value === `${from}_${to}`);
    return { from, to, attributes: Object.fromEntries(filled.filter(isOwn)) };
  });
  const ordered = ids.size === nodes.size ? new Map([...nodes].sort(([a], [b]) => ids.get(a)! - ids.get(b)!)) : nodes;
  return graphFileOf(ordered, edges);
}

/** Each repeat of the header starts another network. Without `layout`, the header is looked for. */
export function txtNetworks(file: InputFile, layout?: TxtLayout): NetworkReader[] {
  const lines = decodeText(file).split("\n");
  const found = layout ? undefined : findEdgeHeader(lines);
  const { skip, hasHeader } = layout ?? { skip: found?.line ?? 0, hasHeader: true };
  const ends = found ? [found.columns.indexOf("from"), found.columns.indexOf("to")] : [0, 1];
  const delimiter = found?.delimiter ?? "\t";
  const { data, errors } = Papa.parse<string[]>(lines.slice(skip).join("\n"), { delimiter, newline: "\n" });
  const networks: { header?: string[]; rows: Row[] }[] = hasHeader ? [] : [{ rows: [] }];
  let nextLine = skip + 1;
  data.forEach((written, index) => {
    const line = nextLine;
    nextLine += written.join("").split("\n").length;
    const others = written.filter((_, column) => !ends.includes(column));
    const cells = [...ends.map((column) => written[column] ?? ""), ...others].map((cell) =>
      unguardFormula(cell.trim()),
    );
    if (!cells.some(Boolean)) return;
    const first = networks[0]?.header;
    const isHeader = hasHeader && (!first || [0, 1, 2].every((column) => cells[column] === first[column]));
    if (isHeader) networks.push({ header: cells, rows: [] });
    else networks.at(-1)!.rows.push({ line, cells, isUnclosed: errors.some(({ row }) => row === index) });
  });
  return networks.map(
    ({ header, rows }) =>
      () =>
        readOne(file.name, header?.map(usualSpelling), rows),
  );
}

function cellOf(value: AttributeValue | undefined): string {
  if (Array.isArray(value)) return `[${value.map(cellOf).join(",")}]`;
  if (typeof value !== "number" || Number.isFinite(value)) return String(value ?? "");
  return Number.isNaN(value) ? "nan" : value > 0 ? "inf" : "-inf";
}

export function writeTxt(graph: Graph, extras: Extras = {}): WrittenGraph {
  const edges = graph.edges.map(forwards);
  const nodes = new Map(graph.nodes.map((name, id) => [name, { id, attributes: writtenNode(graph, name, extras) }]));
  const properties = edges.map(edgeWriter(graph, extras));
  const edgeColumns = attributeNames(properties).filter((name) => !FIXED_COLUMNS.includes(name));
  const nodeColumns = attributeNames([...nodes.values()].map(({ attributes }) => attributes));
  const cellsOf = (attributes: Attributes, names: string[]): string[] =>
    names.map((name) => cellOf(entryOf(attributes, name)));
  const rows = edges.map(({ from, to }, index) => {
    const ends = [nodes.get(from)!, nodes.get(to)!];
    const described = ends.flatMap(({ attributes }) => cellsOf(attributes, nodeColumns));
    return [from, to, index + 1, ends[0].id, ends[1].id, ...cellsOf(properties[index], edgeColumns), ...described];
  });
  const header = [
    ...FIXED_COLUMNS,
    ...edgeColumns,
    ...["parent", "child"].flatMap((end) => nodeColumns.map((name) => `${end}.${name}`)),
  ];
  const joined = new Set(edges.flatMap(({ from, to }) => [from, to]));
  const lone = graph.nodes.filter((name) => !joined.has(name));
  const warnings = markWarnings(graph);
  if (lone.length > 0)
    warnings.push(
      `TXT has no row for ${countOf(lone.length, "variable")} without an edge: ${listOf(lone, 5)}. ING keeps them.`,
    );
  if (graph.kind === "lagged" && edges.every(({ from, to }) => from !== to))
    warnings.push("TXT cannot say that the arrows act over time. ING can.");
  return { text: writeCsv([header, ...rows], "\t"), warnings };
}
