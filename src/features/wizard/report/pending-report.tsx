import { useCallback, useState, type ReactElement } from "react";
import type { ImportReport } from "../../../engine/data/report/report.ts";
import type { Progress, RunOptions } from "../../../engine/run.ts";
import { Notice, ProgressBar } from "../../../ui/feedback.tsx";
import { useAsync } from "../../../ui/use-async.ts";
import { ReportView } from "./report-view.tsx";
import styles from "./report.module.css";

interface PendingProps<Report> {
  make: (options: RunOptions) => Promise<Report>;
  children: (report: Report) => ReactElement;
}

/** The report that `make` gives, with its progress until then. It is made again when `make` changes. */
export function Pending<Report>({ make, children }: PendingProps<Report>): ReactElement {
  const [progress, onProgress] = useState<Progress>({ stage: "Preparing the data" });
  const { value, error } = useAsync(useCallback((signal) => make({ signal, onProgress }), [make]));
  if (value) return children(value);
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

export function PendingReport({ make }: Pick<PendingProps<ImportReport>, "make">): ReactElement {
  return <Pending make={make}>{(report) => <ReportView report={report} />}</Pending>;
}
