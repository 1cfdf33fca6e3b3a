import type { ReactElement } from "react";
import { CartesianGrid, Line, LineChart, ReferenceLine, ResponsiveContainer, Tooltip, XAxis, YAxis } from "recharts";
import type { Marginals } from "../../engine/inference/query.ts";
import type { NetworkNode } from "../../engine/network/network.ts";
import { CHART_STYLE } from "../../ui/curve-chart.tsx";
import { formatPercent } from "../../ui/format.ts";
import styles from "./dynamics.module.css";

const COLORS = ["blue", "orange", "green", "purple", "red", "sky", "grey"];
const colorOf = (state: number): string => `var(--mark-${COLORS[state % COLORS.length]})`;

interface MarginalChartProps {
  node: NetworkNode;
  /** Up to the step that is shown. */
  marginals: Marginals[];
  lastStep: number;
  /** The steps with evidence on this node. */
  observed: number[];
}

/** A line per state, and the probabilities at the latest step. */
export function MarginalChart({
  node: { name, states },
  marginals,
  lastStep,
  observed,
}: MarginalChartProps): ReactElement {
  const points = marginals.map((all, step) => ({ step, shares: states.map((state) => all[name][state]) }));
  return (
    <figure className={styles.chart} aria-label={`${name} over time`}>
      <figcaption className="truncate">{name}</figcaption>
      <ResponsiveContainer width="100%" height={110}>
        <LineChart data={points} margin={{ top: 6, right: 10, bottom: 0, left: 0 }}>
          <CartesianGrid {...CHART_STYLE.grid} />
          <XAxis
            {...CHART_STYLE.axis}
            dataKey="step"
            type="number"
            height={20}
            domain={[0, lastStep]}
            allowDecimals={false}
          />
          <YAxis
            {...CHART_STYLE.axis}
            width={42}
            domain={[0, 1]}
            ticks={[0, 0.5, 1]}
            tickFormatter={(share: number) => formatPercent(share)}
          />
          <Tooltip
            {...CHART_STYLE.tooltip}
            formatter={(share) => formatPercent(Number(share), 1)}
            labelFormatter={(step) => `Step ${Number(step)}`}
          />
          {observed.map((step) => (
            <ReferenceLine key={step} x={step} stroke="var(--text-muted)" strokeDasharray="3 3" />
          ))}
          {states.map((state, index) => (
            <Line
              key={state}
              name={state}
              dataKey={({ shares }: (typeof points)[number]) => shares[index]}
              stroke={colorOf(index)}
              strokeWidth={2}
              dot={points.length === 1}
              isAnimationActive={false}
            />
          ))}
        </LineChart>
      </ResponsiveContainer>
      <ul>
        {states.map((state, index) => (
          <li key={state}>
            <i style={{ background: colorOf(index) }} />
            <span className="truncate">{state}</span>{" "}
            <span className="numeric">{formatPercent(points.at(-1)!.shares[index], 1)}</span>
          </li>
        ))}
      </ul>
    </figure>
  );
}
