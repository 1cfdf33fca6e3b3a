import type { Point } from "../engine/graph/graph.ts";

type Box = Point & { width: number; height: number };

const SWEEPS_PER_SCALE = 12;
const GROWTH = 1.06;
const OVERSHOOT = 1.05;

/** Pushes each pair that is nearer than `gap` apart, along the line between them. Tells whether there was one. */
function sweep(boxes: readonly Box[], gap: number): boolean {
  const sorted = boxes.toSorted((a, b) => a.x - b.x);
  const reach = sorted.reduce((most, { width }) => Math.max(most, width), 0) + gap;
  let hasMoved = false;
  sorted.forEach((a, index) => {
    for (let next = index + 1; next < sorted.length && sorted[next].x - a.x < 2 * reach; next++) {
      const b = sorted[next];
      // Boxes on one spot part in a direction that differs from pair to pair.
      const [x, y] = a.x === b.x && a.y === b.y ? [Math.cos(next), Math.sin(next)] : [b.x - a.x, b.y - a.y];
      const stretch = Math.min(
        ((a.width + b.width) / 2 + gap) / Math.abs(x),
        ((a.height + b.height) / 2 + gap) / Math.abs(y),
      );
      if (stretch <= 1) continue;
      const push = (OVERSHOOT * stretch - 1) / 2;
      [a.x, a.y, b.x, b.y] = [a.x - push * x, a.y - push * y, b.x + push * x, b.y + push * y];
      hasMoved = true;
    }
  });
  return hasMoved;
}

/** Moves the boxes until `gap` parts every two. A drawing that is too crowded for that is spread out. */
export function removeOverlaps(boxes: readonly Box[], gap: number): void {
  for (let sweeps = 1; sweep(boxes, gap); sweeps++) {
    if (sweeps % SWEEPS_PER_SCALE !== 0) continue;
    for (const box of boxes) [box.x, box.y] = [GROWTH * box.x, GROWTH * box.y];
  }
}
