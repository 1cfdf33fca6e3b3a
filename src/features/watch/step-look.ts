import type { SearchStep } from "../../engine/discovery/watch/recording.ts";
import { pairKey } from "../../engine/graph/graph.ts";
import type { Place } from "../../project/records/base.ts";
import type { Decoration, LegendEntry } from "../canvas/scene.ts";

const LEGEND: LegendEntry[] = [
  { label: "examined", color: "blue" },
  { label: "added or directed", color: "green" },
  { label: "removed", color: "red", line: "dashed" },
];
const HELD: LegendEntry = { label: "held fixed", color: "orange", isNode: true };

/** Marks what a step examines and changes. The legend is the same at every step, so that the canvas keeps its size. */
export function lookOf({ pairs = [], held = [], drawn = [], removed = [] }: SearchStep, hasTests: boolean): Decoration {
  const examined = new Set(pairs.map(([a, b]) => pairKey(a, b)));
  const [changed, gone] = [drawn, removed].map((edges) => new Set(edges.map(({ from, to }) => pairKey(from, to))));
  const ends = new Set(pairs.flat());
  return {
    node: (name) => (held.includes(name) ? { color: "orange" } : ends.has(name) ? { color: "blue" } : undefined),
    edge({ from, to }) {
      if (pairs.length === 0) return undefined;
      const key = pairKey(from, to);
      if (gone.has(key)) return { color: "red", line: "dashed", width: 4 };
      if (changed.has(key)) return { color: "green", width: 4 };
      return examined.has(key) ? { color: "blue", width: 4 } : { width: 1.25 };
    },
    legend: hasTests ? [...LEGEND, HELD] : LEGEND.slice(1),
    hidesMarkLegend: true,
  };
}

/** On a ring no node stands in the way of an edge, which suits a graph with every pair joined. */
export function ringOf(nodes: readonly string[]): Place[] {
  const radius = Math.max(90, 14 * nodes.length);
  return nodes.map((node, index) => {
    const angle = (2 * Math.PI * index) / nodes.length;
    return { node, x: 2.1 * radius * Math.sin(angle), y: -radius * Math.cos(angle) };
  });
}
