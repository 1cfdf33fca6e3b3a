import type { GroupDifference } from "../../engine/discovery/spline/fit/tables.ts";
import { sliceOf, type SplineDetails } from "../../engine/discovery/spline/slices.ts";
import { forwards } from "../../engine/graph/graph.ts";
import type { Decoration, MarkColor } from "../canvas/scene.ts";
import { drawnSlicesOf } from "./details.ts";

const colorOf = ({ first, second }: GroupDifference): MarkColor => (first > second ? "blue" : "red");

/** Marks the edges that differ, whether the graph is drawn rolled up or in slices. */
export function differenceDecoration(large: readonly GroupDifference[], details: SplineDetails): Decoration {
  const slices = drawnSlicesOf(details);
  const keyOf = (...ends: string[]): string => JSON.stringify(ends);
  const rolledKeyOf = (...ends: string[]): string => keyOf(...ends.map((end) => sliceOf(end, slices)?.variable ?? end));
  const colors = new Map<string, MarkColor>();
  // The largest difference comes first, and decides the colour of a rolled-up edge.
  for (const row of large.toReversed())
    colors.set(keyOf(row.from, row.to), colorOf(row)).set(rolledKeyOf(row.from, row.to), colorOf(row));
  return {
    edge(edge) {
      const { from, to } = forwards(edge);
      const color = colors.get(details.slices.length > 0 ? keyOf(from, to) : rolledKeyOf(from, to));
      return color ? { color, width: 4 } : { faded: true };
    },
    legend: [
      { label: "adds more in A", color: "blue", marks: ["tail", "arrow"] },
      { label: "adds more in B", color: "red", marks: ["tail", "arrow"] },
    ],
  };
}
