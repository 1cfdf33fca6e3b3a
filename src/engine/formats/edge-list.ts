import Papa from "papaparse";
import { averagedGraph } from "../discovery/bootstrap/averaging.ts";
import { errorAtLine } from "../errors.ts";
import { forwards, marksOf, pairKey, symbolOf, type Edge, type Graph } from "../graph/graph.ts";
import type { PairSupport } from "../graph/support.ts";
import type { InputFile } from "../run.ts";
import { countOf, listOf } from "../wording.ts";
import { unguardFormula, writeCsv } from "./csv.ts";
import { distinctEdges, type GraphFile, type WrittenGraph } from "./graph-file.ts";
import { findEdgeHeader, type EdgeColumn } from "./sniff.ts";
import { decodeText } from "./text.ts";

/** Words, because a spreadsheet takes a cell that starts with "-" for a formula. */
const TYPE_NAMES = new Map([
  ["-->", "directed"],
  ["---", "undirected"],
  ["<->", "bidirected"],
  ["o->", "circle-arrow"],
  ["o-o", "circle-circle"],
  ["--o", "tail-circle"],
]);
const SYMBOLS = new Map([
  ...[...TYPE_NAMES].map(([symbol, name]) => [name, symbol] as const),
  ["->", "-->"],
  ["<-", "<--"],
  ["--", "---"],
]);
const LATENT = "latent";

interface Row {
  cell(column: EdgeColumn): string;
  share(column: EdgeColumn): number | undefined;
  fail(causeAndRemedy: string): never;
}

function readRows(file: InputFile): { columns: (EdgeColumn | undefined)[]; rows: Row[] } {
  const lines = decodeText(file).split("\n");
  const header = findEdgeHeader(lines);
  if (!header)
    throw errorAtLine("invalid-graph", file.name, 1, 'the header is missing. Start the list with "from,to".');
  const { columns, delimiter } = header;
  const { data, errors } = Papa.parse<string[]>(lines.slice(header.line).join("\n"), { delimiter, newline: "\n" });
  let nextLine = header.line + 1;
  const rows = data.flatMap((cells, index): Row[] => {
    const line = nextLine;
    nextLine += cells.join("").split("\n").length;
    const fail = (causeAndRemedy: string): never => {
      throw errorAtLine("invalid-graph", file.name, line, causeAndRemedy);
    };
    if (errors.some((error) => error.row === index)) fail("a quotation mark is not closed. Close it.");
    if (index === 0 || cells.every((cell) => cell.trim() === "")) return [];
    if (cells.slice(columns.length).some((cell) => cell.trim() !== "")) {
      fail(`the row has more cells than the header. Put a name that holds "${delimiter}" in double quotes.`);
    }
    if (cells.length <= columns.indexOf("to"))
      fail(`the row has no second name. Separate the names by "${delimiter}".`);
    const cell = (column: EdgeColumn): string => unguardFormula(cells[columns.indexOf(column)]?.trim() ?? "");
    const share = (column: EdgeColumn): number | undefined => {
      if (cell(column) === "") return undefined;
      const value = Number(cell(column).replace(",", "."));
      return value >= 0 && value <= 1 ? value : fail(`the ${column} is "${cell(column)}". Give a number from 0 to 1.`);
    };
    return [{ cell, share, fail }];
  });
  return { columns, rows };
}

/** A whole from,to,strength,direction table is averaged at its estimated threshold. */
function averagedTable(nodes: string[], rows: readonly Row[]): GraphFile {
  const byPair = new Map<string, PairSupport>();
  for (const row of rows) {
    const [from, to, strength = 0, direction = 0] = [
      row.cell("from"),
      row.cell("to"),
      row.share("strength"),
      row.share("direction"),
    ];
    if (strength > 0 && !byPair.has(pairKey(from, to)))
      byPair.set(pairKey(from, to), { from, to, strength, direction, types: [] });
  }
  const support = [...byPair.values()];
  const note =
    "The file is a table of bootstrap strengths. Pairs above its estimated threshold are drawn, in their commoner direction.";
  return { graph: averagedGraph(nodes, support, undefined, "direction"), support, warnings: [note] };
}

