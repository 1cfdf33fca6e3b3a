import { useState, type CSSProperties, type ReactElement } from "react";
import { CartesianGrid, Line, LineChart, ReferenceLine, ResponsiveContainer, Tooltip, XAxis, YAxis } from "recharts";
import type { CalibrationBin, TargetFit } from "../../engine/network/evaluate.ts";
import { CHART_STYLE } from "../../ui/curve-chart.tsx";
import { optionsOf, Select } from "../../ui/fields.tsx";
import { formatNumber, formatPercent } from "../../ui/format.ts";
import { Stack } from "../../ui/layout.tsx";
import styles from "./model.module.css";

function ConfusionMatrix({ fit: { states, confusion } }: { fit: TargetFit }): ReactElement {
  return (
    <div className={styles.scroller}>
      <table className={styles.confusion} aria-label="Confusion matrix">
        <thead>
          <tr>
            <th scope="col" rowSpan={2}>
              Actual
            </th>
            <th scope="colgroup" colSpan={states.length}>
              Predicted
            </th>
          </tr>
          <tr>
            {states.map((state) => (
              <th key={state} scope="col">
                {state}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {confusion.map((counts, actual) => {
            const total = counts.reduce((sum, count) => sum + count) || 1;
            return (
              <tr key={actual}>
                <th scope="row">{states[actual]}</th>
                {counts.map((count, predicted) => (
                  <td
                    key={predicted}
                    data-right={predicted === actual}
                    style={{ "--share": count / total } as CSSProperties}
                  >
                    {formatNumber(count)}
                  </td>
                ))}
              </tr>
            );
          })}
        </tbody>
      </table>
    </div>
  );
}

const PERCENT_AXIS = {
  ...CHART_STYLE.axis,
  type: "number" as const,
  domain: [0, 1],
  ticks: [0, 0.25, 0.5, 0.75, 1],
  tickFormatter: (share: number) => formatPercent(share),
};
const AXIS_TITLE = { fill: "var(--text-muted)", fontSize: 11 };

function CalibrationPlot({ bins }: { bins: CalibrationBin[] }): ReactElement {
  const most = Math.max(...bins.map((bin) => bin.cases));
  return (
    <figure aria-label="Calibration plot">
      <ResponsiveContainer width="100%" height={200}>
        <LineChart data={bins} margin={{ top: 10, right: 18, bottom: 0, left: 0 }}>
          <CartesianGrid {...CHART_STYLE.grid} />
          <XAxis
            {...PERCENT_AXIS}
            dataKey="predicted"
            height={36}
            label={{ ...AXIS_TITLE, value: "Predicted", position: "insideBottom" }}
          />
          <YAxis
            {...PERCENT_AXIS}
            width={54}
            label={{ ...AXIS_TITLE, value: "Observed", angle: -90, position: "insideLeft", dy: 24 }}
          />
          <ReferenceLine
            segment={[
              { x: 0, y: 0 },
              { x: 1, y: 1 },
            ]}
            stroke="var(--border-strong)"
            strokeDasharray="4 4"
          />
          <Tooltip
            {...CHART_STYLE.tooltip}
            labelFormatter={(share) => `Predicted ${formatPercent(Number(share), 1)}`}
            formatter={(share, _, { payload }) =>
              `${formatPercent(Number(share), 1)} of ${formatNumber((payload as CalibrationBin).cases)} cases`
            }
          />
          <Line
            name="Observed"
            dataKey="observed"
            stroke="var(--accent)"
            isAnimationActive={false}
            dot={({ cx, cy, index }) => (
              <circle
                key={index}
                cx={cx}
                cy={cy}
                r={2 + 4 * Math.sqrt(bins[index].cases / most)}
                fill="var(--accent)"
              />
            )}
          />
        </LineChart>
      </ResponsiveContainer>
      <figcaption className="small muted">
        On the diagonal, a probability of 30% comes true in 30% of cases. Larger dots hold more cases.
      </figcaption>
    </figure>
  );
}

export function TargetReport({ fit }: { fit: TargetFit }): ReactElement {
  const [chosen, choose] = useState<string>();
  const state = Math.max(0, fit.states.indexOf(chosen!));
  return (
    <Stack>
      <p>
        From the other nodes, the network gets {fit.name} right in <strong>{formatPercent(fit.accuracy, 1)}</strong> of{" "}
        {formatNumber(fit.cases)} cases. Always guessing the commonest state gets{" "}
        {formatPercent(fit.baselineAccuracy, 1)}.
      </p>
      <div className={styles.pair}>
        <ConfusionMatrix fit={fit} />
        <Stack gap={1}>
          <Select
            label="Calibration for"
            hint="Sets the probability given to this state against how often it was the real one."
            inline
            value={fit.states[state]}
            options={optionsOf(fit.states)}
            onChange={choose}
          />
          <CalibrationPlot bins={fit.calibration[state]} />
        </Stack>
      </div>
    </Stack>
  );
}
