import { useEffect } from "react";
import { create } from "zustand";
import type { Edge } from "../../engine/graph/graph.ts";
import type { Box } from "./routing.ts";
import type { Decoration, Scene } from "./scene.ts";

export type Selection = ({ kind: "node"; name: string } | { kind: "edge"; edge: Edge }) & {
  /** What was clicked, when the canvas shows another form of the item's graph. */
  drawn?: Selection;
};

/** The drawing as it stands, for export. */
export interface Figure {
  scene: Scene;
  boxes: Map<string, Box>;
}

export interface Located {
  /** In the window's coordinates. */
  box: DOMRect;
  click: () => void;
}

export interface NodePicker {
  /** Shown over the canvas, such as "Click the treatment". */
  prompt: string;
  onPick: (name: string) => void;
}

/** What the canvas shares with the panels beside it. One canvas is on screen at a time. */
interface CanvasState {
  selection?: Selection;
  decoration?: Decoration;
  picker?: NodePicker;
  /** Present while a canvas is on screen. */
  figure?: () => Figure;
  /** Finds a node, or the edge between two, on the canvas that is on screen. */
  locate?: (name: string, other?: string) => Located | undefined;
}

export const useCanvas = create<CanvasState>(() => ({}));

export function select(selection: Selection | undefined): void {
  useCanvas.setState({ selection });
}

function useLent<Key extends "decoration" | "picker">(key: Key, value: CanvasState[Key]): void {
  useEffect(() => {
    if (!value) return undefined;
    useCanvas.setState({ [key]: value });
    return () => useCanvas.setState((state) => (state[key] === value ? { [key]: undefined } : state));
  }, [key, value]);
}

/** Lets a panel colour the canvas while it is mounted. Pass a memoised value. */
export function useCanvasDecoration(decoration: Decoration | undefined): void {
  useLent("decoration", decoration);
}

/** Sends clicks on nodes to a panel instead of selecting them. Pass a memoised value. */
export function useNodePicker(picker: NodePicker | undefined): void {
  useLent("picker", picker);
}
