import { findCycle, reach } from "../graph/ancestry.ts";
import { attributeNames, edgeAttributes } from "../graph/attributes.ts";
import { forwards, isArc, type Edge, type Graph } from "../graph/graph.ts";
import { arrowParents, degreesOf, distancesFrom } from "../graph/neighbourhood.ts";
import { countOf } from "../wording.ts";
import type { ParametersOf } from "./parameters.ts";
import { checkNodes, incomplete, type ToolInput, type ToolOutput } from "./tool.ts";

const MOST_PATH_STEPS = 5e6;

function componentSizes({ nodes, edges }: Graph): number[] {
  const neighbours = new Map(nodes.map((node): [string, string[]] => [node, []]));
  for (const { from, to } of edges) {
    neighbours.get(from)!.push(to);
    neighbours.get(to)!.push(from);
  }
  const unseen = new Set(nodes);
  const sizes: number[] = [];
  for (const node of unseen) {
    const members = reach([node], (member) => neighbours.get(member)!);
    for (const member of members) unseen.delete(member);
    sizes.push(members.size);
  }
  return sizes.sort((a, b) => b - a);
}

export function describeGraph({ graph }: ToolInput<unknown>): ToolOutput {
  const { nodes, edges } = graph;
  const parents = arrowParents(graph);
  const children = nodes.map(() => 0);
  for (const parent of parents.flat()) children[parent]++;
  const degrees = degreesOf(graph);
  const cycle = findCycle(parents)?.map((node) => nodes[node]);
  const components = componentSizes(graph);
  const most = (counts: number[]): number => counts.reduce((a, b) => Math.max(a, b), 0);
  return {
    summary: `${countOf(components.length, "component")}, ${cycle ? "has a cycle" : "no cycle"}`,
    facts: [
      ["Variables", nodes.length],
      ["Edges", edges.length],
      ["Self-loops", edges.filter(({ from, to }) => from === to).length],
      ["Mean degree", (2 * edges.length) / nodes.length],
      ["Most causes", most(parents.map(({ length }) => length))],
      ["Most effects", most(children)],
      ["Components", components.length],
      ["Largest component", components[0] ?? 0],
      ["Variables without an edge", nodes.filter((node) => degrees.get(node) === 0).length],
      ["A cycle", cycle ? [...cycle, cycle[0]].join(" → ") : "None"],
      ["Edge properties", attributeNames(edges.map(edgeAttributes)).join(", ") || "None"],
      ["Variable properties", attributeNames(Object.values(graph.nodeAttributes ?? {})).join(", ") || "None"],
      ...Object.entries(graph.attributes ?? {}).map(([name, value]): [string, string | number] => [
        name,
        typeof value === "number" ? value : String(value),
      ]),
    ],
    table: {
      title: "Degrees",
      columns: ["Variable", "Edges", "Causes", "Effects"],
      rows: nodes
        .map((node, index): [string, number, number, number] => [
          node,
          degrees.get(node)!,
          parents[index].length,
          children[index],
        ])
        .sort((a, b) => b[1] - a[1]),
    },
  };
}

/** Paths that visit no variable twice. From a variable to itself, they are its cycles. */
export function listPaths({ graph, parameters }: ToolInput<ParametersOf<"search">>): ToolOutput {
  const { from, to, maxLength, maxCount } = parameters;
  if (from === "" || to === "") throw incomplete("Choose where the paths start and end.");
  checkNodes(graph, [from, to]);
  const leaving = new Map(graph.nodes.map((node): [string, Edge[]] => [node, []]));
  for (const edge of graph.edges.filter(isArc).map(forwards)) leaving.get(edge.from)!.push(edge);
  const remaining = distancesFrom(graph, [to], Infinity, "parents");
  const paths: Edge[][] = [];
  const [path, visited] = [[] as Edge[], new Set([from])];
  let steps = 0;
  function extend(node: string, left: number): void {
    for (const edge of leaving.get(node)!) {
      if (paths.length > maxCount || steps++ > MOST_PATH_STEPS) return;
      if (edge.to === to) {
        if (left === 1) paths.push([...path, edge]);
      } else if (!visited.has(edge.to) && (remaining.get(edge.to) ?? Infinity) < left) {
        visited.add(edge.to);
        path.push(edge);
        extend(edge.to, left - 1);
        path.pop();
        visited.delete(edge.to);
      }
    }
  }
  for (let length = 1; length <= Math.min(maxLength, remaining.size); length++) extend(from, length);
  const listed = paths.slice(0, maxCount);
  const shortest = from === to ? undefined : remaining.get(from);
  return {
    summary: `${countOf(listed.length, "path")} from ${from} to ${to}`,
    warnings: [
      paths.length > maxCount && `There are more paths than these ${maxCount}.`,
      steps > MOST_PATH_STEPS && "The search was cut short, so there may be more paths. Allow fewer edges in a path.",
      shortest !== undefined &&
        shortest > maxLength &&
        `The shortest path has ${shortest} edges. Allow more to see it.`,
      graph.edges.some((edge) => !isArc(edge)) && "Edges that are no arrows were not followed.",
    ].filter((warning) => typeof warning === "string"),
    marked: [{ verdict: "on a path", edges: [...new Set(listed.flat())] }],
    table: {
      title: "Paths",
      columns: ["Path", "Edges"],
      rows: listed.map((edges) => [[from, ...edges.map((edge) => edge.to)].join(" → "), edges.length]),
    },
  };
}
