import { errorAtLine } from "../errors.ts";
import { forwards, marksOf, pairKey, symbolOf, type Edge, type Graph } from "../graph/graph.ts";
import { mirroredSupport, supportFromShares, type EdgeTypeShare, type PairSupport } from "../graph/support.ts";
import type { InputFile } from "../run.ts";
import { listOf } from "../wording.ts";
import { distinctEdges, selectionWarnings, type GraphFile, type WrittenGraph } from "./graph-file.ts";
import { decodeText } from "./text.ts";

const NOT_AN_EDGE = "...";
const BRACKETED = /^(\(.+\)|\[.+\])$/;
const EDGE_LINE = /^(?:\d+\.\s+)?(\S+)\s+(\S+)\s+(\S+)\s*(.*)$/;
const LOOKS_LIKE_EDGE = /^\d+\.\s|^\S+\s+[-<o.][-.][->o.]\s/;
/** Such a line after a blank one is a mistyped edge, not the start of another section. */
const HOLDS_ARROW = /\S\s*(->|<-|--|o-o)\s*[^\s-]/;

type Fail = (causeAndRemedy: string) => never;

/** Reads what follows an edge: bootstrap frequencies in brackets, then properties. */
function readAnnotations(
  text: string,
  from: string,
  to: string,
  fail: Fail,
): { support?: PairSupport; properties: string[] } {
  const shares: EdgeTypeShare[] = [];
  const properties: string[] = [];
  let strength: number | undefined;
  for (const entry of text.split(";").map((part) => part.trim())) {
    if (!entry.startsWith("[")) {
      properties.push(...entry.split(/\s+/).filter(Boolean));
      continue;
    }
    const malformed = (): never => fail(`"${entry}" is not a frequency. Write it as [${from} --> ${to}]:0.65.`);
    const [, label, digits, rest] = /^\[(.*)\]:\s*(\d*[.,]?\d+)(\s.*)?$/.exec(entry) ?? malformed();
    const share = Number(digits.replace(",", "."));
    if (share > 1) malformed();
    if (rest) properties.push(...rest.trim().split(/\s+/));
    if (label === "edge") strength = share;
    else if (label !== "no edge") {
      const [first, symbol = "", second] = label.split(/\s+/);
      const { fromMark, toMark } = marksOf(symbol) ?? malformed();
      if (pairKey(first, second) !== pairKey(from, to)) malformed();
      shares.push(first === from ? { fromMark, toMark, share } : { fromMark: toMark, toMark: fromMark, share });
    }
  }
  const hasSupport = shares.length > 0 || strength !== undefined;
  return { support: hasSupport ? supportFromShares(from, to, shares, strength) : undefined, properties };
}

/** Reads Tetrad's graph text, alone or at the end of a result file. */
export function readTetradText(file: InputFile): GraphFile {
  const lines = decodeText(file)
    .split("\n")
    .map((line) => line.trim());
  let at = lines.findLastIndex((line) => /^Graph Nodes:$/i.test(line));
  const fail: Fail = (causeAndRemedy) => {
    throw errorAtLine("invalid-graph", file.name, Math.max(at, 0) + 1, causeAndRemedy);
  };
  if (at === -1) fail('there is no "Graph Nodes:" line. Start the graph with one, followed by the names.');

  const nodes = new Set<string>();
  const latents: string[] = [];
  const selected: string[] = [];
  const lastLine = lines.findLastIndex(Boolean);
  for (at++; !/^Graph Edges:$/i.test(lines[at]); at++) {
    if (at > lastLine || LOOKS_LIKE_EDGE.test(lines[at])) {
      at = Math.min(at, lastLine);
      fail('the "Graph Edges:" line is missing. Put it after the names, even when there are no edges.');
    }
    for (const entry of lines[at]
      .split(/[;,]/)
      .map((part) => part.trim())
      .filter(Boolean)) {
      const name = BRACKETED.test(entry) ? entry.slice(1, -1) : entry;
      if (/\s/.test(name)) fail(`the name "${name}" holds a space. Separate names by ";", and use "_" inside a name.`);
      if (nodes.has(name)) fail(`${name} is listed twice. Give each node a name of its own.`);
      nodes.add(name);
      if (name !== entry) (entry.startsWith("(") ? latents : selected).push(name);
    }
  }

  const edges: Edge[] = [];
  const support: PairSupport[] = [];
  for (at++; at < lines.length; at++) {
    const line = lines[at];
    if (line === "") continue;
    if (!LOOKS_LIKE_EDGE.test(line) && (line.endsWith(":") || (lines[at - 1] === "" && !HOLDS_ARROW.test(line)))) break;
    const [, from, symbol, to, annotations] =
      EDGE_LINE.exec(line) ?? fail(`"${line.slice(0, 60)}" is not an edge. Write it as "1. A --> B", with spaces.`);
    const marks = marksOf(symbol);
    if (!marks && symbol !== NOT_AN_EDGE) {
      fail(`"${line.slice(0, 60)}" is not an edge. Write two names with -->, ---, <->, o->, o-o or --o between them.`);
    }
    for (const name of [from, to]) {
      if (!nodes.has(name)) fail(`${name} is not among the graph's nodes. Correct it, or add it under "Graph Nodes:".`);
    }
    if (from === to) fail(`the edge joins ${from} to itself. Remove it.`);
    const { support: pair, properties } = readAnnotations(annotations, from, to, fail);
    if (pair) support.push(pair);
    if (marks)
      edges.push({
        from,
        to,
        ...marks,
        ...(pair && { strength: pair.strength }),
        ...(properties.length > 0 && { properties }),
      });
  }

  const attributes = lines.indexOf("Graph Attributes:", at);
  const score = attributes === -1 ? NaN : Number(/^(?:Score|BIC): (\S+)$/.exec(lines[attributes + 1] ?? "")?.[1]);
  return {
    graph: { nodes: [...nodes], edges: distinctEdges(edges), ...(latents.length > 0 && { latents }) },
    ...(support.length > 0 && { support }),
    ...(Number.isFinite(score) && { score }),
    warnings: selectionWarnings(selected),
  };
}

