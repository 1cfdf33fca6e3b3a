import { useMemo, useState, type ReactNode } from "react";
import {
  rollUp,
  sliceName,
  sliceOf,
  unroll,
  type RolledEdge,
  type SplineDetails,
} from "../../engine/discovery/spline/slices.ts";
import { arc, edgeKey, type Edge, type Graph } from "../../engine/graph/graph.ts";
import type { Place } from "../../project/records/base.ts";
import type { RunRecord } from "../../project/records/run.ts";
import { Segmented } from "../../ui/choices.tsx";
import { select, type Selection } from "../canvas/canvas-store.ts";
import type { GraphCanvasProps } from "../canvas/graph-canvas.tsx";
import { placingOf } from "../canvas/placing.ts";
import type { Decoration, EdgeLook, LegendEntry } from "../canvas/scene.ts";
import { inspect } from "../graphs/selection.ts";
import { drawnSlicesOf, splineDetailsOf } from "./details.ts";

type Drawing = "rolled" | "slices";

interface TimeView {
  /** Changes with the drawing, which then needs a canvas of its own. */
  key: Drawing;
  canvas: Partial<GraphCanvasProps>;
  control: ReactNode;
}

const DRAWINGS = [
  { value: "rolled", label: "Rolled up" },
  { value: "slices", label: "In slices" },
] as const;
/** With more nodes than this, slices open rolled up. */
const MOST_SLICED_NODES = 60;
const ROW_HEIGHT = 56;
const LOOKS = {
  lagged: { label: "acts on the next time", color: "ink" },
  within: { label: "acts within a time", color: "orange", line: "dashed" },
  both: { label: "does both", color: "purple", line: "dotted" },
} satisfies Record<string, LegendEntry>;

function decorationOf(graph: Graph, kindOf: (edge: Edge) => keyof typeof LOOKS, isPaired: boolean): Decoration {
  const present = new Set(graph.edges.map(kindOf));
  const looks: Record<keyof typeof LOOKS, LegendEntry> = isPaired
    ? { ...LOOKS, lagged: { ...LOOKS.lagged, label: "input acts on target" } }
    : LOOKS;
  return {
    edge: (edge): EdgeLook => ({ color: looks[kindOf(edge)].color, line: looks[kindOf(edge)].line }),
    legend: (["lagged", "within", "both"] as const)
      .filter((kind) => present.has(kind))
      .map((kind) => ({ ...looks[kind], marks: ["tail", "arrow"] })),
    hidesMarkLegend: graph.edges.every(({ toMark }) => toMark === "arrow"),
  };
}

/** A column per slice, and a row per variable. */
function gridOf({ nodes }: Graph, slices: readonly string[]): Place[] {
  const rows = nodes.length / slices.length;
  const longest = nodes.reduce((most, name) => Math.max(most, Math.min(name.length, 36)), 0);
  const width = Math.max(150 + 9 * longest, (ROW_HEIGHT * rows) / (slices.length - 1));
  return nodes.map((node, index) => ({ node, x: width * Math.floor(index / rows), y: ROW_HEIGHT * (index % rows) }));
}

/** The graph as drawn, and for each thing drawn the one that it stands for in the run's own graph. */
function drawingOf(
  own: Graph,
  details: SplineDetails,
  drawing: Drawing,
): Pick<GraphCanvasProps, "graph" | "decoration" | "places"> & { toOwn?: (drawn: Selection) => Selection } {
  const { time, slices: ownSlices } = details;
  const isPaired = time === "paired";
  const hasSlices = ownSlices.length > 0;
  if (drawing === "rolled" && !hasSlices)
    return { graph: own, decoration: decorationOf(own, () => "lagged", isPaired) };
  if (drawing === "rolled") {
    const graph = rollUp(own, ownSlices);
    const rolled = new Map<string, RolledEdge>(graph.edges.map((edge) => [edgeKey(edge), edge]));
    const partsOf = (edge: Edge): RolledEdge => rolled.get(edgeKey(edge))!;
    const kindOf = (edge: Edge): keyof typeof LOOKS =>
      partsOf(edge).within.length === 0 ? "lagged" : partsOf(edge).lagged.length === 0 ? "within" : "both";
    return {
      graph,
      decoration: decorationOf(graph, kindOf, false),
      toOwn: (drawn) =>
        drawn.kind === "node"
          ? { kind: "node", name: sliceName(drawn.name, ownSlices.at(-1)!) }
          : { kind: "edge", edge: [...partsOf(drawn.edge).lagged, ...partsOf(drawn.edge).within][0] },
    };
  }
  const slices = drawnSlicesOf(details);
  const graph = hasSlices ? own : unroll(own, slices);
  const placeOf = (node: string): { variable: string; slice: number } => sliceOf(node, slices)!;
  const kindOf = ({ from, to }: Edge): keyof typeof LOOKS =>
    placeOf(from).slice === placeOf(to).slice ? "within" : "lagged";
  const toOwn = (drawn: Selection): Selection =>
    drawn.kind === "node"
      ? { kind: "node", name: placeOf(drawn.name).variable }
      : { kind: "edge", edge: arc(placeOf(drawn.edge.from).variable, placeOf(drawn.edge.to).variable) };
  return {
    graph,
    decoration: decorationOf(graph, kindOf, isPaired),
    places: gridOf(graph, slices),
    toOwn: hasSlices ? undefined : toOwn,
  };
}

/** Draws a network over time rolled up or in slices. Undefined for any other run. */
export function useTimeView(run: RunRecord): TimeView | undefined {
  const [chosen, setChosen] = useState<Drawing>();
  const details = splineDetailsOf(run);
  const { graph } = run;
  const opensSliced = details && graph && details.slices.length > 0 && graph.nodes.length <= MOST_SLICED_NODES;
  const drawing = chosen ?? (opensSliced ? "slices" : "rolled");
  const drawn = useMemo(
    () => (details && graph && details.time !== "static" ? drawingOf(graph, details, drawing) : undefined),
    [details, graph, drawing],
  );
  if (!drawn) return undefined;
  const { toOwn, places, ...canvas } = drawn;
  function choose(next: Drawing): void {
    select(undefined);
    setChosen(next);
  }
  return {
    key: drawing,
    canvas: toOwn
      ? {
          ...canvas,
          places,
          onPlace: undefined,
          onSelect: (clicked) => inspect(clicked && { ...toOwn(clicked), drawn: clicked }),
        }
      : { ...canvas, ...placingOf(run), places: run.places ?? places },
    control: <Segmented label="Drawing" value={drawing} options={DRAWINGS} onChange={choose} />,
  };
}
