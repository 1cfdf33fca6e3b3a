import { Table2 } from "lucide-react";
import type { ReactElement } from "react";
import type { Dataset } from "../../engine/data/dataset.ts";
import { countOf } from "../../engine/wording.ts";
import { useDataset } from "../../project/datasets.ts";
import { useItem, useOpenItem } from "../../project/store.ts";
import { Segmented } from "../../ui/choices.tsx";
import { EmptyState, Loading } from "../../ui/feedback.tsx";
import type { Option } from "../../ui/fields.tsx";
import { formatBytes } from "../../ui/format.ts";
import { Spacer } from "../../ui/layout.tsx";
import { useDataView, type DataMode } from "./data-store.ts";
import { DataTable } from "./data-table.tsx";
import styles from "./data.module.css";
import { Distributions } from "./distributions.tsx";
import { MissingMap } from "./missing-map.tsx";
import { Pairs } from "./pairs.tsx";

const MODES: Option<DataMode>[] = [
  { value: "table", label: "Table" },
  { value: "distributions", label: "Distributions" },
  { value: "pairs", label: "Two variables" },
  { value: "missing", label: "Missing values" },
];
const VIEWS = { table: DataTable, distributions: Distributions, pairs: Pairs, missing: MissingMap };

function DataFacts({ data, fileName }: { data: Dataset; fileName: string }): ReactElement {
  const { rows, variables, isTest, sourceBytes, checksum } = data;
  const testRows = isTest?.reduce((sum, flag) => sum + flag, 0);
  const size = [
    countOf(rows, "row") + (testRows ? ` (${testRows.toLocaleString("en-US")} for testing)` : ""),
    countOf(variables.length, "column"),
    sourceBytes !== undefined && formatBytes(sourceBytes),
  ];
  return (
    <div role="status" aria-label="Data status" className={styles.status}>
      <span>{size.filter(Boolean).join(" · ")}</span>
      <span className="truncate">{fileName}</span>
      <Spacer />
      {checksum && (
        <span title="The checksum of the source file">
          MD5 <code>{checksum}</code>
        </span>
      )}
    </div>
  );
}

export default function DataTab(): ReactElement | null {
  const item = useOpenItem();
  const record = useItem("dataset", item?.kind === "dataset" ? item.id : item?.datasetId);
  const { data, error } = useDataset(record);
  const mode = useDataView((state) => state.mode);
  if (!record) return null;
  if (error)
    return (
      <EmptyState icon={Table2} title="The data set could not be read">
        {error}
      </EmptyState>
    );
  if (!data) return <Loading label="Reading the data…" />;
  const View = data.covariance ? DataTable : VIEWS[mode];
  return (
    <div className={styles.tab}>
      <div className={styles.toolbar}>
        {data.covariance ? (
          <span className="muted">A covariance matrix. It has no rows to chart.</span>
        ) : (
          <Segmented
            label="Show"
            value={mode}
            options={MODES}
            onChange={(next) => useDataView.setState({ mode: next })}
          />
        )}
        {data.weights && mode !== "table" && <span className="small muted">Each row counts once, unweighted.</span>}
      </div>
      <View data={data} />
      <DataFacts data={data} fileName={record.source.name} />
    </div>
  );
}
