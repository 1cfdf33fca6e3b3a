import {
  useEffect,
  useLayoutEffect,
  useRef,
  useState,
  type KeyboardEvent,
  type MouseEvent,
  type PointerEvent,
  type ReactElement,
  type ReactNode,
} from "react";
import { thresholdLabels } from "../../../engine/data/prepare/intervals.ts";
import { formatNumber } from "../../../ui/format.ts";
import { classes } from "../../../ui/layout.tsx";
import { roundTo, ticksOf, type Span } from "./axis.ts";
import styles from "./chart.module.css";
import type { ThresholdEditor } from "./use-threshold-editor.ts";

const MARGIN = { top: 22, right: 16, bottom: 26, left: 64 };
/** In pixels: how near a threshold the pointer must be, and how far a drag must go to count. */
const REACH = 7;
const LEAST_DRAG = 3;

/** The area inside the axes, and where a value lies along its axis, in pixels from the top left. */
export interface Frame {
  width: number;
  height: number;
  place: (value: number) => number;
}

interface ThresholdChartProps {
  label: string;
  editor: ThresholdEditor;
  /** The values run up the side, and thresholds lie flat. */
  isUpright?: boolean;
  leftMargin?: number;
  /** What the thresholds cut. It is clipped to the frame. */
  marks: (frame: Frame) => ReactNode;
  /** The labels of the other axis. */
  labels?: (frame: Frame) => ReactNode;
}

type Gesture = { kind: "drag"; from: number; hasMoved: boolean } | { kind: "zoom"; from: number; to: number };

