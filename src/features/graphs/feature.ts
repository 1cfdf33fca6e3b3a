import { PenLine } from "lucide-react";
import { lazy } from "react";
import { sniffDiscoveryFile } from "../../engine/formats/sniff.ts";
import { graphOf } from "../../project/graphs.ts";
import type { Item } from "../../project/project.ts";
import type { Action } from "../../ui/menu.tsx";
import { useCanvas } from "../canvas/canvas-store.ts";
import type { Feature } from "../feature.ts";
import { drawGraph, editCopy } from "./create.ts";

const GRAPH_EXPORTS = [
  ["tetrad-text", "Tetrad text"],
  ["tetrad-json", "Tetrad JSON"],
  ["dagitty", "DAGitty text"],
  ["edge-list", "edge list (CSV)"],
  ["glacial", "GLACIAL JSON"],
  ["ing", "INGOR ING"],
  ["txt", "INGOR TXT"],
  ["dot", "Graphviz DOT"],
  ["graphml", "GraphML"],
] as const;

function figureExports(item: Item): Action[] {
  const { figure } = useCanvas.getState();
  if (!figure) return [];
  return (["png", "svg", "pdf"] as const).map((format) => ({
    label: `Figure as ${format.toUpperCase()}`,
    run: async () => (await import("../canvas/figure-export.ts")).exportFigure(figure(), item.name, format),
  }));
}

function graphExports(item: Item): Action[] {
  if ((item.kind !== "run" && item.kind !== "graph") || !item.graph) return [];
  return GRAPH_EXPORTS.map(([format, label]) => ({
    label: `Graph as ${label}`,
    run: async () => (await import("./graph-files.ts")).exportGraph(item, format),
  }));
}

const isRunOrGraph = (item: Item | undefined): boolean => item?.kind === "run" || item?.kind === "graph";

export const graphsFeature: Feature = {
  tabs: [
    {
      id: "graph",
      label: "Graph",
      order: 10,
      shows: (item) => item?.kind === "graph",
      component: lazy(() => import("./drawn-graph-view.tsx")),
    },
    {
      id: "graph",
      label: "Graph",
      order: 10,
      shows: (item) => item?.kind === "dataset",
      component: lazy(() => import("./variables-view.tsx")),
    },
    {
      id: "edges",
      label: "Edges",
      order: 20,
      shows: (item) => isRunOrGraph(item) && graphOf(item) !== undefined,
      component: lazy(() => import("./edge-table.tsx")),
    },
  ],
  panels: [
    {
      id: "inspect",
      label: "Inspect",
      order: 20,
      shows: (item) => isRunOrGraph(item) || item?.kind === "dataset",
      component: lazy(() => import("./inspector.tsx")),
    },
  ],
  openers: [
    {
      recognises: (head) => sniffDiscoveryFile(head) === "graph",
      open: async (file) => (await import("./graph-files.ts")).importGraph(file),
    },
  ],
  starters: [{ label: "Draw a graph", icon: PenLine, run: drawGraph }],
  actions: (item) =>
    item.kind === "run" && item.graph ? [{ label: "Edit a copy", icon: PenLine, run: () => editCopy(item) }] : [],
  exports: (item) => [...figureExports(item), ...graphExports(item)],
};
