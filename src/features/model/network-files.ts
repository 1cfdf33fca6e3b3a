import type { WritableNetworkFormat } from "../../engine/network/index.ts";
import { readFile } from "../../project/read-file.ts";
import type { ModelRecord } from "../../project/records/model.ts";
import { addItem, openItem } from "../../project/store.ts";
import { download, stemOf } from "../../ui/files.ts";
import { notify } from "../../ui/toast-store.ts";
import { quickPool } from "../../workers/pool.ts";

export async function importNetwork(file: File): Promise<void> {
  const { warnings = [], ...read } = await quickPool.run("network", "read", { file: await readFile(file) });
  const places = read.nodes.flatMap(({ name, position }) => (position ? { node: name, ...position } : []));
  const network = { ...read, nodes: read.nodes.map(({ position: _position, ...node }) => node) };
  openItem(addItem({ kind: "model", name: stemOf(file.name), network, places }));
  for (const warning of warnings) notify(`${file.name}: ${warning}`, "warning");
}

export async function exportNetwork(model: ModelRecord, format: WritableNetworkFormat): Promise<void> {
  const positions = new Map(model.places?.map(({ node, x, y }) => [node, { x: Math.round(x), y: Math.round(y) }]));
  const nodes = model.network.nodes.map((node) => ({ ...node, position: positions.get(node.name) }));
  const { text, warnings } = await quickPool.run("network", "write", { network: { name: model.name, nodes }, format });
  download(`${model.name}.${format}`, text);
  for (const warning of warnings) notify(warning, "warning");
}
