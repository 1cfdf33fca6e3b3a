import { pairKey, type Edge, type Mark, type Point } from "../../engine/graph/graph.ts";
import type { Scene, Size } from "./scene.ts";

export type Box = Point & Size;

/** Above this many node and edge pairs, edges are not steered round nodes. */
const MOST_STEERED_PAIRS = 30_000;
const PARALLEL_GAP = 40;
const CLEARANCE = 8;
const SAMPLES = 24;
/** Ends closer than this run together. */
const END_GAP = 10;
const MOST_PARTED_EDGES = 120;
const NUDGES = [20, 40, 60, 80, 100, 120, 140].flatMap((size) => [size, -size]);
/** How far a self-loop reaches beyond the right side of its node, and above and below its middle. */
export const LOOP: Point = { x: 28, y: 17 };

/** The control point of the quadratic curve from `a` to `b` that lies `bend` to the right of their middle. */
export function controlPoint(a: Point, b: Point, bend: number): Point {
  const length = Math.hypot(b.x - a.x, b.y - a.y) || 1;
  return { x: (a.x + b.x) / 2 - (bend * (b.y - a.y)) / length, y: (a.y + b.y) / 2 + (bend * (b.x - a.x)) / length };
}

export function pointOnCurve(a: Point, control: Point, b: Point, t: number): Point {
  const u = 1 - t;
  return {
    x: u * u * a.x + 2 * t * u * control.x + t * t * b.x,
    y: u * u * a.y + 2 * t * u * control.y + t * t * b.y,
  };
}

