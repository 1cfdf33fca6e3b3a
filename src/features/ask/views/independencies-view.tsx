import type { ReactElement } from "react";
import type { IndependenceReport, TestedIndependence } from "../../../engine/causal/structure/seeing.ts";
import { listOf } from "../../../engine/wording.ts";
import { Badge } from "../../../ui/feedback.tsx";
import { formatNumber } from "../../../ui/format.ts";
import { Table, type TableColumn } from "../../../ui/table.tsx";
import styles from "../ask.module.css";
import type { Choose } from "./choose.ts";
import { SpanChart } from "./span-chart.tsx";

const CLAIM: TableColumn<TestedIndependence> = {
  title: "Claimed to be unrelated",
  value: ({ a, b }) => `${a} ${b}`,
  render: ({ a, b, given }) => (
    <div className={styles.claim}>
      {a} and {b} {given.length > 0 && <div className="muted small">holding {listOf(given, Infinity)} fixed</div>}
    </div>
  ),
};

const P_VALUE: TableColumn<TestedIndependence> = {
  title: "p",
  numeric: true,
  value: ({ pValue }) => pValue,
  render({ pValue, isRejected }) {
    const text = pValue === undefined ? "–" : pValue < 0.001 ? "<0.001" : formatNumber(pValue, 2);
    return isRejected ? <Badge tone="danger">fails, {text}</Badge> : text;
  },
};

const [UNTESTED, TESTED] = [[CLAIM], [CLAIM, P_VALUE]];

export function IndependenciesView({
  report: { statements },
  onChoose,
}: {
  report: IndependenceReport;
  onChoose: Choose;
}): ReactElement | null {
  if (statements.length === 0) return null;
  const countWhere = (verdict: boolean | undefined): number =>
    statements.filter(({ isRejected }) => isRejected === verdict).length;
  const isTested = countWhere(undefined) < statements.length;
  const bars = [
    { label: "Contradicted", bar: countWhere(true), color: "red" },
    { label: "Not contradicted", bar: countWhere(false), color: "blue" },
    { label: "Could not be tested", bar: countWhere(undefined), color: "grey" },
  ] as const;
  return (
    <>
      {isTested && (
        <SpanChart
          title="Claims"
          rows={bars.filter(({ bar }, index) => bar > 0 || index < 2)}
          domain={[0, statements.length]}
          format={formatNumber}
        />
      )}
      <div className={styles.scroller}>
        <Table<TestedIndependence>
          label="Implied independencies"
          columns={isTested ? TESTED : UNTESTED}
          rows={statements}
          onSelect={onChoose && (({ a, b, given }) => onChoose({ treatment: a, outcome: b, held: given }))}
        />
      </div>
    </>
  );
}
