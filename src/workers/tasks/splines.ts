import { strToU8, zipSync } from "fflate";
import type { Dataset } from "../../engine/data/dataset.ts";
import { leaveOut } from "../../engine/data/leave-out.ts";
import { edgeViewOf, type EdgeView } from "../../engine/discovery/spline/fit/edge-view.ts";
import { fitSplines, resampleOf, type FitJob, type SplineFit } from "../../engine/discovery/spline/fit/network.ts";
import { compareGroups, sampleTables, type GroupDifference } from "../../engine/discovery/spline/fit/tables.ts";
import { labelAt } from "../../engine/discovery/spline/series.ts";
import { writeCsv } from "../../engine/formats/csv.ts";
import { writeEdf, writeGdf } from "../../engine/formats/gdf-writer.ts";
import { forwards, type Graph } from "../../engine/graph/graph.ts";
import type { Knowledge } from "../../engine/knowledge/knowledge.ts";
import { allowedGraphOf } from "../../engine/knowledge/constraint-graphs.ts";

interface Request {
  data: Dataset;
  job: FitJob & { leftOut?: string[] };
  graph: Graph;
}

function fitOf({ data, job, graph }: Request): Promise<SplineFit> {
  return fitSplines(leaveOut(data, job.leftOut), graph, job);
}

/** Fits only the edge's child. */
export async function edgeView({ from, to, ...request }: Request & { from: string; to: string }): Promise<EdgeView> {
  const edges = request.graph.edges.map(forwards).filter((edge) => edge.to === to);
  const fit = await fitOf({ ...request, graph: { nodes: [to], edges } });
  return edgeViewOf(fit.edges.find((edge) => edge.from === from)!);
}

export interface GroupComparison {
  differences: GroupDifference[];
  /** The modelled samples in each group. */
  sizes: number[];
}

/** `groups` are two lists of labels of the column. */
export async function groupDifferences({
  column,
  groups,
  ...request
}: Request & { column: string; groups: string[][] }): Promise<GroupComparison> {
  const fit = await fitOf(request);
  const variable = request.data.variables.find(({ name }) => name === column)!;
  const members = groups.map((labels) => fit.rows.filter((row) => labels.includes(labelAt(variable, row))));
  return { differences: compareGroups(fit, members[0], members[1]), sizes: members.map(({ length }) => length) };
}

/** The six tables, and three more that label their rows and columns. */
export async function sampleArchive(request: Request): Promise<Blob> {
  const fit = await fitOf(request);
  const keys = request.data.variables.filter(({ type }) => ["identifier", "subject", "time"].includes(type));
  const samples = Array.from(fit.rows, (row) => [row + 1, ...keys.map((key) => labelAt(key, row))]);
  const texts = {
    ...sampleTables(fit),
    "edges.tsv": writeCsv([["Parent", "Child"], ...fit.edges.map(({ from, to }) => [from, to])], "\t"),
    "variables.tsv": writeCsv([["Variable"], ...fit.nodes.map(({ name }) => [name])], "\t"),
    "samples.tsv": writeCsv([["Row", ...keys.map(({ name }) => name)], ...samples], "\t"),
  };
  const files = Object.entries(texts).map(([suffix, text]) => [`network.${suffix}`, strToU8(text)] as const);
  return new Blob([zipSync(Object.fromEntries(files), { level: 3 })], { type: "application/zip" });
}

export function expressionFile({ data, format }: { data: Dataset; format: "gdf" | "edf" }): Blob {
  return new Blob([format === "gdf" ? writeGdf(data) : writeEdf(data)]);
}

export async function resampleFile({ data, job }: Request): Promise<Blob> {
  return new Blob([writeGdf(await resampleOf(leaveOut(data, job.leftOut), job))]);
}

export function allowedGraph(input: { knowledge: Knowledge; names: string[]; isLagged: boolean }): Graph {
  return allowedGraphOf(input.knowledge, input.names, input.isLagged);
}
