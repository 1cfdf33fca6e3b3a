import { Download, Printer, RefreshCw } from "lucide-react";
import { useCallback, useRef, type ReactElement } from "react";
import { countOf } from "../../engine/wording.ts";
import { isActive, useJobs } from "../../project/jobs.ts";
import { useProject } from "../../project/store.ts";
import { Button } from "../../ui/button.tsx";
import { Loading, Notice } from "../../ui/feedback.tsx";
import { Spacer } from "../../ui/layout.tsx";
import { attempt, notify, notifyError } from "../../ui/toast-store.ts";
import { useAsync } from "../../ui/use-async.ts";
import { replayableRuns, replayRuns } from "./replay.ts";
import styles from "./report.module.css";
import { downloadReport, projectReport } from "./report.ts";

async function replayAll(): Promise<void> {
  const { same, different, failures } = await replayRuns();
  failures.forEach(notifyError);
  if (different > 0) notify(`${countOf(different, "run")} came out differently. The report says how.`, "warning");
  else if (same > 0) notify(`${countOf(same, "run")} replayed, with the same result.`, "success");
}

export default function ReportTab(): ReactElement {
  const isWorking = useJobs((jobs) => jobs.some(isActive));
  // A running job changes its item several times a second, so the page is written again once it ends.
  const items = useProject((state) => (isWorking ? undefined : state.project?.items));
  const { latest, error } = useAsync(
    useCallback(async () => ({ items, html: await projectReport("about:srcdoc") }), [items]),
  );
  const frame = useRef<HTMLIFrameElement>(null);
  return (
    <div className={styles.frame}>
      <div className={styles.toolbar}>
        <Button
          variant="quiet"
          icon={RefreshCw}
          isDisabled={isWorking || replayableRuns().length === 0}
          onPress={() => attempt(replayAll)}
        >
          Replay all runs
        </Button>
        <Spacer />
        <Button
          variant="quiet"
          icon={Printer}
          isDisabled={!latest}
          onPress={() => frame.current?.contentWindow?.print()}
        >
          Print
        </Button>
        <Button variant="quiet" icon={Download} onPress={() => attempt(downloadReport)}>
          Save as HTML
        </Button>
      </div>
      {error && <Notice tone="danger">{error.message}</Notice>}
      {!error && latest && (
        <iframe
          ref={frame}
          title="Project report"
          data-pixel-sized
          sandbox="allow-same-origin allow-modals"
          srcDoc={latest.html}
        />
      )}
      {!error && !latest && <Loading label="Writing the report…" />}
    </div>
  );
}
