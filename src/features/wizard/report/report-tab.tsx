import { useCallback, type ReactElement } from "react";
import type { Dataset } from "../../../engine/data/dataset.ts";
import type { ImportReport } from "../../../engine/data/report/report.ts";
import type { RunOptions } from "../../../engine/run.ts";
import { loadDataset } from "../../../project/datasets.ts";
import type { DatasetRecord } from "../../../project/records/dataset.ts";
import { useOpenItem } from "../../../project/store.ts";
import { quickPool } from "../../../workers/pool.ts";
import { PendingReport } from "./pending-report.tsx";

const reports = new WeakMap<Dataset, ImportReport>();

function DatasetReport({ record }: { record: DatasetRecord }): ReactElement {
  const make = useCallback(
    async (options: RunOptions) => {
      const data = await loadDataset(record);
      if (!reports.has(data)) reports.set(data, await quickPool.run("prepare", "reportDataset", { data }, options));
      return reports.get(data)!;
    },
    [record],
  );
  return <PendingReport make={make} />;
}

export default function ReportTab(): ReactElement | null {
  const item = useOpenItem();
  return item?.kind === "dataset" ? <DatasetReport key={item.id} record={item} /> : null;
}