export function ThresholdChart({
  label,
  editor,
  isUpright,
  leftMargin = MARGIN.left,
  marks,
  labels,
}: ThresholdChartProps): ReactElement {
  const { thresholds, selected, span, isEditable } = editor;
  const box = useRef<HTMLDivElement>(null);
  const [size, setSize] = useState({ width: 0, height: 0 });
  const [gesture, setGesture] = useState<Gesture>();
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) =>
      setSize({ width: contentRect.width, height: contentRect.height }),
    );
    observer.observe(box.current!);
    return () => observer.disconnect();
  }, []);
  // The keyboard stays with a threshold that passes another.
  useEffect(() => {
    if (box.current?.contains(document.activeElement))
      box.current.querySelector<SVGElement>("[aria-current=true]")?.focus();
  }, [selected]);

  const width = Math.max(size.width - leftMargin - MARGIN.right, 1);
  const height = Math.max(size.height - MARGIN.top - MARGIN.bottom, 1);
  const length = isUpright ? height : width;
  const perPixel = (span[1] - span[0]) / length;
  const frame: Frame = { width, height, place: (value) => (isUpright ? span[1] - value : value - span[0]) / perPixel };
  const valueAt = (pixel: number): number =>
    roundTo(isUpright ? span[1] - pixel * perPixel : span[0] + pixel * perPixel, perPixel);
  const across = (pixel: number): Record<string, number> =>
    isUpright ? { x1: 0, x2: width, y1: pixel, y2: pixel } : { x1: pixel, x2: pixel, y1: 0, y2: height };

  function pixelOf(event: MouseEvent): number {
    const { left, top } = box.current!.getBoundingClientRect();
    return Math.min(
      Math.max(isUpright ? event.clientY - top - MARGIN.top : event.clientX - left - leftMargin, 0),
      length,
    );
  }

  function thresholdAt(pixel: number): number {
    const distances = thresholds.map((threshold) => Math.abs(frame.place(threshold) - pixel));
    return isEditable ? distances.indexOf(Math.min(...distances, REACH)) : -1;
  }

  function press(event: PointerEvent): void {
    if (event.button !== 0) return;
    const from = pixelOf(event);
    if (event.ctrlKey || event.metaKey) setGesture({ kind: "zoom", from, to: from });
    else if (thresholdAt(from) < 0) return;
    else {
      editor.select(thresholdAt(from));
      setGesture({ kind: "drag", from, hasMoved: false });
    }
    event.currentTarget.setPointerCapture(event.pointerId);
  }

  function follow(event: PointerEvent, isFinal: boolean): void {
    if (!gesture) return;
    const to = pixelOf(event);
    const hasMoved = Math.abs(to - gesture.from) >= LEAST_DRAG || (gesture.kind === "drag" && gesture.hasMoved);
    setGesture(isFinal ? undefined : gesture.kind === "zoom" ? { ...gesture, to } : { ...gesture, hasMoved });
    if (hasMoved && gesture.kind === "drag") editor.move(selected, valueAt(to), isFinal);
    const ends: Span = [Math.min(valueAt(gesture.from), valueAt(to)), Math.max(valueAt(gesture.from), valueAt(to))];
    if (hasMoved && isFinal && gesture.kind === "zoom" && ends[1] > ends[0]) editor.zoomTo(ends);
  }

  function addOrRemove(event: MouseEvent): void {
    event.preventDefault();
    // On a Mac, Ctrl+click asks for the context menu too.
    if (!isEditable || event.ctrlKey) return;
    const index = thresholdAt(pixelOf(event));
    if (index >= 0) editor.remove(index);
    else editor.add(valueAt(pixelOf(event)));
  }

  function handleKey(event: KeyboardEvent, index: number): void {
    const step = (span[1] - span[0]) * (event.shiftKey ? 0.1 : 0.01);
    const nudge = (sign: number) => (): void =>
      editor.move(index, roundTo(thresholds[index] + sign * step, step), true);
    const remove = (): void => editor.remove(index);
    const actions: Record<string, (() => void) | undefined> = {
      ArrowRight: nudge(1),
      ArrowUp: nudge(1),
      ArrowLeft: nudge(-1),
      ArrowDown: nudge(-1),
      Delete: remove,
      Backspace: remove,
      Insert: () => editor.add(),
      "+": () => editor.zoomBy(0.5),
      "-": () => editor.zoomBy(2),
      "0": () => editor.zoomTo(),
    };
    if (!actions[event.key] || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    actions[event.key]?.();
  }

  const texts = thresholdLabels(thresholds);
  const tickDigits = Math.min(
    Math.max(Math.ceil(Math.log10(Math.max(-span[0], span[1]) / (span[1] - span[0]))) + 3, 4),
    15,
  );
  return (
    <div ref={box} className={styles.chart}>
      <svg
        role="group"
        aria-label={label}
        onPointerDown={press}
        onPointerMove={(event) => follow(event, false)}
        onPointerUp={(event) => follow(event, true)}
        onPointerCancel={(event) => follow(event, true)}
        onContextMenu={addOrRemove}
        onDoubleClick={(event) => (event.ctrlKey || event.metaKey) && editor.zoomTo()}
      >
        <g transform={`translate(${leftMargin} ${MARGIN.top})`}>
          {ticksOf(span, Math.max(length / (isUpright ? 48 : 90), 2)).map((tick) => (
            <g key={tick}>
              <line className={styles.grid} {...across(frame.place(tick))} />
              <text
                {...(isUpright
                  ? { x: -8, y: frame.place(tick), dy: "0.35em", textAnchor: "end" }
                  : { x: frame.place(tick), y: height + 17, textAnchor: "middle" })}
              >
                {formatNumber(tick, tickDigits)}
              </text>
            </g>
          ))}
          {labels?.(frame)}
          <svg width={width} height={height}>
            {marks(frame)}
          </svg>
          <rect className={styles.border} width={width} height={height} />
          {gesture?.kind === "zoom" && (
            <line
              className={styles.band}
              strokeWidth={Math.abs(gesture.to - gesture.from)}
              {...across((gesture.from + gesture.to) / 2)}
            />
          )}
          {thresholds.map((threshold, index) => {
            const pixel = frame.place(threshold);
            if (pixel < -0.5 || pixel > length + 0.5) return null;
            const isSelected = isEditable && index === selected;
            const isCrowded = Math.abs(frame.place(thresholds[index - 1] ?? Infinity) - pixel) < (isUpright ? 14 : 46);
            return (
              <g
                key={index}
                className={classes(
                  styles.threshold,
                  isSelected && styles.selected,
                  isEditable && (isUpright ? styles.flat : styles.standing),
                )}
                {...(isEditable && {
                  role: "slider",
                  tabIndex: 0,
                  "aria-label": `Threshold ${index + 1} on the chart`,
                  "aria-current": isSelected,
                  "aria-orientation": isUpright ? "vertical" : "horizontal",
                  "aria-valuenow": threshold,
                  "aria-valuemin": span[0],
                  "aria-valuemax": span[1],
                  onFocus: () => gesture ?? editor.select(index),
                  onKeyDown: (event: KeyboardEvent) => handleKey(event, index),
                })}
              >
                <line className={styles.grip} strokeWidth={2 * REACH} {...across(pixel)} />
                <line {...across(pixel)} />
                {isEditable && <circle r={4.5} cx={isUpright ? width : pixel} cy={isUpright ? pixel : height} />}
                {(isSelected || !isCrowded) && (
                  <text {...(isUpright ? { x: 6, y: pixel - 5 } : { x: pixel, y: -7, textAnchor: "middle" })}>
                    {texts[index]}
                  </text>
                )}
              </g>
            );
          })}
        </g>
      </svg>
    </div>
  );
}