export interface Extent {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

/** What the boxes and the bent edges between them cover. With no box, `left` exceeds `right`. */
export function extentOf(
  boxes: ReadonlyMap<string, Box>,
  edges: readonly { edge: Edge }[] = [],
  bends: readonly number[] = [],
): Extent {
  const extent = { left: Infinity, right: -Infinity, top: Infinity, bottom: -Infinity };
  function cover({ x, y }: Point, width: number = 0, height: number = 0): void {
    extent.left = Math.min(extent.left, x - width / 2);
    extent.right = Math.max(extent.right, x + width / 2);
    extent.top = Math.min(extent.top, y - height / 2);
    extent.bottom = Math.max(extent.bottom, y + height / 2);
  }
  for (const box of boxes.values()) cover(box, box.width, box.height);
  edges.forEach(({ edge }, index) => {
    const [from, to] = [boxes.get(edge.from)!, boxes.get(edge.to)!];
    if (from === to) return cover({ x: from.x + from.width / 2 + LOOP.x, y: from.y });
    const control = controlPoint(from, to, bends[index]);
    for (const t of [0.25, 0.5, 0.75]) cover(pointOnCurve(from, control, to, t));
  });
  return extent;
}

function crossings(a: Box, b: Box, bend: number, boxes: readonly Box[]): number {
  const control = controlPoint(a, b, bend);
  const xs = [a.x, control.x, b.x];
  const ys = [a.y, control.y, b.y];
  const [left, right, top, bottom] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
  const points: Point[] = [];
  for (let sample = 1; sample < SAMPLES; sample++) points.push(pointOnCurve(a, control, b, sample / SAMPLES));
  let count = 0;
  for (const box of boxes) {
    const across = box.width / 2 + CLEARANCE;
    const down = box.height / 2 + CLEARANCE;
    const isFar = box.x + across < left || box.x - across > right || box.y + down < top || box.y - down > bottom;
    if (isFar || box === a || box === b) continue;
    for (const { x, y } of points) if (Math.abs(x - box.x) < across && Math.abs(y - box.y) < down) count++;
  }
  return count;
}

/** The gentlest bend that passes behind the fewest nodes. An edge behind a node would read as two edges. */
function clearestBend(a: Box, b: Box, boxes: readonly Box[]): number {
  let best = { bend: 0, count: crossings(a, b, 0, boxes) };
  const widest = Math.max(120, 0.9 * Math.hypot(b.x - a.x, b.y - a.y));
  for (let size = 30; best.count > 0 && size <= widest; size += Math.max(24, size / 4)) {
    for (const bend of [size, -size]) {
      const count = crossings(a, b, bend, boxes);
      if (count < best.count) best = { bend, count };
    }
  }
  return best.bend;
}

type End = Point & { mark: Mark };

/** Where the edge meets the outlines of its two nodes. */
export function endsOf(edge: Edge, bend: number, boxes: ReadonlyMap<string, Box>): End[] {
  const [a, b] = [boxes.get(edge.from)!, boxes.get(edge.to)!];
  const control = controlPoint(a, b, bend);
  return [a, b].map(({ x, y, width, height }, side) => {
    const [across, down] = [control.x - x, control.y - y];
    const share = Math.min(1, width / 2 / Math.abs(across), height / 2 / Math.abs(down));
    return { x: x + share * across, y: y + share * down, mark: side === 0 ? edge.fromMark : edge.toMark };
  });
}

const shareNode = (a: Edge, b: Edge): boolean =>
  a.from === b.from || a.from === b.to || a.to === b.from || a.to === b.to;

/** Nudges the `free` edges off other edges' marks. A plain line that ends under an arrowhead would read as an arrow. */
function partEnds(
  edges: readonly Edge[],
  free: readonly number[],
  bends: number[],
  boxes: ReadonlyMap<string, Box>,
): void {
  const all = [...boxes.values()];
  const ends = edges.map((edge, index) => (edge.from === edge.to ? [] : endsOf(edge, bends[index], boxes)));
  for (const index of free) {
    const edge = edges[index];
    const others = ends.filter((_, other) => other !== index && shareNode(edge, edges[other])).flat();
    const isClear = (bend: number): boolean =>
      endsOf(edge, bend, boxes).every(({ x, y, mark }) =>
        others.every((other) => other.mark === mark || Math.hypot(other.x - x, other.y - y) >= END_GAP),
      );
    if (isClear(bends[index])) continue;
    const hidden = (bend: number): number => crossings(boxes.get(edge.from)!, boxes.get(edge.to)!, bend, all);
    const before = hidden(bends[index]);
    bends[index] +=
      NUDGES.find((nudge) => isClear(bends[index] + nudge) && hidden(bends[index] + nudge) <= before) ?? 0;
    ends[index] = endsOf(edge, bends[index], boxes);
  }
}

/** Per edge of the scene, how far it bends: round other nodes, apart from edges of the same pair, and off unlike marks. */
export function bendsOf(scene: Scene, boxes: ReadonlyMap<string, Box>): number[] {
  const all = [...boxes.values()];
  const steers = all.length * scene.edges.length <= MOST_STEERED_PAIRS;
  const bundles = new Map<string, number[]>();
  scene.edges.forEach(({ edge }, index) => {
    const pair = pairKey(edge.from, edge.to);
    bundles.set(pair, [...(bundles.get(pair) ?? []), index]);
  });
  const bends: number[] = [];
  for (const bundle of bundles.values()) {
    const { from, to } = scene.edges[bundle[0]].edge;
    const middle = steers && from !== to ? clearestBend(boxes.get(from)!, boxes.get(to)!, all) : 0;
    bundle.forEach((index, place) => {
      const bend = middle + PARALLEL_GAP * (place - (bundle.length - 1) / 2);
      bends[index] = scene.edges[index].edge.from === from ? bend : -bend;
    });
  }
  const edges = scene.edges.map(({ edge }) => edge);
  const free = [...bundles.values()].flatMap(([index, twin]) =>
    twin === undefined && edges[index].from !== edges[index].to ? index : [],
  );
  if (steers && edges.length <= MOST_PARTED_EDGES) partEnds(edges, free, bends, boxes);
  return bends;
}
