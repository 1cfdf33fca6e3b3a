import type { ReactElement } from "react";
import type { Sketch } from "./sketches.ts";

const RADIUS = 5.5;
/** From a node's centre to the end of an arrow. */
const GAP = RADIUS + 3;

const colorOf = (pen: string = "ink"): string => `var(--mark-${pen === "hidden" ? "purple" : pen})`;

export function Thumbnail({ sketch: { nodes = [], arrows = [], lines = [] } }: { sketch: Sketch }): ReactElement {
  return (
    <svg viewBox="0 0 160 64" aria-hidden fill="none" strokeWidth={1.5} strokeLinecap="round" strokeLinejoin="round">
      {lines.map(([path, pen]) => (
        <path key={path} d={path} stroke={colorOf(pen)} />
      ))}
      {arrows.map(([from, to, pen]) => {
        const [[x, y], [toX, toY]] = [nodes[from], nodes[to]];
        const degrees = (Math.atan2(toY - y, toX - x) * 180) / Math.PI;
        const path = `M${GAP} 0H${Math.hypot(toX - x, toY - y) - GAP}l-4-3m4 3l-4 3`;
        return (
          <path
            key={`${from} ${to}`}
            d={path}
            transform={`translate(${x} ${y}) rotate(${degrees})`}
            stroke={colorOf(pen)}
          />
        );
      })}
      {nodes.map(([x, y, pen]) => (
        <circle
          key={`${x} ${y}`}
          cx={x}
          cy={y}
          r={RADIUS}
          stroke={colorOf(pen)}
          strokeDasharray={pen === "hidden" ? "1.5 2.8" : undefined}
          fill={pen && pen !== "hidden" ? colorOf(pen) : "var(--surface)"}
        />
      ))}
    </svg>
  );
}