/** Distinct names that the format can hold. Names that need no change keep theirs. */
function writableNames(names: readonly string[]): Map<string, string> {
  const cleaned = (name: string): string => {
    const plain = name.replace(/[\s,;]/g, "_") || "_";
    return BRACKETED.test(plain) ? `_${plain}` : plain;
  };
  const taken = new Set(names.filter((name) => cleaned(name) === name));
  return new Map(
    names.map((name) => {
      let written = cleaned(name);
      if (written !== name) for (let copy = 2; taken.has(written); copy++) written = `${cleaned(name)}_${copy}`;
      taken.add(written);
      return [name, written];
    }),
  );
}

function frequenciesText({ strength, types }: PairSupport, from: string, to: string): string {
  const entries = types.map((type) => ({ label: `${from} ${symbolOf(type)} ${to}`, share: type.share }));
  if (strength < 1) entries.push({ label: "no edge", share: 1 - strength });
  entries.sort((a, b) => b.share - a.share).push({ label: "edge", share: strength });
  return entries.map(({ label, share }) => `[${label}]:${share.toFixed(4)}`).join(";");
}

/** Tetrad's graph text, with bootstrap frequencies and the score when they are given. */
export function writeTetradText(graph: Graph, extras: Pick<GraphFile, "support" | "score"> = {}): WrittenGraph {
  const names = writableNames(graph.nodes);
  const latents = new Set(graph.latents);
  const supported = (extras.support ?? []).filter((pair) => names.has(pair.from) && names.has(pair.to));
  const unwritten = new Map(supported.map((pair) => [pairKey(pair.from, pair.to), pair]));

  function lineOf({ from, to, properties = [] }: Pick<Edge, "from" | "to" | "properties">, symbol: string): string {
    const [left, right] = [names.get(from)!, names.get(to)!];
    const pair = unwritten.get(pairKey(from, to));
    unwritten.delete(pairKey(from, to));
    const frequencies = pair ? [frequenciesText(pair.from === from ? pair : mirroredSupport(pair), left, right)] : [];
    return [left, symbol, right, ...frequencies, ...properties].join(" ");
  }

  const edgeLines = graph.edges.map(forwards).map((edge) => lineOf(edge, symbolOf(edge)));
  const absentLines = [...unwritten.values()].map((pair) => lineOf(pair, NOT_AN_EDGE));
  const lines = [
    "Graph Nodes:",
    graph.nodes.map((name) => (latents.has(name) ? `(${names.get(name)})` : names.get(name))).join(";"),
    "",
    "Graph Edges:",
    ...[...edgeLines, ...absentLines].map((line, index) => `${index + 1}. ${line}`),
    ...(extras.score === undefined ? [] : ["", "Graph Attributes:", `Score: ${extras.score.toFixed(6)}`]),
  ];
  const changes = [...names]
    .filter(([name, written]) => name !== written)
    .map(([name, written]) => `"${name}" as ${written}`);
  return {
    text: `${lines.join("\n")}\n`,
    warnings:
      changes.length > 0
        ? [`Tetrad names cannot hold spaces, commas or semicolons, so the file has ${listOf(changes)}.`]
        : [],
  };
}
