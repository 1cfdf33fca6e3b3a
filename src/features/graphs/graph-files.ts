import { readGraph } from "../../engine/formats/graph-formats.ts";
import { readFile } from "../../project/read-file.ts";
import { addItem, currentDataset, openItem } from "../../project/store.ts";
import { stemOf } from "../../ui/files.ts";
import { notify } from "../../ui/toast-store.ts";

export async function importGraph(file: File): Promise<void> {
  const { graph, positions, support, roles, warnings } = await readGraph(await readFile(file));
  const places = positions && [...positions].map(([node, point]) => ({ node, ...point }));
  openItem(
    addItem({ kind: "graph", name: stemOf(file.name), datasetId: currentDataset()?.id, graph, places, support, roles }),
  );
  for (const warning of warnings) notify(warning, "warning");
}
