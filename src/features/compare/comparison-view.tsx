import { GitCompareArrows } from "lucide-react";
import { useMemo, useState, type ReactElement } from "react";
import { compareGraphs } from "../../engine/graph/comparison.ts";
import { countOf } from "../../engine/wording.ts";
import type { ComparisonRecord } from "../../project/records/comparison.ts";
import { useOpenItem } from "../../project/store.ts";
import { EmptyState } from "../../ui/feedback.tsx";
import { Select } from "../../ui/fields.tsx";
import { Stack } from "../../ui/layout.tsx";
import { GraphCanvas } from "../canvas/graph-canvas.tsx";
import { placingOf } from "../canvas/placing.ts";
import styles from "./compare.module.css";
import { AccuracyTable, PairTable } from "./comparison-tables.tsx";
import { judge } from "./judging.ts";
import { agreementOverlay, errorOverlay } from "./overlay.ts";

const AGREEMENT = "agreement";

function Comparison({ record }: { record: ComparisonRecord }): ReactElement {
  const { graphs, truth, isTruthLiteral } = record;
  const pairs = useMemo(() => compareGraphs(graphs.map(({ graph }) => graph)), [graphs]);
  const verdicts = useMemo(() => judge({ graphs, truth, isTruthLiteral }), [graphs, truth, isTruthLiteral]);
  const [wanted, setWanted] = useState(AGREEMENT);
  const views = [
    ...(graphs.length > 1 ? [{ value: AGREEMENT, label: "Where the graphs agree" }] : []),
    ...verdicts.map(({ number, name }) => ({
      value: graphs[number - 1].itemId,
      label: `Errors of ${number}: ${name}`,
    })),
  ];
  const view = views.find(({ value }) => value === wanted)?.value ?? views[0]?.value;
  const judged = graphs.findIndex(({ itemId }) => itemId === view);
  const verdict = judged === -1 ? undefined : verdicts[judged];
  const overlay = useMemo(
    () => (verdict ? errorOverlay(verdict) : agreementOverlay(graphs, pairs)),
    [verdict, graphs, pairs],
  );
  const status = verdict
    ? `${countOf(verdict.shd, "pair differs", "pairs differ")} from the truth`
    : `${countOf(pairs.length, "pair")} joined: ${pairs.filter(({ inAll }) => inAll).length} in all, ${pairs.filter(({ sameEndPoints }) => sameEndPoints).length} with the same marks`;
  return (
    <div className={styles.split}>
      <GraphCanvas
        {...overlay}
        {...placingOf(record)}
        status={status}
        toolbar={
          views.length > 1 && (
            <Select label="Show" selfEvident inline value={view} options={views} onChange={setWanted} />
          )
        }
      />
      <div className={styles.tables}>
        <Stack gap={4}>
          {truth && <AccuracyTable verdicts={verdicts} truthName={truth.name} />}
          {graphs.length > 1 && <PairTable graphs={graphs} pairs={pairs} />}
          {!truth && graphs.length === 1 && <p className="muted">Choose a second graph, or a truth, under Graphs.</p>}
        </Stack>
      </div>
    </div>
  );
}

export default function ComparisonView(): ReactElement | null {
  const item = useOpenItem();
  if (item?.kind !== "comparison") return null;
  if (item.graphs.length > 0) return <Comparison record={item} />;
  return (
    <EmptyState icon={GitCompareArrows} title="Nothing is compared">
      Tick the graphs to compare under Graphs.
    </EmptyState>
  );
}
