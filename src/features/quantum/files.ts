import type { QasmOptions } from "../../engine/formats/qasm/qasm.ts";
import type { Circuit } from "../../engine/inference/variational/circuit.ts";
import { bellPair, machZehnder, quantumEraser } from "../../engine/network/quantum/examples.ts";
import type { ModelRecord } from "../../project/records/model.ts";
import { download } from "../../ui/files.ts";
import { quickPool } from "../../workers/pool.ts";
import { conditionsOf } from "../monitors/conditions.ts";

const EXAMPLES = { machZehnder, quantumEraser, bellPair };

export async function exampleFile(name: keyof typeof EXAMPLES): Promise<File> {
  const network = EXAMPLES[name]();
  return new File([await quickPool.run("quantum", "json", { network })], `${network.name}.json`);
}

export async function exportJson({ name, network, places }: ModelRecord): Promise<void> {
  const positions = new Map(places?.map(({ node, x, y }) => [node, { x: Math.round(x), y: Math.round(y) }]));
  const nodes = network.nodes.map((node) => ({ ...node, position: positions.get(node.name) }));
  download(`${name}.json`, await quickPool.run("quantum", "json", { network: { ...network, name, nodes } }));
}

/** A trained circuit or, without one, the network as the monitors have it. */
export async function exportQasm(
  model: ModelRecord,
  order: NonNullable<QasmOptions["order"]>,
  circuit?: Circuit,
): Promise<void> {
  const settings = { order, measure: true, ...(!circuit && conditionsOf(model)) };
  const text = await quickPool.run("quantum", "qasm", { source: circuit ?? model.network, settings });
  download(`${model.name}${circuit ? " variational" : ""} (${order}).qasm`, text);
}
