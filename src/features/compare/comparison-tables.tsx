import { useMemo, type ReactElement } from "react";
import type { ComparedPair } from "../../engine/graph/comparison.ts";
import { pairKey, symbolOf } from "../../engine/graph/graph.ts";
import type { ComparedGraph } from "../../project/records/comparison.ts";
import { Section } from "../../ui/layout.tsx";
import { Table, type TableColumn } from "../../ui/table.tsx";
import { select, useCanvas } from "../canvas/canvas-store.ts";
import { MEASURES, type Verdict } from "./judging.ts";

const ACCURACY_COLUMNS: TableColumn<Verdict>[] = [
  { title: "Graph", value: ({ number, name }) => `${number}: ${name}` },
  ...MEASURES.map(({ title, isShare, of }) => ({
    title,
    numeric: true,
    value: of,
    render: isShare ? (verdict: Verdict) => of(verdict)?.toFixed(2) ?? "–" : undefined,
  })),
];

export function AccuracyTable({ verdicts, truthName }: { verdicts: Verdict[]; truthName: string }): ReactElement {
  return (
    <Section title={`Accuracy against ${truthName}`}>
      <Table label="Accuracy" columns={ACCURACY_COLUMNS} rows={verdicts} />
      <p className="small muted">
        TP, FP and FN count the pairs joined rightly, joined wrongly and missed. SHD counts the pairs that differ in any
        way; lower is better.
      </p>
    </Section>
  );
}

export function PairTable({ graphs, pairs }: { graphs: ComparedGraph[]; pairs: ComparedPair[] }): ReactElement {
  const selection = useCanvas((state) => state.selection);
  const selectedKey = selection?.kind === "edge" ? pairKey(selection.edge.from, selection.edge.to) : undefined;
  const columns = useMemo(
    (): TableColumn<ComparedPair>[] => [
      { title: "Edges", value: ({ from, to }) => `${from}, ${to}` },
      { title: "In All", value: ({ inAll }) => (inAll ? "Yes" : "No") },
      { title: "Same End Point", value: ({ sameEndPoints }) => (sameEndPoints ? "Yes" : "No") },
      ...graphs.map(({ name }, index): TableColumn<ComparedPair> => {
        const value = ({ edges }: ComparedPair): string => edges[index].map(symbolOf).join(" ");
        return {
          title: `${index + 1}: ${name}`,
          value,
          render: (pair) => (value(pair) ? <code>{value(pair)}</code> : <span className="muted">none</span>),
        };
      }),
    ],
    [graphs],
  );
  return (
    <Section title="Edges in any graph">
      {pairs.length === 0 ? (
        <p className="muted">None of these graphs has an edge.</p>
      ) : (
        <Table
          label="Compared edges"
          columns={columns}
          rows={pairs}
          isSelected={({ from, to }) => pairKey(from, to) === selectedKey}
          onSelect={({ edges }) => select({ kind: "edge", edge: edges.flat()[0] })}
        />
      )}
    </Section>
  );
}
