import { forwards } from "../../engine/graph/graph.ts";
import type { LegendEntry, SceneEdge, SceneNode } from "./scene.ts";

/** What the legend says of an edge drawn like this one, and the edge's own label. */
export function edgeWords({ edge, color, line = "solid", label }: SceneEdge, legend: readonly LegendEntry[]): string {
  const { fromMark, toMark } = forwards(edge);
  const meanings = legend.filter(
    (entry) =>
      !entry.isNode &&
      (entry.color ?? entry.line ?? entry.marks) !== undefined &&
      (entry.color ?? color) === color &&
      (entry.line ?? "solid") === line &&
      (!entry.marks || (entry.marks[0] === fromMark && entry.marks[1] === toMark)),
  );
  return [...meanings.map((entry) => entry.label), ...(label ? [`marked ${label}`] : [])].join("; ");
}

/** What the legend says of a node drawn like this one. */
export function nodeWords({ color, isLatent }: SceneNode, legend: readonly LegendEntry[]): string {
  return legend
    .filter((entry) => entry.isNode && (entry.color ? entry.color === color : isLatent && entry.line === "dashed"))
    .map((entry) => entry.label)
    .join("; ");
}
