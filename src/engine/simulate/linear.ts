import type { Dataset } from "../data/dataset.ts";
import { WhenceError } from "../errors.ts";
import { arc, type Graph } from "../graph/graph.ts";
import { IndexedGraph } from "../graph/indexed-graph.ts";
import { cpdagOf } from "../graph/orientation.ts";

export interface LinearRecipe {
  /** The same key gives the same graph and data, in any language that follows the recipe. */
  key: number;
  nodes: number;
  edges: number;
  rows: number;
  /** Variables that act, and are left out of the table. */
  hidden?: readonly string[];
}

export interface Simulation {
  data: Dataset;
  dag: Graph;
  /** The equivalence class of `dag`, hidden variables included: the most that a search could recover. */
  cpdag: Graph;
}

/** Uniform numbers from a hashed counter. It is not `Random`, because published timings rest on this very sequence. */
function uniforms(key: number): () => number {
  let counter = key | 0;
  return () => {
    counter = (counter + 0x9e3779b9) | 0;
    let hash = Math.imul(counter ^ (counter >>> 16), 0x85ebca6b);
    hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
    return (((hash ^ (hash >>> 16)) >>> 0) + 0.5) / 2 ** 32;
  };
}

/** A random DAG over X1, X2, … and rows from a linear Gaussian model on it, rounded to four decimals. */
export function simulateLinear({ key, nodes, edges, rows, hidden = [] }: LinearRecipe): Simulation {
  if (edges > (nodes * (nodes - 1)) / 2)
    throw new WhenceError("invalid-parameter", `${nodes} nodes cannot hold ${edges} edges. Ask for fewer edges.`);
  const uniform = uniforms(key);
  const names = Array.from({ length: nodes }, (_, node) => `X${node + 1}`);
  const draws = names.map(uniform);
  const order = [...names.keys()].sort((a, b) => draws[a] - draws[b]);

  const coefficients = names.map(() => new Map<number, number>());
  for (let placed = 0; placed < edges;) {
    const [a, b] = [Math.floor(nodes * uniform()), Math.floor(nodes * uniform())];
    const [from, to] = [order[Math.min(a, b)], order[Math.max(a, b)]];
    if (a === b || coefficients[to].has(from)) continue;
    coefficients[to].set(from, (0.2 + 0.6 * uniform()) * (uniform() < 0.5 ? -1 : 1));
    placed++;
  }

  const columns = names.map(() => new Float64Array(rows));
  for (const node of order) {
    const column = columns[node];
    const deviation = Math.sqrt(1 + 2 * uniform());
    for (let row = 0; row < rows; row++) {
      column[row] = deviation * Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
    }
    for (const [parent, coefficient] of coefficients[node]) {
      for (let row = 0; row < rows; row++) column[row] += coefficient * columns[parent][row];
    }
  }
  for (const column of columns) for (let row = 0; row < rows; row++) column[row] = Math.round(column[row] * 1e4) / 1e4;

  const variables = names.map((name, node) => ({ name, type: "continuous" as const, values: columns[node] }));
  const arcs = coefficients.flatMap((parents, to) => [...parents.keys()].map((from) => arc(names[from], names[to])));
  const dag: Graph = { nodes: names, edges: arcs, kind: "dag", ...(hidden.length > 0 && { latents: [...hidden] }) };
  return {
    data: { name: `Simulation ${key}`, rows, variables: variables.filter(({ name }) => !hidden.includes(name)) },
    dag,
    cpdag: cpdagOf(IndexedGraph.from(dag)).toGraph(names, "cpdag"),
  };
}
