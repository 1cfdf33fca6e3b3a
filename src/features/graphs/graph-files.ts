import { GRAPH_FORMATS, readGraph, writeGraph, type GraphFormat } from "../../engine/formats/graph-formats.ts";
import { readFile } from "../../project/read-file.ts";
import type { GraphRecord } from "../../project/records/graph.ts";
import type { RunRecord } from "../../project/records/run.ts";
import { addItem, currentDataset, openItem } from "../../project/store.ts";
import { download, stemOf } from "../../ui/files.ts";
import { notifyWarnings } from "../../ui/toast-store.ts";
import { scoreOf, supportIn } from "../runs/results.ts";

export async function importGraph(file: File): Promise<void> {
  const { graph, positions, support, roles, warnings } = await readGraph(await readFile(file));
  const places = positions && [...positions].map(([node, point]) => ({ node, ...point }));
  const item = addItem({
    kind: "graph",
    name: stemOf(file.name),
    datasetId: currentDataset()?.id,
    graph,
    places,
    support,
    roles,
  });
  openItem(item, { panel: "inspect" });
  notifyWarnings(warnings);
}

export function exportGraph(item: RunRecord | GraphRecord, format: GraphFormat): void {
  if (!item.graph) return;
  const { text, warnings } = writeGraph(item.graph, format, {
    positions: item.places && new Map(item.places.map(({ node, x, y }) => [node, { x, y }])),
    support: supportIn(item),
    ...(item.kind === "run" ? { score: scoreOf(item) } : { roles: item.roles }),
  });
  download(`${item.name}.${GRAPH_FORMATS[format].extension}`, text, GRAPH_FORMATS[format].mediaType);
  notifyWarnings(warnings);
}
