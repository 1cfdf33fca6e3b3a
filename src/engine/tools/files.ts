import { messageOf, WhenceError } from "../errors.ts";
import type { GraphFile } from "../formats/graph-file.ts";
import { GRAPH_FORMATS, networksIn, readGraph, writeGraph } from "../formats/graph-formats.ts";
import { txtNetworks } from "../formats/txt.ts";
import { positionsOf, withNodeAttributes } from "../graph/attributes.ts";
import type { InputFile, RunOptions } from "../run.ts";
import { countOf, listOf } from "../wording.ts";
import type { ParametersOf } from "./parameters.ts";
import { incomplete, type ToolInput, type ToolOutput } from "./tool.ts";

export interface FiledNetwork {
  /** Its file, and its number there if the file holds several. */
  place: string;
  read: () => GraphFile | Promise<GraphFile>;
}

/** Every network of the files, in the order of the files' names. */
export function filedNetworks(files: readonly InputFile[]): FiledNetwork[] {
  return files
    .toSorted((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }))
    .flatMap((file) =>
      networksIn(file).map((read, index, all) => ({
        place: all.length > 1 ? `${file.name}, network ${index + 1}` : file.name,
        read,
      })),
    );
}

/** How `nodes` differ from `expected`, if they do. */
export function nodeDifference(nodes: readonly string[], expected: readonly string[]): string | undefined {
  const [own, wanted] = [new Set(nodes), new Set(expected)];
  const [lacking, added] = [expected.filter((node) => !own.has(node)), nodes.filter((node) => !wanted.has(node))];
  const parts = [
    lacking.length > 0 && `lacks ${listOf(lacking, 3)}`,
    added.length > 0 && `also has ${listOf(added, 3)}`,
  ];
  return parts.filter(Boolean).join(", and ") || undefined;
}

export async function otherGraphOf({ other, files = [] }: ToolInput<unknown>, whatToDo: string): Promise<GraphFile> {
  if (other) return { graph: other.graph, warnings: [] };
  if (files.length === 0) throw incomplete(whatToDo);
  return readGraph(files[0]);
}

export async function replaceGraph({
  other,
  files = [],
  parameters,
}: ToolInput<ParametersOf<"read">>): Promise<ToolOutput> {
  if (other) return { graph: other.graph };
  if (files.length === 0) throw incomplete("Choose a graph or a file.");
  const [file] = files;
  const readers = parameters.format === "txt" ? txtNetworks(file, parameters) : networksIn(file);
  const read = readers.at(parameters.network - 1);
  if (!read)
    throw new WhenceError(
      "invalid-parameter",
      `${file.name} holds ${countOf(readers.length, "network")}, so none has the number ${parameters.network}. Choose another.`,
    );
  const { graph, positions, warnings } = await read();
  const note = `${file.name} holds ${countOf(readers.length, "network")}. This is number ${parameters.network}.`;
  return {
    graph: positions ? withNodeAttributes(graph, (node) => ({ ...positions.get(node) })) : graph,
    warnings: readers.length > 1 ? [...warnings, note] : warnings,
  };
}

export function saveGraph({ graph, parameters: { format } }: ToolInput<ParametersOf<"write">>): ToolOutput {
  const positions = positionsOf(graph);
  const { text, warnings } = writeGraph(graph, format, positions.size > 0 ? { positions } : {});
  const { label, extension } = GRAPH_FORMATS[format];
  return { summary: `Ready as ${label}`, warnings, files: [{ label, suffix: extension, text }] };
}

export async function checkFiles({ files = [] }: ToolInput<unknown>, { onProgress }: RunOptions): Promise<ToolOutput> {
  if (files.length === 0) throw incomplete("Choose the files to check.");
  const networks = filedNetworks(files);
  const outcomes: { place: string; nodes?: string[]; edges?: number; fault?: string }[] = [];
  for (const { place, read } of networks) {
    onProgress?.({ stage: "Reading networks", fraction: outcomes.length / networks.length });
    try {
      const { nodes, edges } = (await read()).graph;
      outcomes.push({ place, nodes, edges: edges.length });
    } catch (error) {
      outcomes.push({ place, fault: messageOf(error) });
    }
  }
  // The commonest set of variables is the norm, so that an odd first network is the one flagged.
  const counts = new Map<string, number>();
  for (const key of outcomes.flatMap(({ nodes }) => (nodes ? [JSON.stringify(nodes.toSorted())] : [])))
    counts.set(key, (counts.get(key) ?? 0) + 1);
  const usual = JSON.parse([...counts].sort((a, b) => b[1] - a[1])[0]?.[0] ?? "[]") as string[];
  const findings = outcomes.map(({ nodes, fault }) => fault ?? nodeDifference(nodes!, usual));
  const unreadable = outcomes.filter(({ fault }) => fault).length;
  const differing = findings.filter(Boolean).length - unreadable;
  return {
    summary: `${countOf(networks.length, "network")}: ${unreadable} unreadable, ${differing} with other variables`,
    table: {
      title: "Networks",
      columns: ["Network", "Variables", "Edges", "Finding"],
      rows: outcomes
        .map(({ place, nodes, edges }, index) => [place, nodes?.length ?? NaN, edges ?? NaN, findings[index] ?? "Fine"])
        .sort((a, b) => Number(a[3] === "Fine") - Number(b[3] === "Fine")),
    },
  };
}
