import { useCallback, useState, type ReactElement } from "react";
import type { ImportReport } from "../../../engine/data/report/report.ts";
import type { Progress, RunOptions } from "../../../engine/run.ts";
import { Notice, ProgressBar } from "../../../ui/feedback.tsx";
import { useAsync } from "../../../ui/use-async.ts";
import { ReportView } from "./report-view.tsx";
import styles from "./report.module.css";

/** The report that `make` gives, with its progress until then. It is made again when `make` changes. */
export function PendingReport({ make }: { make: (options: RunOptions) => Promise<ImportReport> }): ReactElement {
  const [progress, onProgress] = useState<Progress>({ stage: "Preparing the data" });
  const { value, error } = useAsync(useCallback((signal) => make({ signal, onProgress }), [make]));
  if (value) return <ReportView report={value} />;
  return (
    <div className={styles.waiting}>
      {error ? (
        <Notice tone="danger">{error.message}</Notice>
      ) : (
        <>
          <p className="muted">{progress.stage}…</p>
          <ProgressBar label="Making the report" fraction={progress.fraction} />
        </>
      )}
    </div>
  );
}
