import { useMemo, type ReactElement } from "react";
import { stageGraph } from "../../engine/discovery/longitudinal/result.ts";
import type { Stage } from "../../engine/discovery/longitudinal/stages.ts";
import { useJobs } from "../../project/jobs.ts";
import type { RunRecord } from "../../project/records/run.ts";
import { setView, useOpenItem } from "../../project/store.ts";
import { useTruth } from "../../project/truth.ts";
import { Button } from "../../ui/button.tsx";
import { Segmented } from "../../ui/choices.tsx";
import { ProgressBar } from "../../ui/feedback.tsx";
import { Checkbox } from "../../ui/fields.tsx";
import { useCanvas, type Selection } from "../canvas/canvas-store.ts";
import { sizeOf } from "../canvas/describe.ts";
import { GraphCanvas } from "../canvas/graph-canvas.tsx";
import { placingOf } from "../canvas/placing.ts";
import { inspect } from "../graphs/selection.ts";
import { Stopped, WarningsButton } from "../runs/run-view.tsx";
import { useActiveJobId } from "../runs/use-run-job.ts";
import { candidateOf, stageDecoration } from "./decoration.ts";
import styles from "./longitudinal.module.css";
import { reasonOf, STAGES } from "./reasons.ts";
import { findingsOf, type Findings } from "./runs.ts";
import { chooseStage, useStageChoice } from "./stage-store.ts";
import { trueArcsOf } from "./truth.ts";

const STAGE_OPTIONS = STAGES.map(({ stage }) => ({ value: String(stage), label: `S${stage}` }));

function Training({ jobId }: { jobId: string }): ReactElement {
  const fraction = useJobs((jobs) => jobs.find(({ id }) => id === jobId)?.fraction);
  return (
    <div className={styles.training}>
      <ProgressBar label="Learning" fraction={fraction} />
      <Button variant="quiet" onPress={() => setView({ tab: "training" })}>
        Watch training
      </Button>
    </div>
  );
}

function StageCanvas({
  run,
  findings: { nodes, details, isPreview },
}: {
  run: RunRecord;
  findings: Findings;
}): ReactElement {
  const choice = useStageChoice(run.id);
  const { stage } = choice;
  const jobId = useActiveJobId(run);
  const truth = useTruth(run.datasetId)?.graph;
  const selection = useCanvas((state) => state.selection);
  const findings = useMemo(() => ({ nodes, details, isPreview }), [nodes, details, isPreview]);
  const graph = useMemo(() => stageGraph(nodes, details, stage), [nodes, details, stage]);
  const decoration = useMemo(
    () => stageDecoration(findings, choice, truth && trueArcsOf(truth, findings.nodes)),
    [findings, choice, truth],
  );
  if (!run.result && !jobId) return <Stopped run={run} />;

  function reasonFor(chosen: Selection | undefined): string | undefined {
    const candidate = chosen?.kind === "edge" ? candidateOf(findings, chosen.edge) : undefined;
    return candidate && reasonOf(findings, candidate);
  }
  const waiting = run.result ? undefined : "A first answer from the linear test, while GLACIAL trains.";
  const empty = graph.edges.length === 0 ? "No edge stood out from chance at these settings." : undefined;
  return (
    <GraphCanvas
      // The first answer has a layout of its own, which is not kept.
      key={run.result ? "result" : "preview"}
      graph={graph}
      decoration={decoration}
      {...(run.result && placingOf(run))}
      hint={(stage < 3 ? reasonFor(selection) : undefined) ?? waiting ?? empty}
      status={`${sizeOf(graph)} · ${isPreview ? "linear test, " : ""}S${stage}: ${STAGES[stage - 1].meaning}`}
      onSelect={(chosen) => !isPreview && !reasonFor(chosen) && inspect(chosen)}
      toolbar={
        <>
          <Segmented
            label="Stage"
            value={String(stage)}
            options={STAGE_OPTIONS}
            onChange={(value) => chooseStage(run.id, { stage: Number(value) as Stage })}
          />
          <Checkbox
            label={`Show ${details.test} statistics`}
            hint="Writes each edge's test statistic beside it."
            checked={choice.showsLabels}
            onChange={(showsLabels) => chooseStage(run.id, { showsLabels })}
          />
          {jobId && !run.result ? (
            <Training jobId={jobId} />
          ) : (
            <WarningsButton run={run} isWorking={jobId !== undefined} />
          )}
        </>
      }
    />
  );
}

function RunStages({ run }: { run: RunRecord }): ReactElement | undefined {
  const findings = findingsOf(run, useStageChoice(run.id).showsLinear);
  return findings && <StageCanvas run={run} findings={findings} />;
}

export default function StageView(): ReactElement | null {
  const item = useOpenItem();
  return item?.kind === "run" ? <RunStages run={item} /> : null;
}
