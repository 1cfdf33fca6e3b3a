import { lazy, useState, type ReactElement } from "react";
import { MOST_REPLICATES } from "../../engine/discovery/bootstrap/bootstrap.ts";
import { replicatesRun } from "../../engine/discovery/bootstrap/tally.ts";
import { learnerOf } from "../../engine/discovery/registry.ts";
import { listOf } from "../../engine/wording.ts";
import type { RunRecord } from "../../project/records/run.ts";
import { Boundary } from "../../ui/boundary.tsx";
import { Button } from "../../ui/button.tsx";
import { Notice } from "../../ui/feedback.tsx";
import { NumberField, Select } from "../../ui/fields.tsx";
import { formatDuration, formatNumber } from "../../ui/format.ts";
import { Disclosure, Facts, Section, Stack } from "../../ui/layout.tsx";
import { fieldsOf, valueText } from "../learn/parameter-fields.ts";
import { TruthScore } from "../simulate/truth-score.tsx";
import { addReplicates, changeBootstrap, executeRun } from "./execute.ts";
import { estimatedThresholdOf, outcomeOf, scoreOf } from "./results.ts";
import styles from "./runs.module.css";
import { useActiveJobId } from "./use-run-job.ts";

const CurveChart = lazy(() => import("../../ui/curve-chart.tsx"));

const RULES = [
  { value: "commonest", label: "As most replicates have them" },
  { value: "direction", label: "An arrow whenever one way leads" },
] as const;

function Bootstrap({ run }: { run: RunRecord }): ReactElement {
  const [count, setCount] = useState(100);
  const isWorking = useActiveJobId(run) !== undefined;
  const { wanted = 0, replicates, rule = "commonest" } = run.bootstrap ?? {};
  const done = replicates ? replicatesRun(replicates.tally) : 0;
  return (
    <Section title="How sure are the edges?">
      {replicates ? (
        <>
          <Facts
            rows={[
              ["Replicates", done === wanted ? formatNumber(done) : `${formatNumber(done)} of ${formatNumber(wanted)}`],
              [
                "Without a forbidden edge",
                replicates.tally.discarded && formatNumber(replicates.tally.replicates.length),
              ],
              ["Estimated threshold", estimatedThresholdOf(replicates.tally).toFixed(2)],
            ]}
          />
          {run.graph?.kind !== "pag" && run.graph?.kind !== "lagged" && (
            <Select
              label="Directions"
              help="How an edge is drawn when the resamples disagree on its way."
              value={rule}
              options={RULES}
              onChange={(chosen) => changeBootstrap(run, { rule: chosen })}
            />
          )}
        </>
      ) : (
        <p className="muted">
          A bootstrap repeats the search on resampled rows, and shows how often each edge comes back.
        </p>
      )}
      <div className={styles.adder}>
        <NumberField
          label={replicates ? "More replicates" : "Replicates"}
          hint="Each is one search on resampled rows. More give steadier strengths."
          integer
          min={1}
          max={MOST_REPLICATES - wanted}
          value={count}
          onChange={setCount}
        />
        <Button isDisabled={isWorking} onPress={() => void addReplicates(run, count)}>
          {replicates ? "Add replicates" : "Run a bootstrap"}
        </Button>
      </div>
    </Section>
  );
}

function Trouble({ run }: { run: RunRecord }): ReactElement | null {
  const isWorking = useActiveJobId(run) !== undefined;
  if (isWorking || run.status === "done" || !run.result) return null;
  return (
    <Notice
      tone={run.error ? "danger" : "warning"}
      action={<Button onPress={() => void executeRun(run.id)}>Carry on</Button>}
    >
      The bootstrap stopped early; what it finished is kept. {run.error}
    </Notice>
  );
}

export function RunSummary({ run }: { run: RunRecord }): ReactElement {
  const { job, result, data, points = [], log = [] } = run;
  const learner = learnerOf(job.method);
  const score = scoreOf(run);
  const rows =
    result &&
    [...new Set([result.rowsUsed.fewest, result.rowsUsed.most])].map((count) => formatNumber(count)).join(" to ");
  return (
    <Stack gap={4}>
      <Stack gap={1}>
        <h2>{learner.label}</h2>
        <p className="muted">{learner.assumption}</p>
      </Stack>
      <Trouble run={run} />
      {outcomeOf(run)?.warnings.map((warning) => (
        <Notice key={warning} tone="warning">
          {warning}
        </Notice>
      ))}
      <Facts
        rows={[
          ["Data set", data.name],
          ["Rows used", rows && `${rows} of ${formatNumber(data.rows)}`],
          ["Left out", job.leftOut?.length ? listOf(job.leftOut) : undefined],
          ["Factor model", run.factorModel?.name],
          ["Knowledge", run.knowledge?.name],
          ["Score", score === undefined ? undefined : formatNumber(score, 8)],
          ["Search time", result && formatDuration(result.seconds)],
        ]}
      />
      <TruthScore run={run} />
      {result && <Bootstrap run={run} />}
      {[...new Set(points.map(({ curve }) => curve))].map((curve) => (
        <Boundary key={curve}>
          <CurveChart title={curve} points={points.filter((point) => point.curve === curve)} />
        </Boundary>
      ))}
      <Disclosure title="Settings and provenance">
        <Facts
          rows={[
            ...fieldsOf(learner, job.parameters).map(
              (field) => [field.title, valueText(field, job.parameters[field.name])] as const,
            ),
            ["Seed", String(job.seed)],
            ["Data checksum (MD5)", data.checksum],
            ["Back end", result && { wasm: "WebAssembly SIMD", webgpu: "WebGPU" }[result.backend]],
            ["Whence version", result?.version],
            ["Finished", result && new Date(result.finishedAt).toLocaleString()],
          ]}
        />
      </Disclosure>
      {(log.length > 0 || run.error) && (
        <Disclosure title={run.error ? "Error log" : "Log"} startsOpen={run.error !== undefined}>
          <pre className={styles.log} tabIndex={0}>
            {[...log, run.error].join("\n")}
          </pre>
        </Disclosure>
      )}
    </Stack>
  );
}
