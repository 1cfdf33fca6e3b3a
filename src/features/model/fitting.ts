import { HYBRID_SLICES, unroll } from "../../engine/discovery/spline/slices.ts";
import { distinctEdges } from "../../engine/formats/graph-file.ts";
import { arc, pairKey, type Graph } from "../../engine/graph/graph.ts";
import { blankNetwork } from "../../engine/network/edit.ts";
import type { Network } from "../../engine/network/network.ts";
import { graphOfNetwork, whyNotFittable } from "../../engine/network/orient.ts";
import type { FitSettings } from "../../engine/network/settings.ts";
import { descriptionOf } from "../../engine/properties/sheet.ts";
import { loadDataset } from "../../project/datasets.ts";
import { runJob } from "../../project/jobs.ts";
import { knowledgeOf, type Holder } from "../../project/properties.ts";
import type { DatasetRecord } from "../../project/records/dataset.ts";
import type { GraphRecord } from "../../project/records/graph.ts";
import type { FitRecord, ModelRecord } from "../../project/records/model.ts";
import type { RunRecord } from "../../project/records/run.ts";
import { addItem, currentDataset, editItem, findItem, openItem, useProject } from "../../project/store.ts";
import { stemOf } from "../../ui/files.ts";
import { dismissToast, notify, useToasts } from "../../ui/toast-store.ts";
import { jobPool } from "../../workers/pool.ts";
import { latestSheet } from "../properties/sheets.ts";
import { graphWithoutGuesses } from "../runs/results.ts";
import { splineDetailsOf } from "../splines/details.ts";

async function runFit(
  job: { title: string; itemId?: string },
  graph: Graph,
  dataset: DatasetRecord,
  { settings, knowledge }: Pick<FitRecord, "settings" | "knowledge">,
  before?: Network,
): Promise<{ network: Network; fit: FitRecord }> {
  const { network, curve } = await runJob(job, async (options) =>
    jobPool.run(
      "network",
      "fit",
      { graph, data: await loadDataset(dataset), settings, knowledge, network: before },
      options,
    ),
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
  // A graph item does not say where it came from, so only a loop shows that it tells of own pasts.
  const drawsLoops = item.kind === "run" ? splineDetailsOf(item) : graph.edges.some(({ from, to }) => from === to);
  const implied = drawsLoops ? [] : graph.nodes.map((node) => arc(node, node));
  return unroll({ ...graph, edges: distinctEdges([...graph.edges, ...implied]) }, HYBRID_SLICES);
}

/** The new network with what has been said of the nodes and arcs of the item that it came from. */
async function describedLike(item: Holder, network: Network): Promise<Network> {
  const { nodes = [], notes = [] } = (await latestSheet(item))?.sheet ?? {};
  const given = new Map(nodes.map((node) => [node.name, descriptionOf(node)]));
  const described = network.nodes.map((node) => ({ ...node, ...given.get(node.name) }));
  return { ...network, nodes: described, ...(notes.length > 0 && { arcNotes: notes }) };
}

/** Opens a network of the item's nodes. That of a data set has no arcs. */
export async function makeNetwork(item: Holder): Promise<void> {
  if (item.kind === "model" || (item.kind !== "dataset" && !item.graph)) return;
  if (item.kind !== "dataset") return fitGraph(item);
  const name = `${stemOf(item.name)} network`;
  const graph = { nodes: (await latestSheet(item))?.sheet.nodes.map((node) => node.name) ?? [], edges: [] };
  const fitted = await runFit({ title: `Fit ${name}` }, graph, item, { settings: {} });
  const network = await describedLike(item, { ...fitted.network, name });
  if (findItem("dataset", item.id))
    openItem(addItem({ kind: "model", name, datasetId: item.id, network, fit: fitted.fit }), { panel: "properties" });
}

/** Fits a run's or a drawn graph with the default settings, and opens the new model. */
export async function fitGraph(item: RunRecord | GraphRecord): Promise<void> {
  const isLagged = item.graph!.kind === "lagged";
  const graph = isLagged ? twoSlicesOf(item) : graphWithoutGuesses(item)!;
  const places = isLagged ? undefined : item.places;
  const refusal = whyNotFittable(graph);
  if (refusal) return refuse(refusal.message);
  const name = `${item.name} network`;
  const dataset = findItem("dataset", item.datasetId) ?? currentDataset();
  if (!dataset) {
    const network = await describedLike(item, blankNetwork(name, graph));
    const run = (): void =>
      openItem(addItem({ kind: "model", name, network, places }), {
        tab: "edit",
      });
    return notify("There is no data set to fit on. Drop a table first, or type the probabilities yourself.", "info", {
      label: "Type them",
      run,
    });
  }
  const knowledge = item.kind === "run" && !isLagged ? item.job.knowledge : undefined;
  const projectId = useProject.getState().project?.id;
  const { network: fitted, fit } = await runFit({ title: `Fit ${name}` }, graph, dataset, { settings: {}, knowledge });
  const network = await describedLike(item, fitted);
  if (useProject.getState().project?.id !== projectId) return;
  openItem(
    addItem({ kind: "model", name, datasetId: dataset.id, network: { ...network, name }, places, fit }),
    isLagged ? { tab: "over-time" } : {},
  );
}

/** An arc that kept its direction stays arbitrary if it was. */
function withMarksOf(before: Network, fitted: Network): Network {
  const nodes = fitted.nodes.map((node, index) => {
    const { arbitraryParents } = before.nodes[index];
    return { ...node, ...(arbitraryParents && { arbitraryParents }) };
  });
  return { ...fitted, nodes };
}

/** Marks the arcs whose `pairKey` is listed. */
function withArbitrary(network: Network, pairs: readonly string[] = []): Network {
  const marked = new Set(pairs);
  const nodes = network.nodes.map((node) => {
    const arbitraryParents = node.parents.filter((parent) => marked.has(pairKey(parent, node.name)));
    return arbitraryParents.length > 0 ? { ...node, arbitraryParents } : node;
  });
  return { ...network, nodes };
}

/** A job's result must not wipe out an edit that was made while it ran. */
export function checkUnchanged(model: ModelRecord): void {
  const network = findItem("model", model.id)?.network;
  if (network && network !== model.network)
    throw new Error(`${model.name} was edited while the job ran, so the result was not taken. Start it again.`);
}

/** Estimates a model's tables again, under other `arcs` if those are given, as one undo step. */
export async function refit(
  model: ModelRecord,
  dataset: DatasetRecord,
  settings: FitSettings,
  arcs?: { graph: Graph; arbitrary?: string[] },
): Promise<void> {
  const mayChangeArcs = arcs !== undefined || settings.missing === "structural-em";
  const job = { title: `Fit ${model.name}`, itemId: model.id };
  const knowledge = knowledgeOf(model)?.knowledge ?? model.fit?.knowledge;
  const { network, fit } = await runFit(
    job,
    arcs?.graph ?? graphOfNetwork(model.network),
    dataset,
    { settings, knowledge },
    model.network,
  );
  checkUnchanged(model);
  editItem(model, `Fit ${model.name}`, (draft) => {
    draft.network = {
      ...(mayChangeArcs ? withArbitrary(network, arcs?.arbitrary) : withMarksOf(model.network, network)),
      name: model.name,
    };
    draft.datasetId = dataset.id;
    draft.fit = fit;
  });
}
