import { CircleAlert, CirclePause, RotateCcw, TriangleAlert } from "lucide-react";
import { useMemo, type ReactElement } from "react";
import { countOf } from "../../engine/wording.ts";
import { cancelJob, useJobs } from "../../project/jobs.ts";
import type { RunRecord } from "../../project/records/run.ts";
import { setView, useOpenItem } from "../../project/store.ts";
import { Button, IconButton } from "../../ui/button.tsx";
import { EmptyState, ProgressBar } from "../../ui/feedback.tsx";
import { Slider } from "../../ui/fields.tsx";
import { formatNumber } from "../../ui/format.ts";
import { select } from "../canvas/canvas-store.ts";
import { sizeOf, statusOf } from "../canvas/describe.ts";
import { GraphCanvas } from "../canvas/graph-canvas.tsx";
import { placingOf } from "../canvas/placing.ts";
import { IndicatorMenu, usePathDiagram } from "../factors/indicators.tsx";
import { inspect } from "../graphs/selection.ts";
import { useTimeView } from "../splines/use-time-view.tsx";
import { changeBootstrap, executeRun } from "./execute.ts";
import { arbitraryArcsOf, arbitraryLook, estimatedThresholdOf, outcomeOf } from "./results.ts";
import styles from "./runs.module.css";
import { useActiveJobId } from "./use-run-job.ts";

/** Redrawing a larger graph at each batch of replicates would stall the page. */
const MOST_LIVE_NODES = 250;

function Working({ run, jobId }: { run: RunRecord; jobId: string }): ReactElement {
  const job = useJobs((jobs) => jobs.find(({ id }) => id === jobId));
  return (
    <div className={styles.working}>
      <h2>{run.name}</h2>
      <ProgressBar label="Learning" fraction={job?.fraction} />
      <p className="muted numeric">
        {job?.status === "queued" ? "Waiting for other jobs to finish" : (job?.stage ?? "Starting")}
      </p>
      <Button onPress={() => cancelJob(jobId)}>Cancel</Button>
    </div>
  );
}

export function Stopped({ run }: { run: RunRecord }): ReactElement {
  const again = <Button onPress={() => void executeRun(run.id)}>Run again</Button>;
  if (run.status === "failed")
    return (
      <EmptyState icon={CircleAlert} title="The run failed" action={again}>
        <span role="alert">{run.error}</span>
      </EmptyState>
    );
  return (
    <EmptyState
      icon={CirclePause}
      title={run.status === "cancelled" ? "The run was cancelled" : "The run was interrupted"}
      action={again}
    >
      Its settings are kept.
    </EmptyState>
  );
}

function showSummary(): void {
  select(undefined);
  setView({ panel: "inspect" });
}

export function WarningsButton({ run, isWorking }: { run: RunRecord; isWorking: boolean }): ReactElement | null {
  const notes = (outcomeOf(run)?.warnings.length ?? 0) + Number(!isWorking && run.status !== "done");
  if (notes === 0) return null;
  return (
    <button type="button" className={styles.warnings} onClick={showSummary}>
      <TriangleAlert />
      {countOf(notes, "warning")}
    </button>
  );
}

function Toolbar({ run, isWorking }: { run: RunRecord; isWorking: boolean }): ReactElement {
  const { bootstrap, result } = run;
  const tally = bootstrap?.replicates?.tally;
  return (
    <>
      {tally ? (
        <div className={styles.threshold}>
          <Slider
            label="Strength above"
            hint="Draws only the edges found in more than this share of the replicates."
            inline
            value={bootstrap.threshold ?? estimatedThresholdOf(tally)}
            step={0.005}
            format={(value) => value.toFixed(2)}
            onChange={(threshold) => changeBootstrap(run, { threshold })}
          />
          <IconButton
            icon={RotateCcw}
            label="Back to the estimated threshold"
            isDisabled={bootstrap.threshold === undefined}
            onPress={() => changeBootstrap(run, { threshold: undefined })}
          />
        </div>
      ) : (
        result && (
          <Button variant="quiet" onPress={showSummary}>
            {rowsText(result.rowsUsed)}
          </Button>
        )
      )}
      <WarningsButton run={run} isWorking={isWorking} />
    </>
  );
}

function rowsText({ fewest, most }: { fewest: number; most: number }): string {
  return `Learned from ${fewest === most ? "" : `${formatNumber(fewest)} to `}${countOf(Math.round(most), "row")}`;
}

function Result({ run }: { run: RunRecord }): ReactElement {
  const jobId = useActiveJobId(run);
  const { graph } = run;
  const timeView = useTimeView(run);
  const arbitrary = arbitraryArcsOf(run);
  const decoration = useMemo(() => arbitraryLook(arbitrary), [arbitrary]);
  const diagram = usePathDiagram(run);
  if (jobId && (!graph || graph.nodes.length > MOST_LIVE_NODES)) return <Working run={run} jobId={jobId} />;
  if (!graph) return <Stopped run={run} />;
  const tally = run.bootstrap?.replicates?.tally;
  const hint =
    graph.edges.length === 0 && !run.bootstrap ? "No edge stood out from chance at these settings." : undefined;
  return (
    <GraphCanvas
      // Indicators get a layout of their own, which leaves the factors' stored places alone.
      key={timeView?.key ?? diagram?.expansion ?? ""}
      graph={diagram?.graph ?? graph}
      decoration={diagram?.decoration ?? decoration}
      {...(diagram?.expansion ? { places: diagram.places } : placingOf(run))}
      hint={hint}
      status={
        tally
          ? `${sizeOf(timeView?.canvas.graph ?? graph)} · average of ${countOf(tally.replicates.length, "replicate")}`
          : diagram && statusOf(graph)
      }
      onSelect={inspect}
      {...timeView?.canvas}
      toolbar={
        <>
          {timeView?.control}
          <Toolbar run={run} isWorking={jobId !== undefined} />
          {diagram && <IndicatorMenu run={run} />}
        </>
      }
    />
  );
}

export default function RunView(): ReactElement | null {
  const item = useOpenItem();
  return item?.kind === "run" ? <Result run={item} /> : null;
}
