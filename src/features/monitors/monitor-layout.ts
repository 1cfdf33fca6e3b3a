import { isNumericNode } from "../../engine/inference/state-values.ts";
import type { NetworkNode } from "../../engine/network/network.ts";
import type { Place } from "../../project/records/base.ts";
import type { Size } from "../canvas/scene.ts";
import { quantumHeight } from "../quantum/dials.ts";

/** A node with more states is drawn as a histogram, except in the panel. */
export const MOST_ROWS = 8;

// In pixels, as monitor.module.css lays a monitor out at its font size of 15.
const WIDTH = 216;
const HEADER = 30;
const ROW = 24;
const FOOTER = 20;
const PADDING = 6;
const HISTOGRAM_ROWS = 3;
const GAP: Size = { width: 20, height: 40 };
/** Leaves room for the name of a gate. */
const QUANTUM_GAP: Size = { width: 100, height: 64 };
const MOST_STRETCH = 4;

export function monitorSize(node: NetworkNode): Size {
  const rows = node.states.length > MOST_ROWS ? HISTOGRAM_ROWS : node.states.length;
  return {
    width: WIDTH,
    height: HEADER + rows * ROW + (isNumericNode(node) ? FOOTER : 0) + quantumHeight(node) + PADDING,
  };
}

/**
 * The places of the plain nodes, stretched just enough that no two monitors overlap, so that the drawing stays familiar.
 * Undefined when a node has no place, or the stretch would leave the monitors tiny.
 */
export function stretchedPlaces(nodes: readonly NetworkNode[], plain: readonly Place[] = []): Place[] | undefined {
  const byNode = new Map(plain.map((place) => [place.node, place]));
  const places = nodes.flatMap(({ name }) => byNode.get(name) ?? []);
  if (places.length < nodes.length || nodes.length > 500) return undefined;
  const gap = nodes.some((node) => node.quantum) ? QUANTUM_GAP : GAP;
  const heights = nodes.map((node) => monitorSize(node).height);
  const extent = (axis: "x" | "y"): number =>
    Math.max(...places.map((place) => place[axis])) - Math.min(...places.map((place) => place[axis]));
  let best: { x: number; y: number; span: number } | undefined;
  for (let x = 1; x <= MOST_STRETCH; x += 0.125) {
    let y = 1;
    places.forEach((a, first) => {
      for (let second = 0; second < first; second++) {
        if (x * Math.abs(a.x - places[second].x) >= WIDTH + gap.width) continue;
        y = Math.max(y, ((heights[first] + heights[second]) / 2 + gap.height) / Math.abs(a.y - places[second].y));
      }
    });
    const span = Math.max((x * extent("x") + WIDTH) / 1.4, y * extent("y") + heights[0]);
    if (y <= MOST_STRETCH && (!best || span < best.span)) best = { x, y, span };
  }
  return best && places.map(({ node, x, y }) => ({ node, x: Math.round(x * best.x), y: Math.round(y * best.y) }));
}
