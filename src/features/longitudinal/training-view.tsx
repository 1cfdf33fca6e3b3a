import { useDeferredValue, useMemo, useState, type ReactElement } from "react";
import { elbowOf, meanChecks } from "../../engine/discovery/longitudinal/curves.ts";
import { TRAINING_CURVE } from "../../engine/discovery/longitudinal/settings.ts";
import type { CurvePoint } from "../../engine/run.ts";
import { countOf } from "../../engine/wording.ts";
import { useJobs } from "../../project/jobs.ts";
import type { RunRecord } from "../../project/records/run.ts";
import { useOpenItem } from "../../project/store.ts";
import { Button } from "../../ui/button.tsx";
import { Segmented } from "../../ui/choices.tsx";
import { Loading, Notice, ProgressBar } from "../../ui/feedback.tsx";
import { formatDuration, formatPercent } from "../../ui/format.ts";
import { Facts, Row, Section, Stack } from "../../ui/layout.tsx";
import { attempt } from "../../ui/toast-store.ts";
import { reviseRun } from "../learn/form-store.ts";
import { useActiveJobId } from "../runs/use-run-job.ts";
import styles from "./longitudinal.module.css";
import { LossChart, type FoldCurve } from "./loss-chart.tsx";
import { findingsOf, isGlacialRun } from "./runs.ts";
import { sweepSteps } from "./sweep.ts";

const FORMS = [
  { value: "mean", label: "Mean and spread" },
  { value: "folds", label: "Each fold" },
] as const;

/** A fold's two losses at a step are reported one after the other. */
function foldsOf(points: readonly CurvePoint[]): FoldCurve[] {
  const folds = new Map<number | undefined, FoldCurve>();
  for (const { curve, series, step, value } of points) {
    if (!folds.has(series)) folds.set(series, { checks: [] });
    const { checks } = folds.get(series)!;
    if (checks.at(-1)?.step !== step) checks.push({ step, training: NaN, validation: NaN });
    checks.at(-1)![curve === TRAINING_CURVE ? "training" : "validation"] = value;
  }
  return [...folds.values()];
}

function JobProgress({ jobId }: { jobId: string }): ReactElement {
  const job = useJobs((jobs) => jobs.find(({ id }) => id === jobId));
  return (
    <Stack gap={1}>
      <ProgressBar label="Training" fraction={job?.fraction} />
      <p className="muted small numeric">{job?.stage ?? "Waiting to start"}</p>
    </Stack>
  );
}

function stopsText(folds: readonly FoldCurve[]): string {
  const steps = folds.map(({ stoppedAt }) => stoppedAt!);
  const range = [...new Set([Math.min(...steps), Math.max(...steps)])].join(" to ");
  return `${countOf(folds.length, "fold")}, tested with the weights of step ${range}.`;
}

function Losses({ run, jobId }: { run: RunRecord; jobId?: string }): ReactElement {
  const [form, setForm] = useState<"mean" | "folds">("mean");
  const finished = findingsOf(run)?.details.curves;
  // Drawing may fall behind the reports, so that clicks never wait for it.
  const points = useDeferredValue(useJobs((jobs) => jobs.find(({ id }) => id === jobId)?.points) ?? run.points);
  const folds = useMemo(() => finished ?? foldsOf(points ?? []), [finished, points]);
  const trouble = run.result?.warnings.filter((warning) => /^(Validation loss|Only \d+ subject)/.test(warning));
  return (
    <Section title="Loss" actions={<Segmented label="Curves" value={form} options={FORMS} onChange={setForm} />}>
      {trouble?.map((warning) => (
        <Notice key={warning} tone="warning">
          {warning}
        </Notice>
      ))}
      {folds.length > 0 ? (
        <LossChart label="Training and validation loss" folds={folds} isPerFold={form === "folds"} />
      ) : jobId ? (
        <Loading label="Waiting for the first check, at step 50…" />
      ) : (
        <p className="muted">Training stopped before its first check.</p>
      )}
      {finished ? <p className="muted small">{stopsText(finished)}</p> : jobId && <JobProgress jobId={jobId} />}
    </Section>
  );
}

function Sweep({ run, jobId }: { run: RunRecord; jobId?: string }): ReactElement {
  const { sweep, job, result } = run;
  const folds = useMemo(() => sweep?.map((checks) => ({ checks })), [sweep]);
  const elbow = sweep && elbowOf(meanChecks(sweep));
  const isOriginal = job.parameters.profile === "original";
  const cost = (result!.seconds * (isOriginal ? 1 : 8)) / Number(job.parameters.repetitions);
  return (
    <Section title="How many steps are enough?">
      {folds ? (
        <>
          <LossChart label="Loss against epochs" folds={folds} elbow={elbow} />
          <Row wrap>
            <p>
              {elbow === undefined
                ? "There is no elbow in this range. Try more steps."
                : `The elbow is at ${countOf(elbow, "step")}: past it, validation loss gains little.`}
            </p>
            {elbow !== undefined && (
              <Button
                onPress={() => reviseRun({ ...run, job: { ...job, parameters: { ...job.parameters, steps: elbow } } })}
              >
                Use {countOf(elbow, "step")}
              </Button>
            )}
          </Row>
        </>
      ) : jobId ? (
        <JobProgress jobId={jobId} />
      ) : (
        <Row wrap>
          <Button onPress={() => attempt(() => sweepSteps(run))}>Sweep the epochs</Button>
          <p className="muted">
            Trains five folds without early stopping, and shows where the loss levels off. It takes{" "}
            {isOriginal ? "at least" : "about"} {formatDuration(cost)}.
          </p>
        </Row>
      )}
    </Section>
  );
}

function Training({ run }: { run: RunRecord }): ReactElement {
  const jobId = useActiveJobId(run);
  const findings = findingsOf(run);
  const shares = findings?.details.networkShares;
  const relying = findings?.nodes.flatMap((name, effect) =>
    shares && shares[effect] >= 0.05 ? [[name, formatPercent(shares[effect])] as const] : [],
  );
  return (
    <Stack gap={5} className={styles.page}>
      <Losses run={run} jobId={jobId} />
      {run.result && <Sweep run={run} jobId={run.status === "unfinished" ? undefined : jobId} />}
      {shares && relying && (
        <Section title="The network's share of each forecast">
          <p className="muted">
            {relying.length > 0
              ? "The rest comes from the regression, as does nearly all of any variable that is not listed."
              : "The regression forecast every variable as well as the network did, so the edges rest on it."}
          </p>
          <Facts rows={relying} />
        </Section>
      )}
    </Stack>
  );
}

export default function TrainingView(): ReactElement | null {
  const item = useOpenItem();
  return isGlacialRun(item) ? <Training run={item} /> : null;
}
