import { useState, type CSSProperties, type ReactElement } from "react";
import { isInStage } from "../../engine/discovery/longitudinal/stages.ts";
import type { RunRecord } from "../../project/records/run.ts";
import { useOpenItem } from "../../project/store.ts";
import { Segmented } from "../../ui/choices.tsx";
import { formatNumber } from "../../ui/format.ts";
import { Row, Spacer } from "../../ui/layout.tsx";
import styles from "./longitudinal.module.css";
import { pathText } from "./reasons.ts";
import { findingsOf, hasTests } from "./runs.ts";
import { useStageChoice } from "./stage-store.ts";

/** Wider matrices have no room for numbers. */
const MOST_WITH_NUMBERS = 10;

/** One strong cause can dwarf the rest, so the shade follows the logarithm, over `decades` powers of ten. */
function shadeOf(value: number, largest: number, decades: number): CSSProperties {
  const depth = Math.log1p(10 ** decades * Math.min(1, Math.abs(value) / largest)) / Math.log1p(10 ** decades);
  const tint = (most: number): string =>
    `color-mix(in srgb, var(--mark-${value > 0 ? "blue" : "orange"}) ${Math.round(most * depth)}%, var(--surface))`;
  // Text in the page's own colour stays legible up to these strengths.
  return { background: `light-dark(${tint(62)}, ${tint(45)})` };
}

function Matrix({ run }: { run: RunRecord }): ReactElement {
  const { stage, showsLinear } = useStageChoice(run.id);
  const { nodes, details, isPreview } = findingsOf(run, showsLinear)!;
  const [measure, setMeasure] = useState<"deltas" | "statistics">("deltas");
  const size = nodes.length;
  const edges = details.candidates.filter((candidate) => isInStage(candidate, stage));
  const kept = new Set(edges.map(({ from, to }) => from * size + to));
  const values = details[measure];
  const largest =
    values.reduce((most, value) => (Number.isFinite(value) ? Math.max(most, Math.abs(value)) : most), 0) || 1;
  // The weakest edge is to stand out, and whatever is well below it to fade.
  const weakest = edges.reduce((least, { from, to }) => Math.min(least, values[from * size + to] || least), largest);
  const decades = Math.min(5, Math.log10(largest / Math.abs(weakest)));
  const hasNumbers = size <= MOST_WITH_NUMBERS;

  function cell(from: number, to: number): ReactElement {
    const pair = from * size + to;
    if (Number.isNaN(details.statistics[pair])) return <td key={to} className={styles.untested} title="Not tested" />;
    const [delta, statistic, p] = [details.deltas, details.statistics, details.p].map((matrix) =>
      formatNumber(matrix[pair], 3),
    );
    const title = `${pathText(nodes, [from, to])}: ΔMSE ${delta}, ${details.test} ${statistic}, p ${p}`;
    return (
      <td
        key={to}
        title={title}
        data-kept={kept.has(pair) || undefined}
        style={shadeOf(values[pair], largest, decades)}
      >
        <span className={hasNumbers ? undefined : "visually-hidden"}>{formatNumber(values[pair], 2)}</span>
      </td>
    );
  }

  const measures = [
    { value: "deltas", label: "ΔMSE" },
    { value: "statistics", label: `${details.test} statistic` },
  ] as const;
  return (
    <div className={styles.frame}>
      <Row className={styles.toolbar}>
        <Segmented label="Measure" value={measure} options={measures} onChange={setMeasure} />
        <Spacer />
        <span className={styles.scale}>
          {formatNumber(-largest, 2)}
          {[-1, -0.4, -0.1, 0, 0.1, 0.4, 1].map((share) => (
            <i key={share} style={shadeOf(share, 1, decades)} />
          ))}
          {formatNumber(largest, 2)}
        </span>
      </Row>
      <div className={styles.scroller} tabIndex={0}>
        <table className={styles.heatMap} data-wide={!hasNumbers || undefined} aria-label="Heat map of every pair">
          <thead>
            <tr>
              <td className="muted small">hidden ↓ forecast →</td>
              {nodes.map((name) => (
                <th key={name} scope="col" title={name}>
                  <span>{name}</span>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {nodes.map((name, from) => (
              <tr key={name}>
                <th scope="row" title={name}>
                  <span>{name}</span>
                </th>
                {nodes.map((_, to) => cell(from, to))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <p className={styles.footer}>
        {isPreview && "The linear test. "}How much worse each column is forecast when the row is hidden, in standardised
        units and shaded on a log scale. Outlined: the edges of S{stage}. Hatched: not tested.
      </p>
    </div>
  );
}

export default function HeatMap(): ReactElement | null {
  const item = useOpenItem();
  return hasTests(item) ? <Matrix run={item} /> : null;
}
