import { useMemo, type ReactElement } from "react";
import { edgeKey, forwards, kindOf, symbolOf, type Edge } from "../../engine/graph/graph.ts";
import type { GraphRecord } from "../../project/records/graph.ts";
import type { RunRecord } from "../../project/records/run.ts";
import { useOpenItem } from "../../project/store.ts";
import { Notice } from "../../ui/feedback.tsx";
import { Table, type TableColumn } from "../../ui/table.tsx";
import { useCanvas } from "../canvas/canvas-store.ts";
import { Swatch } from "../canvas/legend.tsx";
import { arbitraryArcsOf, supportLookup } from "../runs/results.ts";
import { explainEdge } from "./explain.ts";
import styles from "./graphs.module.css";
import { inspect } from "./selection.ts";

const twoDecimals = (value: number | undefined): string => value?.toFixed(2) ?? "–";

function columnsFor(item: RunRecord | GraphRecord): TableColumn<Edge>[] {
  const kind = kindOf(item.graph!);
  const supportOf = supportLookup(item);
  const arbitrary = arbitraryArcsOf(item);
  const columns: TableColumn<Edge>[] = [
    { title: "From", value: (edge) => edge.from },
    {
      title: "Edge",
      value: symbolOf,
      render: (edge) => (
        <span role="img" aria-label={symbolOf(edge)}>
          <Swatch marks={[edge.fromMark, edge.toMark]} line={arbitrary.has(edgeKey(edge)) ? "dashed" : "solid"} />
        </span>
      ),
    },
    { title: "To", value: (edge) => edge.to },
    { title: "Meaning", value: (edge) => explainEdge(edge, kind, arbitrary.has(edgeKey(edge))).headline },
  ];
  if (item.graph!.edges.some((edge) => edge.strength !== undefined)) {
    columns.push({
      title: "Strength",
      numeric: true,
      value: (edge) => edge.strength,
      render: (edge) => twoDecimals(edge.strength),
    });
  }
  if (supportOf) {
    columns.push({
      title: "Direction",
      numeric: true,
      value: (edge) => supportOf(edge)?.direction,
      render: (edge) => twoDecimals(supportOf(edge)?.direction),
    });
  }
  return columns;
}

function Edges({ item }: { item: RunRecord | GraphRecord }): ReactElement {
  const rows = useMemo(() => item.graph!.edges.map(forwards), [item]);
  const columns = useMemo(() => columnsFor(item), [item]);
  const chosen = useCanvas(({ selection }) => (selection?.kind === "edge" ? edgeKey(selection.edge) : undefined));
  return (
    <div className={styles.edges}>
      {rows.length === 0 ? (
        <Notice>This graph has no edges.</Notice>
      ) : (
        <Table
          label="Edges"
          columns={columns}
          rows={rows}
          isSelected={(edge) => edgeKey(edge) === chosen}
          onSelect={(edge) => inspect({ kind: "edge", edge })}
        />
      )}
    </div>
  );
}

export default function EdgeTable(): ReactElement | null {
  const item = useOpenItem();
  return (item?.kind === "run" || item?.kind === "graph") && item.graph ? <Edges item={item} /> : null;
}
