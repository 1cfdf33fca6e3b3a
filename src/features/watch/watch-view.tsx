import { CircleAlert } from "lucide-react";
import { useCallback, useMemo, useState, type ReactElement } from "react";
import { graphAt, type Recording } from "../../engine/discovery/watch/recording.ts";
import { countOf } from "../../engine/wording.ts";
import type { RunRecord } from "../../project/records/run.ts";
import { useOpenItem } from "../../project/store.ts";
import { Segmented } from "../../ui/choices.tsx";
import { EmptyState, Loading } from "../../ui/feedback.tsx";
import { useAsync } from "../../ui/use-async.ts";
import { sizeOf } from "../canvas/describe.ts";
import { GraphCanvas } from "../canvas/graph-canvas.tsx";
import { recordingOf, useWatchedSteps } from "./recordings.ts";
import { StepControls } from "./step-controls.tsx";
import { lookOf, ringOf } from "./step-look.ts";
import styles from "./watch.module.css";

const ARRANGEMENTS = [
  { value: "ring", label: "In a ring" },
  { value: "run", label: "As in the run" },
];

function Player({ run, recording }: { run: RunRecord; recording: Recording }): ReactElement {
  const { steps, unlistedTests } = recording;
  const place = useWatchedSteps((places) => places[run.id] ?? 0);
  const step = steps[place];
  const isPc = run.job.method === "pc";
  const [arrangement, setArrangement] = useState(isPc || !run.places ? "ring" : "run");
  const ring = useMemo(() => ringOf(recording.graph.nodes), [recording]);
  const graph = useMemo(() => graphAt(recording, place), [recording, place]);
  // An edge stays in sight for the step that removes it.
  const shown = useMemo(() => ({ ...graph, edges: [...graph.edges, ...(step.removed ?? [])] }), [graph, step]);
  const decoration = useMemo(() => lookOf(step, isPc), [step, isPc]);
  const status = [
    sizeOf(graph),
    run.bootstrap && "the search on all rows, before the bootstrap",
    unlistedTests > 0 && `${countOf(unlistedTests, "late test")} that changed nothing left out`,
  ];
  return (
    <div className={styles.player}>
      <GraphCanvas
        key={arrangement}
        graph={shown}
        decoration={decoration}
        places={arrangement === "run" ? run.places : ring}
        status={status.filter(Boolean).join(" · ")}
        toolbar={
          run.places && (
            <Segmented label="Arrangement" value={arrangement} options={ARRANGEMENTS} onChange={setArrangement} />
          )
        }
      />
      <div className={styles.narration}>
        <div role="status" aria-label="What the search does" className={styles.caption}>
          <strong>{step.stage}</strong>
          <p>{step.sentence}</p>
        </div>
        <StepControls steps={steps} place={place} onChange={(next) => useWatchedSteps.setState({ [run.id]: next })} />
      </div>
    </div>
  );
}

function Watch({ run }: { run: RunRecord }): ReactElement {
  const { id } = run;
  const { value, error } = useAsync(useCallback((signal) => recordingOf(id, signal), [id]));
  if (error)
    return (
      <EmptyState icon={CircleAlert} title="This search cannot be watched">
        <span role="alert">{error.message}</span>
      </EmptyState>
    );
  return value ? <Player run={run} recording={value} /> : <Loading label="Repeating the search, step by step…" />;
}

export default function WatchView(): ReactElement | null {
  const item = useOpenItem();
  return item?.kind === "run" ? <Watch run={item} /> : null;
}
