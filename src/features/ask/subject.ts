import { useMemo } from "react";
import { structureOf } from "../../engine/causal/model.ts";
import { isModelled, type Dataset } from "../../engine/data/dataset.ts";
import type { Tally } from "../../engine/discovery/bootstrap/tally.ts";
import type { Graph } from "../../engine/graph/graph.ts";
import { IndexedGraph } from "../../engine/graph/indexed-graph.ts";
import { cpdagOf } from "../../engine/graph/orientation.ts";
import type { Knowledge } from "../../engine/knowledge/knowledge.ts";
import { resolveKnowledge } from "../../engine/knowledge/resolve.ts";
import type { Network } from "../../engine/network/network.ts";
import { useDataset } from "../../project/datasets.ts";
import type { ItemOf } from "../../project/project.ts";
import { useCurrentDataset, useItem } from "../../project/store.ts";

export type AskedItem = ItemOf<"run" | "graph" | "model">;

/** What questions are put to. */
export interface Subject {
  item: AskedItem;
  /** With no direction that was only picked. */
  graph: Graph;
  network?: Network;
  /** Present when a data set has columns for the nodes. */
  data?: Dataset;
  datasetId?: string;
  tally?: Tally;
}

/** A search for one DAG cannot tell it from the others of its class, except where knowledge did. */
function classOf(graph: Graph, knowledge: Knowledge | undefined): Graph {
  if (graph.kind !== "dag") return graph;
  const { constraints } = resolveKnowledge(knowledge, graph.nodes);
  const isKnown = (from: number, to: number): boolean => constraints.isForbidden(to, from) || constraints.isRequired(from, to);
  return cpdagOf(IndexedGraph.from(graph), isKnown).toGraph(graph.nodes, "cpdag");
}

export function useSubject(item: AskedItem): { subject?: Subject; isLoading: boolean; error?: string } {
  const own = useItem("dataset", item.datasetId);
  const current = useCurrentDataset();
  const record = own ?? (item.kind === "run" ? undefined : current);
  const { data, error } = useDataset(record);
  const model = item.kind === "model" ? item.network : item.graph;
  const knowledge = item.kind === "run" ? item.job.knowledge : undefined;
  const isLearned = item.kind === "run";
  const graph = useMemo(() => model && (isLearned ? classOf(structureOf(model), knowledge) : structureOf(model)), [model, isLearned, knowledge]);

  const subject = useMemo((): Subject | undefined => {
    if (!graph) return undefined;
    const nodes = new Set(graph.nodes);
    const fits = data && data.variables.filter((variable) => isModelled(variable) && nodes.has(variable.name)).length >= 2;
    return {
      item,
      graph,
      network: item.kind === "model" ? item.network : undefined,
      tally: item.kind === "run" ? item.bootstrap?.replicates.tally : undefined,
      ...(fits && { data, datasetId: record?.id }),
    };
  }, [item, graph, data, record]);
  return { subject, isLoading: record !== undefined && !data && error === undefined, error };
}
