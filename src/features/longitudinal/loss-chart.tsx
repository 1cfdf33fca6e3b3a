import { memo, type ReactElement } from "react";
import {
  Area,
  CartesianGrid,
  ComposedChart,
  Line,
  ReferenceDot,
  ReferenceLine,
  ResponsiveContainer,
  Tooltip,
  XAxis,
  YAxis,
} from "recharts";
import { meanChecks, type Band } from "../../engine/discovery/longitudinal/curves.ts";
import type { Check } from "../../engine/discovery/longitudinal/network/training.ts";
import { CHART_STYLE } from "../../ui/curve-chart.tsx";
import { formatNumber } from "../../ui/format.ts";
import styles from "./longitudinal.module.css";

export interface FoldCurve {
  checks: Check[];
  /** Absent while the fold trains. */
  stoppedAt?: number;
}

interface LossChartProps {
  label: string;
  folds: readonly FoldCurve[];
  isPerFold?: boolean;
  elbow?: number;
}

const LOSSES = [
  { key: "training", name: "Training", color: "var(--mark-blue)", dashes: undefined },
  { key: "validation", name: "Validation", color: "var(--mark-orange)", dashes: "6 3" },
] as const;
const HEIGHT = 230;

const rangeOf = ({ mean, deviation }: Band): number[] => [Math.max(0, mean - deviation), mean + deviation];

export const LossChart = memo(function LossChart({ label, folds, isPerFold, elbow }: LossChartProps): ReactElement {
  const byStep = folds.map(({ checks }) => new Map(checks.map((check) => [check.step, check])));
  const rows = meanChecks(folds.map(({ checks }) => checks));
  type Row = (typeof rows)[number];
  const stops = folds.flatMap(({ stoppedAt }, fold) => byStep[fold].get(stoppedAt ?? NaN) ?? []);
  return (
    <figure aria-label={label}>
      <ResponsiveContainer width="100%" height={HEIGHT}>
        <ComposedChart data={rows} margin={{ top: 16, right: 20, bottom: 0, left: 0 }}>
          <CartesianGrid {...CHART_STYLE.grid} />
          <XAxis
            {...CHART_STYLE.axis}
            dataKey="step"
            type="number"
            height={22}
            domain={[0, "dataMax"]}
            niceTicks="snap125"
            allowDecimals={false}
          />
          <YAxis
            {...CHART_STYLE.axis}
            width={56}
            domain={["auto", "auto"]}
            niceTicks="snap125"
            tickFormatter={(value: number) => formatNumber(value, 3)}
          />
          <Tooltip
            {...CHART_STYLE.tooltip}
            formatter={(value) => formatNumber(Number(value))}
            labelFormatter={(step) =>
              `Step ${Number(step)}, mean of ${rows.find((row) => row.step === step)?.folds} of ${folds.length} folds`
            }
          />
          {LOSSES.map(({ key, color }) =>
            isPerFold ? (
              byStep.map((checks, fold) => (
                <Line
                  key={`${key} ${fold}`}
                  className="fold-curve"
                  dataKey={(row: Row) => checks.get(row.step)?.[key]}
                  stroke={color}
                  strokeOpacity={0.55}
                  dot={false}
                  activeDot={false}
                  tooltipType="none"
                  isAnimationActive={false}
                />
              ))
            ) : (
              <Area
                key={key}
                dataKey={(row: Row) => rangeOf(row[key])}
                fill={color}
                fillOpacity={0.16}
                stroke="none"
                activeDot={false}
                tooltipType="none"
                isAnimationActive={false}
              />
            ),
          )}
          {LOSSES.map(({ key, name, color, dashes }) => (
            <Line
              key={key}
              name={name}
              dataKey={`${key}.mean`}
              stroke={color}
              strokeWidth={isPerFold ? 0 : 2}
              strokeDasharray={dashes}
              dot={rows.length === 1}
              isAnimationActive={false}
            />
          ))}
          {stops.map(({ step, validation }, index) => (
            <ReferenceDot
              key={index}
              x={step}
              y={validation}
              r={3}
              ifOverflow="extendDomain"
              fill="var(--mark-ink)"
              stroke="var(--surface)"
            />
          ))}
          {elbow !== undefined && (
            <ReferenceLine
              x={elbow}
              stroke="var(--mark-ink)"
              label={{ value: "elbow", position: "top", fill: "var(--text)", fontSize: 11 }}
            />
          )}
        </ComposedChart>
      </ResponsiveContainer>
      <figcaption className={styles.key}>
        {LOSSES.map(({ name, color, dashes }) => (
          <span key={name}>
            <i style={{ borderTop: `2px ${dashes && !isPerFold ? "dashed" : "solid"} ${color}` }} />
            {name}
          </span>
        ))}
        {stops.length > 0 && <span>● stopping points: the weights that were tested</span>}
        <span>
          Loss against step{isPerFold ? "" : ", with a band of one standard deviation over the folds still training"}
        </span>
      </figcaption>
    </figure>
  );
});
