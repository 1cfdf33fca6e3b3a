import { useMemo, type ReactElement, type ReactNode } from "react";
import { densityCurve } from "../../../engine/data/prepare/discretize/density.ts";
import { sliceOf, totalOf, weightUpTo, type Sample } from "../../../engine/data/prepare/discretize/sample.ts";
import { countBelow, countUpTo } from "../../../engine/data/prepare/intervals.ts";
import { formatPercent } from "../../../ui/format.ts";
import { ticksOf } from "./axis.ts";
import styles from "./chart.module.css";
import { ThresholdChart, type Frame } from "./threshold-chart.tsx";
import type { ThresholdEditor } from "./use-threshold-editor.ts";

interface ChartProps {
  name: string;
  sample: Sample;
  editor: ThresholdEditor;
}

/** The values run up the side, and the share of the data at or below each runs across. */
export function CumulativeChart({ name, sample, editor }: ChartProps): ReactElement {
  const [low, high] = editor.span;
  const shareUpTo = (value: number): number => weightUpTo(sample, value) / totalOf(sample);
  const [first, last] = shareUpTo(high) > shareUpTo(low) ? [shareUpTo(low), shareUpTo(high)] : [0, 1];
  const across = (share: number, { width }: Frame): number => (width * (share - first)) / (last - first);

  function marks(frame: Frame): ReactNode {
    const { width, height } = frame;
    const points = Array.from(
      { length: Math.ceil(height) + 1 },
      (_, pixel) => `${across(shareUpTo(high - (pixel * (high - low)) / height), frame).toFixed(1)},${pixel}`,
    ).join(" ");
    return (
      <>
        <polygon className={styles.area} points={`${points} ${width},${height}`} />
        <polyline className={styles.curve} points={points} />
      </>
    );
  }

  function labels(frame: Frame): ReactNode {
    const decimals = Math.min(Math.max(Math.ceil(-Math.log10((last - first) * 10)), 0), 6);
    return ticksOf([first, last], 5).map((share) => (
      <text key={share} x={across(share, frame)} y={frame.height + 17} textAnchor="middle">
        {formatPercent(share, decimals)}
      </text>
    ));
  }
  return (
    <ThresholdChart
      label={`Cumulative distribution of ${name}`}
      editor={editor}
      isUpright
      marks={marks}
      labels={labels}
    />
  );
}

export function DensityChart({ name, sample, editor }: ChartProps): ReactElement {
  const [low, high] = editor.span;
  // Estimated from the values in and around the view, so that zooming in brings out detail.
  const curve = useMemo(() => {
    const near = sliceOf(
      sample,
      countBelow(sample.values, low - (high - low) / 2),
      countUpTo(sample.values, high + (high - low) / 2),
    );
    return sample.values.length > 1 ? densityCurve(near.values.length > 1 ? near : sample) : undefined;
  }, [sample, low, high]);

  function marks({ place, height }: Frame): ReactNode {
    if (!curve) return null;
    const all = Array.from(curve.heights, (density, point) => ({ value: curve.start + point * curve.step, density }));
    const shown = all.filter(({ value }) => value >= low - curve.step && value <= high + curve.step);
    const peak = Math.max(...shown.map(({ density }) => density));
    if (!(peak > 0)) return null;
    const points = shown
      .map(({ value, density }) => `${place(value).toFixed(1)},${(height * (1 - (0.94 * density) / peak)).toFixed(1)}`)
      .join(" ");
    return (
      <>
        <polygon
          className={styles.area}
          points={`${place(shown[0].value)},${height} ${points} ${place(shown[shown.length - 1].value)},${height}`}
        />
        <polyline className={styles.curve} points={points} />
      </>
    );
  }
  return <ThresholdChart label={`Density of ${name}`} editor={editor} leftMargin={16} marks={marks} />;
}
