import { useMemo } from "react";
import { isModelled, type Dataset } from "../../engine/data/dataset.ts";
import type { Knowledge } from "../../engine/knowledge/knowledge.ts";
import { defined, type Sheet, type SheetNode } from "../../engine/properties/sheet.ts";
import { loadDataset, useDataset } from "../../project/datasets.ts";
import { graphOf } from "../../project/graphs.ts";
import { datasetOf, isHolder, knowledgeOf, propertiesOf, type Holder } from "../../project/properties.ts";
import type { Properties } from "../../project/records/base.ts";
import { useProject } from "../../project/store.ts";

const NO_KNOWLEDGE: Knowledge = { tiers: [], forbidden: [], required: [] };

/** The comment and classes that came with a column hold until its properties are first changed. */
function describedNodes(names: readonly string[], properties?: Properties, data?: Dataset): SheetNode[] {
  const given = new Map(properties?.nodes.map((node) => [node.name, node]));
  const variables = new Map(data?.variables.map((variable) => [variable.name, variable]));
  return names.map((name) => {
    const { comment, classes } = variables.get(name) ?? {};
    return given.get(name) ?? defined({ name, comment, classes });
  });
}

interface Parts {
  data?: Dataset;
  /** The item has a data set, whether or not it could be read. */
  hasData: boolean;
  knowledge?: Knowledge;
  properties?: Properties;
}

function sheetOf(item: Holder, { data, hasData, knowledge = NO_KNOWLEDGE, properties }: Parts): Sheet {
  const variables = data?.variables.filter(isModelled).map(({ name }) => name);
  const { nodes: names, edges } = graphOf(item) ?? { nodes: variables ?? [], edges: [] };
  const shared = { edges, knowledge, columns: variables ?? (hasData ? names : []) };
  if (item.kind === "model") {
    const { network, places = item.monitors?.places ?? [] } = item;
    return { ...shared, holder: "network", network, nodes: network.nodes, notes: network.arcNotes ?? [], places };
  }
  return {
    ...shared,
    holder: item.kind === "dataset" ? "data" : item.kind,
    nodes: describedNodes(names, properties, data),
    notes: properties?.arcs ?? [],
    places: item.kind === "dataset" ? [] : (item.places ?? []),
  };
}

export function useSheet(item: Holder): { sheet: Sheet; data?: Dataset; isLoading: boolean } {
  const dataset = useProject((state) => datasetOf(item, state));
  const knowledge = useProject((state) => knowledgeOf(item, state)?.knowledge);
  const properties = useProject((state) => propertiesOf(item, state));
  const { data, error } = useDataset(dataset);
  const hasData = dataset !== undefined;
  const sheet = useMemo(
    () => sheetOf(item, { data, hasData, knowledge, properties }),
    [item, data, hasData, knowledge, properties],
  );
  return { sheet, data, isLoading: hasData && !data && error === undefined };
}

/** The item and its sheet as they are once its data has been read. Undefined if it has been deleted by then. */
export async function latestSheet(asked: Holder): Promise<{ item: Holder; sheet: Sheet } | undefined> {
  const dataset = datasetOf(asked);
  const data = dataset && (await loadDataset(dataset).catch(() => undefined));
  const item = useProject.getState().project?.items[asked.id];
  if (!isHolder(item)) return undefined;
  const parts = {
    data,
    hasData: dataset !== undefined,
    knowledge: knowledgeOf(item)?.knowledge,
    properties: propertiesOf(item),
  };
  return { item, sheet: sheetOf(item, parts) };
}
