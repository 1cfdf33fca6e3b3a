import { forwards, type Point } from "../../engine/graph/graph.ts";
import type { Place } from "../../project/records/base.ts";
import { quickPool } from "../../workers/pool.ts";
import type { LayoutName } from "../../workers/tasks/layout.ts";
import type { Figure } from "./canvas-store.ts";
import type { Scene } from "./scene.ts";

const MOST_LAYERED_NODES = 80;

export function automaticLayout(scene: Scene): LayoutName {
  return scene.nodes.length <= MOST_LAYERED_NODES ? "layered" : "force";
}

export async function layOut(scene: Scene, layout: LayoutName): Promise<Place[]> {
  const indices = new Map(scene.nodes.map((node, index) => [node.name, index]));
  const links = scene.edges
    .map(({ edge }) => forwards(edge))
    .map(({ from, to }): [number, number] => [indices.get(from)!, indices.get(to)!]);
  const sizes = scene.nodes.map(({ width, height }) => ({ width, height }));
  const points = await quickPool.run("layout", "layOut", { layout, sizes, links });
  return points.map(({ x, y }, index) => ({ node: scene.nodes[index].name, x: Math.round(x), y: Math.round(y) }));
}

/** A place for every node, those without one in a row below the rest. Undefined when most have none. */
export function completed(scene: Scene, places: readonly Place[]): Map<string, Point> | undefined {
  const points = new Map<string, Point>(places.map(({ node, x, y }) => [node, { x, y }]));
  const placed = scene.nodes.filter((node) => points.has(node.name));
  if (placed.length < scene.nodes.length / 2) return undefined;
  let x = placed.reduce((least, node) => Math.min(least, points.get(node.name)!.x - node.width / 2), Infinity);
  const top = placed.reduce((most, node) => Math.max(most, points.get(node.name)!.y + node.height / 2), -Infinity) + 48;
  for (const { name, width, height } of scene.nodes.filter((node) => !points.has(node.name))) {
    points.set(name, { x: x + width / 2, y: top + height / 2 });
    x += width + 28;
  }
  return points;
}

/** The drawing of a scene that is not on screen. */
export async function figureOf(scene: Scene, places: readonly Place[] = []): Promise<Figure> {
  const points = completed(scene, places) ?? completed(scene, await layOut(scene, automaticLayout(scene)))!;
  const boxes = scene.nodes.map(({ name, width, height }) => [name, { ...points.get(name)!, width, height }] as const);
  return { scene, boxes: new Map(boxes) };
}
