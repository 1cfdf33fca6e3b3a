import type { ReactElement } from "react";
import {
  Bar,
  BarChart,
  CartesianGrid,
  Line,
  LineChart,
  ReferenceLine,
  ResponsiveContainer,
  Tooltip,
  XAxis,
  YAxis,
} from "recharts";
import type { Sensitivity } from "../../../engine/causal/estimation/checks.ts";
import type { EffectSpread } from "../../../engine/causal/estimation/spread.ts";
import { CHART_STYLE } from "../../../ui/curve-chart.tsx";
import { formatNumber, formatPercent } from "../../../ui/format.ts";

const MARGIN = { top: 14, right: 14, bottom: 0, left: 0 };
const BINS = 21;

type Format = (value: number) => string;

export function SensitivityPlot({ sensitivity, format }: { sensitivity: Sensitivity; format: Format }): ReactElement {
  const { measure, curve, benchmark } = sensitivity;
  const strengthText: Format = (value) =>
    measure === "e-value" ? `×${formatNumber(value, 3)}` : `${formatNumber(100 * value, 2)}%`;
  return (
    <figure aria-label="Sensitivity to a hidden confounder">
      <figcaption className="small muted">The effect that is left, by the strength of a hidden confounder</figcaption>
      <ResponsiveContainer width="100%" height={130}>
        <LineChart data={curve} margin={MARGIN}>
          <CartesianGrid {...CHART_STYLE.grid} />
          <XAxis
            {...CHART_STYLE.axis}
            dataKey="strength"
            type="number"
            height={20}
            domain={["dataMin", "dataMax"]}
            tickFormatter={strengthText}
          />
          <YAxis {...CHART_STYLE.axis} width={44} tickCount={4} domain={["auto", "auto"]} tickFormatter={format} />
          <Tooltip
            {...CHART_STYLE.tooltip}
            formatter={(value) => format(Number(value))}
            labelFormatter={(value) => strengthText(Number(value))}
          />
          <ReferenceLine y={0} stroke="var(--text-muted)" />
          {benchmark && (
            <ReferenceLine
              x={benchmark.strength}
              stroke="var(--mark-orange)"
              strokeDasharray="4 3"
              label={{ value: benchmark.name, position: "top", ...CHART_STYLE.axis.tick }}
            />
          )}
          <Line
            name="Effect"
            dataKey="effect"
            stroke="var(--mark-blue)"
            strokeWidth={2}
            dot={false}
            isAnimationActive={false}
          />
        </LineChart>
      </ResponsiveContainer>
    </figure>
  );
}

export function SpreadPlot({
  estimates,
  title,
  format,
}: Pick<EffectSpread, "estimates"> & { title: string; format: Format }): ReactElement {
  const [low, high] = [Math.min(0, estimates[0].estimate), Math.max(0, estimates.at(-1)!.estimate)];
  // Bins are centred on multiples of the step, so that "no effect" has a bar of its own.
  const step = (high - low) / (BINS - 1) || 1;
  const first = Math.round(low / step);
  const bins = Array.from({ length: Math.round(high / step) - first + 1 }, (_, bin) => ({
    effect: (first + bin) * step,
    share: 0,
  }));
  for (const { estimate, share } of estimates) bins[Math.round(estimate / step) - first].share += share;
  return (
    <figure aria-label="Share of graphs by effect">
      <figcaption className="small muted">{title}</figcaption>
      <ResponsiveContainer width="100%" height={130}>
        <BarChart data={bins} margin={MARGIN} barCategoryGap={1}>
          <CartesianGrid {...CHART_STYLE.grid} />
          <XAxis
            {...CHART_STYLE.axis}
            dataKey="effect"
            height={20}
            interval="preserveStartEnd"
            minTickGap={24}
            tickFormatter={format}
          />
          <YAxis
            {...CHART_STYLE.axis}
            width={44}
            tickCount={3}
            tickFormatter={(share: number) => formatPercent(share)}
          />
          <Tooltip
            {...CHART_STYLE.tooltip}
            cursor={false}
            formatter={(share) => formatPercent(Number(share), 1)}
            labelFormatter={(value) => `About ${format(Number(value))}`}
          />
          <Bar name="Graphs" dataKey="share" fill="var(--mark-blue)" maxBarSize={24} isAnimationActive={false} />
        </BarChart>
      </ResponsiveContainer>
    </figure>
  );
}
