import type { ReactElement } from "react";
import {
  CartesianGrid,
  ErrorBar,
  ResponsiveContainer,
  Scatter,
  ScatterChart,
  Symbols,
  Tooltip,
  XAxis,
  YAxis,
} from "recharts";
import type { Standing } from "../../engine/lab/report.ts";
import type { Measure } from "../../engine/lab/scores.ts";
import { CHART_STYLE } from "../../ui/curve-chart.tsx";
import { formatNumber } from "../../ui/format.ts";
import styles from "./lab.module.css";
import { MEASURE_TITLES, rangeText, scoreText } from "./wording.ts";

const COLOURS = ["blue", "orange", "green", "purple", "red", "sky", "ink"];
const SHAPES = ["circle", "square", "triangle", "diamond", "cross", "star"] as const;
const colourOf = (learner: number): string => `var(--mark-${COLOURS[learner % COLOURS.length]})`;
const shapeOf = (learner: number): (typeof SHAPES)[number] => SHAPES[learner % SHAPES.length];

export function LearnerKey({ learner, label }: { learner: number; label: string }): ReactElement {
  return (
    <span className={styles.key}>
      <svg width={12} height={12} data-pixel-sized aria-hidden>
        <Symbols cx={6} cy={6} size={56} type={shapeOf(learner)} fill={colourOf(learner)} />
      </svg>
      {label}
    </span>
  );
}

interface IntervalChartProps {
  measure: Measure;
  factorTitle: string;
  labels: readonly string[];
  levels: readonly { level: number; standings: Standing[] }[];
}

/** Each learner's mean and 95% interval at each level, set side by side so that the intervals do not hide each other. */
export function IntervalChart({ measure, factorTitle, labels, levels }: IntervalChartProps): ReactElement {
  const shift = Math.min(0.1, 0.6 / labels.length);
  const series = labels.map((label, learner) =>
    levels
      .map(({ standings }, place) => {
        const standing = standings[learner];
        const { mean, low, high } = standing;
        return {
          x: place + shift * (learner - (labels.length - 1) / 2),
          y: mean,
          error: [mean - low || 0, high - mean || 0],
          text: `${label}: ${scoreText(mean, measure)} (${rangeText(standing, measure)})`,
        };
      })
      .filter(({ y }) => !Number.isNaN(y)),
  );
  const title = MEASURE_TITLES[measure];
  return (
    <figure aria-label={`${title} by ${factorTitle.toLowerCase()}`}>
      <figcaption>
        <strong>{title}</strong> <span className="small muted">{measure === "shd" ? "lower" : "higher"} is better</span>
      </figcaption>
      <ResponsiveContainer width="100%" height={200}>
        <ScatterChart margin={{ top: 10, right: 8, bottom: 0, left: 0 }}>
          <CartesianGrid {...CHART_STYLE.grid} />
          <XAxis
            {...CHART_STYLE.axis}
            dataKey="x"
            type="number"
            height={38}
            domain={[-0.5, levels.length - 0.5]}
            ticks={[...levels.keys()]}
            tickFormatter={(place: number) => formatNumber(levels[place]?.level ?? NaN)}
            label={{ value: factorTitle, position: "insideBottom", fill: "var(--text-muted)", fontSize: 11 }}
          />
          <YAxis
            {...CHART_STYLE.axis}
            dataKey="y"
            type="number"
            width={36}
            domain={[0, measure === "shd" ? "auto" : 1]}
          />
          <Tooltip
            isAnimationActive={false}
            cursor={false}
            content={({ payload }) => <p className={styles.tip}>{payload?.[0]?.payload.text}</p>}
          />
          {series.map((points, learner) => (
            <Scatter
              key={learner}
              data={points}
              line
              shape={shapeOf(learner)}
              fill={colourOf(learner)}
              isAnimationActive={false}
            >
              <ErrorBar dataKey="error" direction="y" width={3} stroke={colourOf(learner)} isAnimationActive={false} />
            </Scatter>
          ))}
        </ScatterChart>
      </ResponsiveContainer>
    </figure>
  );
}
