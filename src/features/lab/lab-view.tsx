import { FlaskConical } from "lucide-react";
import { useMemo, useState, type ReactElement } from "react";
import { breakdownOf, type Factor, reportOf } from "../../engine/lab/report.ts";
import { type Measure, MEASURES } from "../../engine/lab/scores.ts";
import { countTrials } from "../../engine/lab/suite.ts";
import { generatorOf } from "../../engine/simulate/registry.ts";
import { countOf } from "../../engine/wording.ts";
import type { LabRecord, LabRun } from "../../project/records/lab.ts";
import { useOpenItem } from "../../project/store.ts";
import { Button } from "../../ui/button.tsx";
import { Segmented } from "../../ui/choices.tsx";
import { EmptyState, Loading, Notice } from "../../ui/feedback.tsx";
import { Row, Spacer, Stack } from "../../ui/layout.tsx";
import { carryOn, useIsRunning } from "./actions.ts";
import { IntervalChart, LearnerKey } from "./interval-chart.tsx";
import styles from "./lab.module.css";
import { ContestTable, StandingsTable } from "./result-tables.tsx";
import { factorTitles, MEASURE_TITLES } from "./wording.ts";

const FACTORS = ["size", "variables", "density"] as const;

function Findings({ run: { suite, outcomes } }: { run: LabRun }): ReactElement {
  const [factor, setFactor] = useState<Factor>("size");
  const [measure, setMeasure] = useState<Measure>("f1");
  const report = useMemo(() => reportOf(suite, outcomes), [suite, outcomes]);
  const charts = useMemo(
    () => MEASURES.map((name) => ({ name, levels: breakdownOf(suite, outcomes, factor, name) })),
    [suite, outcomes, factor],
  );
  const labels = report.learners.map(({ label }) => label);
  const titles = factorTitles(suite);
  return (
    <>
      {report.learners
        .filter(({ errors }) => errors.length > 0)
        .map(({ label, errors }) => (
          <Notice key={label} tone="warning">
            {label} failed on {errors.length} of {countOf(outcomes.length, "graph")}, which its figures leave out.{" "}
            {errors[0]}
          </Notice>
        ))}
      <Row gap={3} wrap>
        {labels.map((label, learner) => (
          <LearnerKey key={label} learner={learner} label={label} />
        ))}
        <Spacer />
        <Segmented
          label="Plot against"
          value={factor}
          options={FACTORS.map((value) => ({ value, label: titles[value] }))}
          onChange={setFactor}
        />
      </Row>
      <div className={styles.charts}>
        {charts.map(({ name, levels }) => (
          <IntervalChart key={name} measure={name} factorTitle={titles[factor]} labels={labels} levels={levels} />
        ))}
      </div>
      <Row>
        <h2>Tests</h2>
        <Spacer />
        <Segmented
          label="Measure to test"
          value={measure}
          options={MEASURES.map((value) => ({ value, label: MEASURE_TITLES[value] }))}
          onChange={setMeasure}
        />
      </Row>
      <StandingsTable report={report} measure={measure} />
      <ContestTable report={report} measure={measure} />
    </>
  );
}

function Results({ lab, run }: { lab: LabRecord; run: LabRun }): ReactElement {
  const isRunning = useIsRunning(lab);
  const [done, count] = [run.outcomes.length, countTrials(run.suite)];
  const graphs = done < count ? `${done} of ${countOf(count, "random graph")}` : countOf(count, "random graph");
  return (
    <div className={styles.scroller}>
      <Stack>
        <p role="status" aria-label="Lab status" className="muted">
          {generatorOf(run.suite.generator).label} data from {graphs}. Means with 95% confidence intervals.
        </p>
        {done < count && !isRunning && (
          <Notice
            tone={run.error ? "danger" : "warning"}
            action={<Button onPress={() => void carryOn(lab.id)}>Carry on</Button>}
          >
            The suite stopped early; what it finished is kept. {run.error}
          </Notice>
        )}
        {JSON.stringify(run.suite) !== JSON.stringify(lab.suite) && (
          <Notice>The suite has changed since these results. Run it to replace them.</Notice>
        )}
        {done > 0 ? <Findings run={run} /> : isRunning && <Loading label="Learning the first graph…" />}
      </Stack>
    </div>
  );
}

export default function LabView(): ReactElement | null {
  const lab = useOpenItem();
  if (lab?.kind !== "lab") return null;
  if (lab.run) return <Results lab={lab} run={lab.run} />;
  return (
    <EmptyState icon={FlaskConical} title="How well do the learners do?">
      The lab draws random graphs, simulates data from each, and checks what every learner finds. Choose data like yours
      and some learners, then run the suite.
    </EmptyState>
  );
}
