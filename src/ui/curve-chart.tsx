import type { ReactElement } from "react";
import { CartesianGrid, Line, LineChart, ResponsiveContainer, Tooltip, XAxis, YAxis } from "recharts";
import { formatNumber } from "./format.ts";

/** Spread onto Recharts parts, so that every chart looks alike in both themes. */
export const CHART_STYLE = {
  axis: { stroke: "var(--border-strong)", tick: { fill: "var(--text-muted)", fontSize: 11 }, tickLine: false },
  grid: { stroke: "var(--border)", vertical: false },
  tooltip: {
    isAnimationActive: false,
    contentStyle: {
      background: "var(--surface-raised)",
      border: "1px solid var(--border)",
      borderRadius: 6,
      fontSize: 12,
    },
  },
} as const;

const MOST_POINTS = 200;

interface Point {
  step: number;
  value: number;
  /** The points of several series are drawn as their mean. */
  series?: number;
}

interface CurveChartProps {
  title: string;
  points: readonly Point[];
  height?: number;
}

function meansByStep(points: readonly Point[]): Point[] {
  const totals = new Map<number, { sum: number; count: number }>();
  for (const { step, value } of points) {
    const { sum = 0, count = 0 } = totals.get(step) ?? {};
    totals.set(step, { sum: sum + value, count: count + 1 });
  }
  return [...totals].sort(([a], [b]) => a - b).map(([step, { sum, count }]) => ({ step, value: sum / count }));
}

/** A score, loss or convergence curve against its step. */
export default function CurveChart({ title, points: given, height = 120 }: CurveChartProps): ReactElement {
  const points = given[0]?.series === undefined ? given : meansByStep(given);
  const stride = Math.ceil(points.length / MOST_POINTS);
  const shown = points.filter((_, index) => index % stride === 0 || index === points.length - 1);
  // Rounded ticks would run below zero, where a loss cannot go.
  const values = shown.map(({ value }) => value);
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const startsAtZero = low > -1e-9 && low < high / 2;
  // With fixed ticks and `interval` 0, Recharts does not measure each label in the page, which is slow.
  const [first, last] = [shown[0]?.step ?? 0, shown.at(-1)?.step ?? 0];
  const stepTicks = [...new Set([0, 0.5, 1].map((share) => Math.round(first + share * (last - first))))];
  return (
    <figure aria-label={`${title} curve`}>
      <figcaption className="small muted">{title}</figcaption>
      <ResponsiveContainer width="100%" height={height}>
        <LineChart data={shown} margin={{ top: 6, right: 20, bottom: 0, left: 0 }}>
          <CartesianGrid {...CHART_STYLE.grid} syncWithTicks />
          <XAxis
            {...CHART_STYLE.axis}
            dataKey="step"
            type="number"
            height={20}
            domain={["dataMin", "dataMax"]}
            allowDecimals={false}
            ticks={stepTicks}
            interval={0}
          />
          <YAxis
            {...CHART_STYLE.axis}
            width={72}
            tickCount={3}
            interval={0}
            domain={[startsAtZero ? 0 : "auto", "auto"]}
            allowDataOverflow={startsAtZero}
            tickFormatter={(value: number) => formatNumber(value, 5)}
          />
          <Tooltip
            {...CHART_STYLE.tooltip}
            formatter={(value) => formatNumber(Number(value), 7)}
            labelFormatter={(step) => `Step ${Number(step)}`}
          />
          <Line
            name={title}
            dataKey="value"
            stroke="var(--accent)"
            strokeWidth={2}
            dot={shown.length === 1}
            isAnimationActive={false}
          />
        </LineChart>
      </ResponsiveContainer>
    </figure>
  );
}
