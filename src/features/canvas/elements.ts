import type { ElementDefinition } from "cytoscape";
import { inkOn, type SceneEdge, type SceneNode } from "./scene.ts";

// Ids are prefixed, since a name may be any text.
export const nodeId = (name: string): string => `n:${name}`;
export const edgeId = (key: string): string => `e:${key}`;

export function nodeElement(node: SceneNode, isCovered: boolean): ElementDefinition {
  const { name, label, width, height, fill = "", picture = "" } = node;
  const classes = [node.color, node.faded && "faded", node.isLatent && "latent", isCovered && "covered"];
  return {
    data: { id: nodeId(name), name, label, width, height, fill, ink: fill && inkOn(fill), picture },
    classes: classes.filter(Boolean).join(" "),
  };
}

export function edgeElement(
  { key, edge, width, label, color, tint, line, faded }: SceneEdge,
  bend: number,
): ElementDefinition {
  // Cytoscape grows marks with the line. This keeps them one size, so that a weak edge's direction is as plain.
  const markScale = 40 / Math.max((13.37 * width) ** 0.9, 29);
  const data = {
    id: edgeId(key),
    source: nodeId(edge.from),
    target: nodeId(edge.to),
    width,
    markScale,
    bend,
    label: label ?? "",
    tint: tint ?? "",
  };
  const classes = [`source-${edge.fromMark}`, `target-${edge.toMark}`, color, line, faded && "faded"];
  return { data, classes: classes.filter(Boolean).join(" ") };
}