/** An edge list declares no nodes, so a name typed in two ways would quietly become two of them. */
function lookalikeWarnings(nodes: ReadonlySet<string>): string[] {
  const spellings = new Map<string, string[]>();
  for (const name of nodes) {
    const key = name.normalize("NFKC").toLowerCase().replace(/\.$/, "");
    spellings.set(key, [...(spellings.get(key) ?? []), name]);
  }
  const alike = [...spellings.values()].filter((names) => names.length > 1).map((names) => names.join(" / "));
  return alike.length > 0
    ? [`Read as different variables: ${listOf(alike)}. If they are one, spell it one way in the file.`]
    : [];
}

/** Reads a CSV of from,to rows, with optional type and strength. A row without a second name adds a lone node. */
export function readEdgeList(file: InputFile): GraphFile {
  const { columns, rows } = readRows(file);
  const nodes = new Set<string>();
  const latents = new Set<string>();
  const edges: Edge[] = [];
  for (const row of rows) {
    const [from, to, type] = [row.cell("from"), row.cell("to"), row.cell("type").toLowerCase()];
    if (from === "") row.fail("the first name is empty. Fill it in, or remove the row.");
    if (from === to && (SYMBOLS.get(type) ?? type) !== "-->")
      row.fail(`the edge joins ${from} to itself. Remove it, or if it acts over time, give it the type "directed".`);
    nodes.add(from);
    if (to === "") {
      if (type === LATENT) latents.add(from);
      else if (type !== "") row.fail("the second name is empty. Fill it in, or remove the row.");
      continue;
    }
    nodes.add(to);
    const marks =
      marksOf(SYMBOLS.get(type || "directed") ?? type) ??
      row.fail(`"${type}" is not an edge type. Use one of ${[...TYPE_NAMES.values()].join(", ")}.`);
    const strength = row.share("strength");
    edges.push({ from, to, ...marks, ...(strength !== undefined && { strength }) });
  }
  const loop = edges.find(({ from, to }) => from === to);
  if (loop) {
    const warning = `${loop.from} points to itself, so the arrows of ${file.name} are read as leading from one time to the next.`;
    return { graph: { nodes: [...nodes], edges: distinctEdges(edges), kind: "lagged" }, warnings: [warning] };
  }
  if (columns.includes("direction") && edges.length === nodes.size * (nodes.size - 1) && edges.length > 0) {
    return averagedTable([...nodes], rows);
  }

  // Without a type column, bnlearn and others list an undirected edge in both directions.
  const listed = new Set(columns.includes("type") ? [] : edges.map(({ from, to }) => JSON.stringify([from, to])));
  const isTwoWay = ({ from, to }: Edge): boolean => listed.has(JSON.stringify([to, from]));
  const merged = distinctEdges(edges.map((edge) => (isTwoWay(edge) ? { ...edge, toMark: "tail" } : edge)));
  const twoWay = merged.filter(isTwoWay).length;
  return {
    graph: { nodes: [...nodes], edges: merged, ...(latents.size > 0 && { latents: [...latents] }) },
    warnings: [
      ...(twoWay > 0 ? [`Read as undirected: ${countOf(twoWay, "pair")} listed in both directions.`] : []),
      ...lookalikeWarnings(nodes),
    ],
  };
}

export function writeEdgeList(graph: Graph): WrittenGraph {
  const latents = new Set(graph.latents);
  const joined = new Set(graph.edges.flatMap(({ from, to }) => [from, to]));
  const edgeRows = graph.edges
    .map(forwards)
    .map((edge) => [edge.from, edge.to, TYPE_NAMES.get(symbolOf(edge)), edge.strength]);
  const nodeRows = graph.nodes
    .filter((name) => latents.has(name) || !joined.has(name))
    .map((name) => [name, "", latents.has(name) ? LATENT : "", ""]);
  return { text: writeCsv([["from", "to", "type", "strength"], ...edgeRows, ...nodeRows]), warnings: [] };
}
