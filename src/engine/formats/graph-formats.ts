import { errorAtLine, WhenceError } from "../errors.ts";
import type { Graph } from "../graph/graph.ts";
import type { InputFile } from "../run.ts";
import { readDagitty, writeDagitty } from "./dagitty.ts";
import { writeDot } from "./dot.ts";
import { readEdgeList, writeEdgeList } from "./edge-list.ts";
import { readGlacialGraph, writeGlacialGraph } from "./glacial-json.ts";
import type { GraphFile, WrittenGraph } from "./graph-file.ts";
import { writeGraphml } from "./graphml.ts";
import { ingNetworks, writeIng } from "./ing.ts";
import { firstNetwork, type NetworkReader } from "./ingor-graph.ts";
import { readSign } from "./sign.ts";
import { txtNetworks, writeTxt } from "./txt.ts";
import { sniffGraph, type GraphSource } from "./sniff.ts";
import { readTetradJson, writeTetradJson } from "./tetrad-json.ts";
import { readTetradText, writeTetradText } from "./tetrad-text.ts";
import { decodeText, withDecodingWarnings } from "./text.ts";

export type GraphFormat = Exclude<GraphSource, "sign"> | "dot" | "graphml";
export type GraphExtras = Omit<GraphFile, "graph" | "warnings">;

interface FormatEntry {
  label: string;
  extension: string;
  mediaType: string;
  write(graph: Graph, extras?: GraphExtras): WrittenGraph;
}

export const GRAPH_FORMATS: Record<GraphFormat, FormatEntry> = {
  "tetrad-text": { label: "Tetrad text", extension: "txt", mediaType: "text/plain", write: writeTetradText },
  "tetrad-json": { label: "Tetrad JSON", extension: "json", mediaType: "application/json", write: writeTetradJson },
  dagitty: { label: "DAGitty text", extension: "dagitty", mediaType: "text/plain", write: writeDagitty },
  "edge-list": { label: "Edge list (CSV)", extension: "csv", mediaType: "text/csv", write: writeEdgeList },
  glacial: { label: "GLACIAL JSON", extension: "json", mediaType: "application/json", write: writeGlacialGraph },
  ing: { label: "INGOR ING", extension: "ing", mediaType: "application/json", write: writeIng },
  txt: { label: "INGOR TXT", extension: "txt", mediaType: "text/tab-separated-values", write: writeTxt },
  dot: { label: "Graphviz DOT", extension: "dot", mediaType: "text/vnd.graphviz", write: writeDot },
  graphml: { label: "GraphML", extension: "graphml", mediaType: "application/xml", write: writeGraphml },
};

const READERS: Record<GraphSource, (file: InputFile) => GraphFile> = {
  "tetrad-text": readTetradText,
  "tetrad-json": readTetradJson,
  dagitty: readDagitty,
  "edge-list": readEdgeList,
  glacial: readGlacialGraph,
  ing: (file) => firstNetwork(ingNetworks(file), file.name),
  txt: (file) => firstNetwork(txtNetworks(file), file.name),
  sign: readSign,
};

/** A reader for each network of a file, so that a broken one leaves the others readable. */
export function networksIn(file: InputFile): (NetworkReader | (() => Promise<GraphFile>))[] {
  const source = sniffGraph(file);
  if (source !== "ing" && source !== "txt") return [() => readGraph(file)];
  const readers = source === "ing" ? ingNetworks(file) : txtNetworks(file);
  return readers.map((read, index) => (index === 0 ? () => withDecodingWarnings(read(), file) : read));
}

/** Reads Tetrad text or JSON, GLACIAL JSON, DAGitty text, ING, TXT, SiGN or an edge list, told apart by content. */
export async function readGraph(file: InputFile): Promise<GraphFile> {
  const source = sniffGraph(file);
  if (
    source === "dagitty" &&
    /^\s*(strict\s+)?(di)?graph\b[^]*\b(arrowhead|arrowtail|dir)\s*=|^\s*(node|edge)\s*\[/m.test(decodeText(file))
  ) {
    throw errorAtLine(
      "invalid-graph",
      file.name,
      1,
      "this is Graphviz DOT, which can be written but not read. Save the graph as Tetrad or DAGitty text.",
    );
  }
  if (source) return withDecodingWarnings(READERS[source](file), file);
  // A long run log can push the graph past the part that is sniffed.
  if (decodeText(file).includes("Graph Nodes:")) return withDecodingWarnings(readTetradText(file), file);
  const starts =
    '"Graph Nodes:" (Tetrad text), "{" with "nodes" (Tetrad JSON), "dag {" (DAGitty) or "from,to" (an edge list)';
  throw errorAtLine("invalid-graph", file.name, 1, `this is not a graph file. One starts with ${starts}.`);
}

/** The graph as a file's text, with warnings about what the format cannot hold as it is. */
export function writeGraph(graph: Graph, format: GraphFormat = "tetrad-text", extras: GraphExtras = {}): WrittenGraph {
  if (!Object.hasOwn(GRAPH_FORMATS, format)) {
    throw new WhenceError(
      "unknown-format",
      `"${format}" is not a graph format. Use one of ${Object.keys(GRAPH_FORMATS).join(", ")}.`,
    );
  }
  const nodes = new Set(graph.nodes);
  const stray = graph.edges.flatMap(({ from, to }) => [from, to]).find((name) => !nodes.has(name));
  if (stray !== undefined)
    throw new WhenceError(
      "unknown-node",
      `An edge names ${stray}, which is not a node of the graph. Add it to the nodes.`,
    );
  return GRAPH_FORMATS[format].write(graph, extras);
}
