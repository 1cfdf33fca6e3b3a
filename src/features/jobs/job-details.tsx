import { memo, useDeferredValue, type ReactElement } from "react";
import type { CurvePoint } from "../../engine/run.ts";
import type { Job } from "../../project/jobs.ts";
import CurveChart from "../../ui/curve-chart.tsx";
import { Notice } from "../../ui/feedback.tsx";
import styles from "./jobs.module.css";

const SHOWN_LOG_LINES = 200;

const Curves = memo(function Curves({ points }: { points: readonly CurvePoint[] }): ReactElement[] {
  const titles = [...new Set(points.map((point) => point.curve))];
  return titles.map((title) => (
    <CurveChart key={title} title={title} height={108} points={points.filter((point) => point.curve === title)} />
  ));
});

export default function JobDetails({ job }: { job: Job }): ReactElement {
  // Drawing may fall behind the reports, so that clicks never wait for it.
  const points = useDeferredValue(job.points, []);
  return (
    <div className={styles.details}>
      {job.error && (
        <div>
          <Notice tone="danger">{job.error}</Notice>
        </div>
      )}
      <Curves points={points} />
      {job.log.length > 0 && (
        <div className={styles.log} role="log" aria-label="Log" aria-live="off" tabIndex={0}>
          <pre>{job.log.slice(-SHOWN_LOG_LINES).join("\n")}</pre>
        </div>
      )}
      {!job.error && job.points.length + job.log.length === 0 && (
        <p className="muted small">This job has drawn no curve and written no log.</p>
      )}
    </div>
  );
}
