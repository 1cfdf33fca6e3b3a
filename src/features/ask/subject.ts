import { useMemo } from "react";
import { structureOf } from "../../engine/causal/model.ts";
import { isModelled, type Dataset } from "../../engine/data/dataset.ts";
import type { Tally } from "../../engine/discovery/bootstrap/tally.ts";
import type { Graph } from "../../engine/graph/graph.ts";
import type { Network } from "../../engine/network/network.ts";
import { isQuantum } from "../../engine/network/quantum/parts.ts";
import { dataFor } from "../../engine/properties/carry.ts";
import { useDataset } from "../../project/datasets.ts";
import type { ItemOf } from "../../project/project.ts";
import { useCurrentDataset, useItem } from "../../project/store.ts";
import { graphWithoutGuesses } from "../runs/results.ts";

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

/** Kept beyond the panel's life, as an answer is shown only for the very graph that it was asked of. */
const askedGraphs = new WeakMap<Graph | Network, Graph>();

function askedGraphOf(item: AskedItem): Graph | undefined {
  const model = item.kind === "model" ? item.network : item.graph;
  if (!model) return undefined;
  if (!askedGraphs.has(model))
    askedGraphs.set(model, item.kind === "model" ? structureOf(model) : graphWithoutGuesses(item)!);
  return askedGraphs.get(model);
}

export function useSubject(item: AskedItem): { subject?: Subject; isLoading: boolean; error?: string } {
  const own = useItem("dataset", item.datasetId);
  const current = useCurrentDataset();
  const record = own ?? (item.kind === "run" ? undefined : current);
  const { data: read, error } = useDataset(record);
  const network = item.kind === "model" ? item.network : undefined;
  const data = useMemo(() => (read && network ? dataFor(network, read).data : read), [network, read]);
  const graph = askedGraphOf(item);

  const subject = useMemo((): Subject | undefined => {
    if (!graph) return undefined;
    const nodes = new Set(graph.nodes);
    const fits =
      !(item.kind === "model" && isQuantum(item.network)) &&
      data &&
      data.variables.filter((variable) => isModelled(variable) && nodes.has(variable.name)).length >= 2;
    return {
      item,
      graph,
      network: item.kind === "model" ? item.network : undefined,
      tally: item.kind === "run" ? item.bootstrap?.replicates?.tally : undefined,
      ...(fits && { data, datasetId: record?.id }),
    };
  }, [item, graph, data, record]);
  return { subject, isLoading: record !== undefined && !data && error === undefined, error };
}
