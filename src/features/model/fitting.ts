import { HYBRID_SLICES, unroll } from "../../engine/discovery/spline/slices.ts";
import { distinctEdges } from "../../engine/formats/graph-file.ts";
import { arc, type Graph } from "../../engine/graph/graph.ts";
import { blankNetwork } from "../../engine/network/edit.ts";
import type { Network } from "../../engine/network/network.ts";
import { graphOfNetwork, whyNotFittable } from "../../engine/network/orient.ts";
import type { FitSettings } from "../../engine/network/settings.ts";
import { loadDataset } from "../../project/datasets.ts";
import { runJob } from "../../project/jobs.ts";
import type { DatasetRecord } from "../../project/records/dataset.ts";
import type { GraphRecord } from "../../project/records/graph.ts";
import type { FitRecord, ModelRecord } from "../../project/records/model.ts";
import type { RunRecord } from "../../project/records/run.ts";
import { addItem, currentDataset, editItem, findItem, openItem, useProject } from "../../project/store.ts";
import { dismissToast, notify, useToasts } from "../../ui/toast-store.ts";
import { jobPool } from "../../workers/pool.ts";
import { splineDetailsOf } from "../splines/details.ts";

async function runFit(
  job: { title: string; itemId?: string },
  graph: Graph,
  dataset: DatasetRecord,
  { settings, knowledge }: Pick<FitRecord, "settings" | "knowledge">,
): Promise<{ network: Network; fit: FitRecord }> {
  const { network, curve } = await runJob(job, async (options) =>
    jobPool.run("network", "fit", { graph, data: await loadDataset(dataset), settings, knowledge }, options),
  );
  return { network, fit: { settings, curve, ...(knowledge && { knowledge }) } };
}

/** Says why the open graph cannot be fitted, for as long as it stays open. */
function refuse(message: string): void {
  notify(message, "warning");
  const { id } = useToasts.getState().at(-1)!;
  const unsubscribe = useProject.subscribe((now, before) => {
    if (now.project?.view.openId === before.project?.view.openId) return;
    dismissToast(id);
    unsubscribe();
  });
}

/** A graph over time as two slices. A Granger test takes each variable's own past for granted, and draws no loop for it. */
function twoSlicesOf(item: RunRecord | GraphRecord): Graph {
  const graph = item.graph!;
  const implied = item.kind === "run" && !splineDetailsOf(item) ? graph.nodes.map((node) => arc(node, node)) : [];
  return unroll({ ...graph, edges: distinctEdges([...graph.edges, ...implied]) }, HYBRID_SLICES);
}

/** Fits a run's or a drawn graph with the default settings, and opens the new model. */
export async function fitGraph(item: RunRecord | GraphRecord): Promise<void> {
  const isLagged = item.graph!.kind === "lagged";
  const graph = isLagged ? twoSlicesOf(item) : item.graph!;
  const places = isLagged ? undefined : item.places;
  const refusal = whyNotFittable(graph);
  if (refusal) return refuse(refusal.message);
  const name = `${item.name} network`;
  const dataset = findItem("dataset", item.datasetId) ?? currentDataset();
  if (!dataset) {
    const run = (): void =>
      openItem(addItem({ kind: "model", name, network: blankNetwork(name, graph), places }), {
        tab: "edit",
      });
    return notify("There is no data set to fit on. Drop a table first, or type the probabilities yourself.", "info", {
      label: "Type them",
      run,
    });
  }
  const knowledge = item.kind === "run" && !isLagged ? item.job.knowledge : undefined;
  const projectId = useProject.getState().project?.id;
  const { network, fit } = await runFit({ title: `Fit ${name}` }, graph, dataset, { settings: {}, knowledge });
  if (useProject.getState().project?.id !== projectId) return;
  openItem(
    addItem({ kind: "model", name, datasetId: dataset.id, network: { ...network, name }, places, fit }),
    isLagged ? { tab: "over-time" } : {},
  );
}

/** An arc that kept its direction stays arbitrary if it was, and a node keeps its label. */
function withMarksOf(before: Network, fitted: Network): Network {
  const nodes = fitted.nodes.map((node, index) => {
    const { arbitraryParents, label } = before.nodes[index];
    return { ...node, ...(arbitraryParents && { arbitraryParents }), ...(label && { label }) };
  });
  return { ...fitted, nodes };
}

/** Estimates a model's tables again, as one undo step. */
export async function refit(model: ModelRecord, dataset: DatasetRecord, settings: FitSettings): Promise<void> {
  const mayChangeArcs = settings.missing === "structural-em";
  const job = { title: `Fit ${model.name}`, itemId: model.id };
  const { network, fit } = await runFit(job, graphOfNetwork(model.network), dataset, {
    settings,
    knowledge: model.fit?.knowledge,
  });
  editItem(model, `Fit ${model.name}`, (draft) => {
    draft.network = { ...(mayChangeArcs ? network : withMarksOf(model.network, network)), name: model.name };
    draft.datasetId = dataset.id;
    draft.fit = fit;
  });
}
