import { GRAPH_FORMATS, writeGraph } from "../../engine/formats/graph-formats.ts";
import { positionsOf } from "../../engine/graph/attributes.ts";
import type { Graph } from "../../engine/graph/graph.ts";
import { causalDagOf } from "../../engine/simulate/dags.ts";
import type { ToolId } from "../../engine/tools/parameters.ts";
import { TOOLS } from "../../engine/tools/registry.ts";
import { rememberDataset } from "../../project/datasets.ts";
import { graphOf } from "../../project/graphs.ts";
import { runJob } from "../../project/jobs.ts";
import type { Item } from "../../project/project.ts";
import type { Place } from "../../project/records/base.ts";
import type { PipelineRecord, PipelineStep } from "../../project/records/pipeline.ts";
import type { RunRecord } from "../../project/records/run.ts";
import { addItem, currentDataset, editItem, findItem, itemsOf, openItem, useProject } from "../../project/store.ts";
import { download } from "../../ui/files.ts";
import { notify, notifyWarnings } from "../../ui/toast-store.ts";
import { jobPool, quickPool } from "../../workers/pool.ts";
import type { StepOutput } from "../../workers/tasks/tools.ts";
import { itemWithId, resultOf, selectStep } from "./evaluation.ts";

/** A graph that has a pipeline opens it. Without a graph, a new pipeline starts from the open one, if any. */
export function openPipeline(chosen?: Item): void {
  const open = itemWithId(useProject.getState().project?.view.openId);
  const source = chosen ?? (graphOf(open) && open);
  const known = chosen && itemsOf("pipeline").findLast(({ sourceId }) => sourceId === chosen.id);
  const datasetId = (findItem("dataset", source?.datasetId) ?? currentDataset())?.id;
  const name = source ? `${source.name} tools` : "Network tools";
  openItem(known ?? addItem({ kind: "pipeline", name, sourceId: source?.id, datasetId, steps: [] }), {
    panel: "steps",
  });
}

export function addStep(pipeline: PipelineRecord, tool: ToolId): void {
  const truth = tool === "comp" || tool === "prc" ? findItem("dataset", pipeline.datasetId)?.truth?.itemId : undefined;
  const run = tool === "bs" ? findItem("run", pipeline.sourceId) : undefined;
  const otherId = itemWithId(truth)?.id ?? (run?.bootstrap?.replicates && run.id);
  const step: PipelineStep = { id: crypto.randomUUID(), tool, parameters: {}, ...(otherId && { otherId }) };
  editItem(pipeline, `Add “${TOOLS[tool].label}”`, (draft) => void draft.steps.push(step));
  selectStep(step.id);
}

export function changeStep(pipeline: PipelineRecord, step: PipelineStep, change: (draft: PipelineStep) => void): void {
  editItem(pipeline, `Change “${TOOLS[step.tool].label}”`, (draft) =>
    draft.steps.filter(({ id }) => id === step.id).forEach(change),
  );
}

export function moveStep(pipeline: PipelineRecord, from: number, to: number): void {
  editItem(pipeline, "Move a step", ({ steps }) => void steps.splice(to, 0, ...steps.splice(from, 1)));
}

export function removeStep(pipeline: PipelineRecord, index: number): void {
  editItem(pipeline, "Remove a step", ({ steps }) => void steps.splice(index, 1));
}

export function placesOf(graph: Graph): Place[] | undefined {
  const places = [...positionsOf(graph)].map(([node, point]) => ({ node, ...point }));
  return places.length > 0 ? places : undefined;
}

export async function keepResult(pipeline: PipelineRecord): Promise<void> {
  const graph = await resultOf(pipeline);
  const { name, datasetId } = pipeline;
  openItem(addItem({ kind: "graph", name: `${name} result`, datasetId, graph, places: placesOf(graph) }), {
    panel: "inspect",
  });
}

export async function exportResult(pipeline: PipelineRecord, format: "ing" | "txt"): Promise<void> {
  const { text, warnings } = writeGraph(await resultOf(pipeline), format);
  download(`${pipeline.name}.${format}`, text, GRAPH_FORMATS[format].mediaType);
  notifyWarnings(warnings);
}

export async function exportReplicates({ name, bootstrap }: RunRecord): Promise<void> {
  const { tally } = bootstrap!.replicates!;
  const { blob, count } = await quickPool.run("tools", "replicateFile", { tally });
  download(`${name} replicates.ing`, blob, "application/json");
  if (count < tally.replicates.length)
    notify(`A run keeps only its first ${count} replicates one by one, so the file holds those.`, "warning");
}

/** Adds a step's simulated table to the project, with the graph behind it as its truth. */
export async function keepData(
  pipeline: PipelineRecord,
  behind: Graph,
  { blob, recipe }: NonNullable<StepOutput["source"]>,
): Promise<void> {
  const graph = causalDagOf(behind);
  const source = { name: "Simulated data.csv", blob };
  const data = await runJob({ title: "Add the simulated data", itemId: pipeline.id }, (options) =>
    jobPool.run("import", "importSource", { source, recipe }, options),
  );
  const item = addItem({ kind: "graph", name: "True graph", graph, places: placesOf(behind) });
  const truth = { itemId: item.id, name: item.name, graph };
  const record = addItem({ kind: "dataset", name: "Simulated data", source, recipe: data.recipe!, truth });
  rememberDataset(record, data);
  openItem(record, { panel: "learn", tab: "data" });
}
