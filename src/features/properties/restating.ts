import type { Aggregate, Discretization } from "../../engine/data/prepare/recipe.ts";
import type { Graph } from "../../engine/graph/graph.ts";
import type { Network } from "../../engine/network/network.ts";
import { whyNotFittable } from "../../engine/network/orient.ts";
import { renamer } from "../../engine/properties/renaming.ts";
import { keyOf } from "../../engine/properties/sheet.ts";
import { countOf, listOf } from "../../engine/wording.ts";
import { loadDataset } from "../../project/datasets.ts";
import { graphOf } from "../../project/graphs.ts";
import { runJob } from "../../project/jobs.ts";
import { datasetOf, knowledgeOf } from "../../project/properties.ts";
import type { ModelRecord } from "../../project/records/model.ts";
import { editItem, findItem } from "../../project/store.ts";
import { notify, notifyWarnings } from "../../ui/toast-store.ts";
import { jobPool } from "../../workers/pool.ts";
import { checkUnchanged, refit } from "../model/fitting.ts";

function replaceNetwork(model: ModelRecord, label: string, network: Network, isFitted: boolean): void {
  checkUnchanged(model);
  editItem(model, label, (draft) => {
    draft.network = network;
    if (draft.fit && !isFitted) draft.fit.isEdited = true;
  });
}

export async function mergeStates(model: ModelRecord, node: string, aggregates: Aggregate[]): Promise<void> {
  const title = `Merge states of ${node}`;
  const network = await runJob({ title, itemId: model.id }, (options) =>
    jobPool.run("properties", "merge", { network: model.network, node, aggregates }, options),
  );
  replaceNetwork(model, title, network, false);
}

export async function rediscretize(model: ModelRecord, wanted: [string, Discretization][]): Promise<void> {
  const title = `Rediscretize ${listOf(
    wanted.map(([name]) => name),
    2,
  )}`;
  const network = await runJob({ title, itemId: model.id }, async (options) => {
    const input = {
      network: model.network,
      data: await loadDataset(datasetOf(model)!),
      wanted,
      settings: model.fit?.settings,
    };
    return jobPool.run("properties", "recut", input, options);
  });
  replaceNetwork(model, title, network, true);
  notifyWarnings(network.warnings ?? []);
}

async function replaceArcs(model: ModelRecord, graph: Graph, arbitrary?: string[]): Promise<void> {
  const { missing, ...settings } = model.fit?.settings ?? {};
  await refit(model, datasetOf(model)!, missing === "structural-em" ? settings : { ...settings, missing }, {
    graph,
    arbitrary,
  });
  const arcs = graphOf(findItem("model", model.id))?.edges.length ?? 0;
  notify(`${model.name} now has ${countOf(arcs, "arc")}, and its tables were fitted again.`, "success");
}

export async function learnArcs(model: ModelRecord, structuralCoefficient: number): Promise<void> {
  const knowledge = knowledgeOf(model)?.knowledge;
  const { graph, arbitrary, warnings } = await runJob(
    { title: `Learn the arcs of ${model.name}`, itemId: model.id },
    async (options) => {
      const data = await loadDataset(datasetOf(model)!);
      return jobPool.run(
        "properties",
        "relearn",
        { network: model.network, data, knowledge, structuralCoefficient },
        options,
      );
    },
  );
  await replaceArcs(model, graph, arbitrary);
  notifyWarnings(warnings);
}

/** `graph` names the data's columns. Its edges at variables that are no nodes are left out. */
export async function takeArcs(model: ModelRecord, graph: Graph): Promise<void> {
  const refusal = whyNotFittable(graph);
  if (refusal) throw refusal;
  const names = new Map(model.network.nodes.map((node) => [keyOf(node), node.name]));
  const rename = renamer(names);
  const edges = graph.edges
    .filter(({ from, to }) => names.has(from) && names.has(to))
    .map((edge) => ({ ...edge, from: rename(edge.from), to: rename(edge.to) }));
  await replaceArcs(model, { nodes: [...names.values()], edges, kind: graph.kind });
  const lost = graph.edges.length - edges.length;
  if (lost > 0)
    notify(`${countOf(lost, "edge")} had an end that is no node of ${model.name}, and went unused.`, "warning");
}
