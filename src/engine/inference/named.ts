import type { IndexedNetwork } from "./indexed-network.ts";
import type { Marginals } from "./query.ts";

/** Plain assignment, which is several times faster than Object.fromEntries, but safe for any name. */
function setOwn<Value>(record: Record<string, Value>, key: string, value: Value): void {
  if (key !== "__proto__") record[key] = value;
  else Object.defineProperty(record, key, { value, enumerable: true, writable: true, configurable: true });
}

/** One vector per node, keyed by the names of the nodes and their states. */
export function byName(model: IndexedNetwork, nodes: readonly number[], vectors: readonly number[][]): Marginals {
  const marginals: Marginals = {};
  for (let position = 0; position < nodes.length; position++) {
    const { name, states } = model.network.nodes[nodes[position]];
    const byState: Record<string, number> = {};
    for (let state = 0; state < states.length; state++) setOwn(byState, states[state], vectors[position][state]);
    setOwn(marginals, name, byState);
  }
  return marginals;
}
