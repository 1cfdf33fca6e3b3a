import { useState } from "react";
import { countBelow } from "../../../engine/data/prepare/intervals.ts";
import { MOST_INTERVALS } from "../../../engine/data/prepare/recipe.ts";
import { roundTo, zoomed, type Span } from "./axis.ts";

export interface ThresholdEditor {
  /** With the one being dragged where the pointer has it. */
  thresholds: readonly number[];
  /** −1 when there is none. */
  selected: number;
  isEditable: boolean;
  /** The part of the axis in view. */
  span: Span;
  isZoomed: boolean;
  select: (index: number) => void;
  /** Without `value`, in the middle of the widest interval in view. */
  add: (value?: number) => void;
  remove: (index: number) => void;
  /** A threshold may pass the others, but not land on one. Until `isFinal`, the move is only shown. */
  move: (index: number, value: number, isFinal: boolean) => void;
  zoomTo: (span?: Span) => void;
  zoomBy: (factor: number) => void;
}

/** The selection, zoom and edits that the chart, its buttons and its fields share. Read-only without `onChange`. */
export function useThresholdEditor(
  stored: readonly number[],
  whole: Span,
  onChange?: (thresholds: number[]) => void,
): ThresholdEditor {
  const [dragged, setDragged] = useState<readonly number[]>();
  const [wanted, setWanted] = useState(0);
  const [zoom, zoomTo] = useState<Span>();
  const thresholds = dragged ?? stored;
  const selected = Math.min(wanted, thresholds.length - 1);
  const span = zoom ?? whole;
  const isInView = (value: number): boolean => value >= span[0] && value <= span[1];

  function place(others: readonly number[], value: number, isFinal: boolean): void {
    setDragged(isFinal ? undefined : dragged);
    if (others.includes(value) || !Number.isFinite(value)) return;
    const index = countBelow(others, value);
    setWanted(index);
    if (isFinal) onChange?.(others.toSpliced(index, 0, value));
    else setDragged(others.toSpliced(index, 0, value));
    if (!isInView(value)) zoomTo(zoom && zoomed(zoom, 1, value, whole));
  }

  function middleOfWidest(): number {
    const edges = [span[0], ...stored.filter(isInView), span[1]];
    const widths = edges.slice(1).map((edge, index) => edge - edges[index]);
    const widest = widths.indexOf(Math.max(...widths));
    return roundTo(edges[widest] + widths[widest] / 2, widths[widest] / 10);
  }

  return {
    thresholds,
    selected,
    isEditable: onChange !== undefined,
    span,
    isZoomed: zoom !== undefined,
    select(index) {
      setWanted(index);
      if (zoom && !isInView(thresholds[index])) zoomTo(zoomed(zoom, 1, thresholds[index], whole));
    },
    add(value = middleOfWidest()) {
      if (stored.length < MOST_INTERVALS - 1) place(stored, value, true);
    },
    remove: (index) => onChange?.(stored.toSpliced(index, 1)),
    move: (index, value, isFinal) => place(thresholds.toSpliced(index, 1), value, isFinal),
    zoomTo,
    zoomBy: (factor) =>
      zoomTo(
        zoomed(
          span,
          factor,
          onChange && isInView(thresholds[selected]) ? thresholds[selected] : (span[0] + span[1]) / 2,
          whole,
        ),
      ),
  };
}
