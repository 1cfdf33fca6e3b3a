import type { Graph, Mark } from "../graph/graph.ts";
import { IndexedGraph } from "../graph/indexed-graph.ts";
import type { Random } from "../numeric/random.ts";
import type { InputFile } from "../run.ts";

export function textFile(name: string, text: string): InputFile {
  return { name, bytes: new TextEncoder().encode(text) };
}

const MARKS: Record<string, Mark> = { "-": "tail", "<": "arrow", ">": "arrow", o: "circle" };

/** A graph from edges such as "A --> B" and "B o-o C". */
export function graphOf(lines: readonly string[], nodes: readonly string[] = []): Graph {
  const edges = lines.map((line) => {
    const [from, symbol, to] = line.split(" ");
    return { from, to, fromMark: MARKS[symbol[0]], toMark: MARKS[symbol[2]] };
  });
  return { nodes: [...new Set([...nodes, ...edges.flatMap((edge) => [edge.from, edge.to])])], edges };
}

/** A DAG in a random order, with each pair joined at the given probability. */
export function randomDag(random: Random, size: number, density: number): IndexedGraph {
  const dag = new IndexedGraph(size);
  const order = random.shuffle(Array.from({ length: size }, (_, node) => node));
  for (let a = 0; a < size; a++) {
    for (let b = a + 1; b < size; b++) if (random.uniform() < density) dag.setArc(order[a], order[b]);
  }
  return dag;
}
