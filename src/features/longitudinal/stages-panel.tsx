import type { ReactElement } from "react";
import { accuracyOf, isInStage, type Stage, type StageAccuracy } from "../../engine/discovery/longitudinal/stages.ts";
import { countOf } from "../../engine/wording.ts";
import type { RunRecord } from "../../project/records/run.ts";
import { editItem, setView, useItem, useOpenItem } from "../../project/store.ts";
import { Segmented } from "../../ui/choices.tsx";
import { Notice } from "../../ui/feedback.tsx";
import { Select } from "../../ui/fields.tsx";
import { formatNumber } from "../../ui/format.ts";
import { Facts, Section, Stack } from "../../ui/layout.tsx";
import { Table, type TableColumn } from "../../ui/table.tsx";
import { useComparable } from "../compare/graph-picker.tsx";
import styles from "./longitudinal.module.css";
import { pathText, reasonOf, STAGES } from "./reasons.ts";
import { findingsOf, hasTests, type Findings } from "./runs.ts";
import { chooseStage, useStageChoice } from "./stage-store.ts";
import { trueArcsOf } from "./truth.ts";

type Row = StageAccuracy & { stage: Stage };

const MOST_REASONS = 200;
const ANSWERS = [
  { value: "glacial", label: "GLACIAL" },
  { value: "linear", label: "Linear test" },
] as const;

function shareColumn(title: string, key: "precision" | "recall" | "f1"): TableColumn<Row> {
  return { title, numeric: true, value: (row) => row[key], render: (row) => row[key].toFixed(2) };
}

const COUNT_COLUMNS: TableColumn<Row>[] = [
  { title: "Stage", value: ({ stage }) => `S${stage}` },
  { title: "Pairs", numeric: true, value: ({ edges }) => edges },
];
const TRUTH_COLUMNS: TableColumn<Row>[] = [
  ...COUNT_COLUMNS,
  { title: "TP", numeric: true, value: ({ truePositives }) => truePositives },
  shareColumn("Precision", "precision"),
  shareColumn("Recall", "recall"),
  shareColumn("F1", "f1"),
];
const PLAIN_COLUMNS: TableColumn<Row>[] = [
  ...COUNT_COLUMNS,
  { title: "Holds", value: ({ stage }) => STAGES[stage - 1].meaning },
];

function StageTable({ run, findings: { nodes, details } }: { run: RunRecord; findings: Findings }): ReactElement {
  const dataset = useItem("dataset", run.datasetId);
  const { stage: shown } = useStageChoice(run.id);
  const known = dataset?.truth;
  const others = useComparable().filter(({ itemId }) => itemId !== run.id && itemId !== known?.itemId);
  const offered = known ? [known, ...others] : others;
  const truth = known && trueArcsOf(known.graph, nodes);
  const rows = STAGES.map(({ stage }) => {
    const arcs = details.candidates.filter((candidate) => isInStage(candidate, stage));
    return { stage, ...accuracyOf(arcs, truth?.has ?? (() => false), truth?.count ?? 0) };
  });
  function chooseTruth(id: string): void {
    const chosen = offered.find(({ itemId }) => itemId === id);
    editItem(
      dataset!,
      "Choose the true graph",
      (draft) => void (draft.truth = chosen && { ...chosen, isLiteral: true }),
    );
  }
  return (
    <Stack>
      <div className={styles.stageTable}>
        <Table
          label="Stages"
          columns={truth ? TRUTH_COLUMNS : PLAIN_COLUMNS}
          rows={rows}
          isSelected={({ stage }) => stage === shown}
          onSelect={({ stage }) => {
            chooseStage(run.id, { stage });
            setView({ tab: "graph" });
          }}
        />
      </div>
      {truth && truth.ignored > 0 && (
        <Notice tone="warning">
          Not counted: {countOf(truth.ignored, "edge")} of the true graph with no plain arrow between two of this run's
          variables.
        </Notice>
      )}
      {dataset && (
        <Select
          label="True graph"
          help={
            truth
              ? "A pair joined both ways counts once, and never as a true positive (TP)."
              : "To measure accuracy, draw the true graph or drop its file, and choose it here."
          }
          value={known?.itemId ?? ""}
          options={[
            { value: "", label: "None" },
            ...offered.map(({ itemId, name }) => ({ value: itemId, label: name })),
          ]}
          onChange={chooseTruth}
        />
      )}
    </Stack>
  );
}

function Removals({ findings }: { findings: Findings }): ReactElement {
  const removed = findings.details.candidates.filter(({ removal }) => removal);
  return (
    <Section title="Removed edges">
      {removed.length === 0 && <p className="muted">No edge that passed the test was removed.</p>}
      <ul className={styles.reasons}>
        {removed.slice(0, MOST_REASONS).map((candidate) => (
          <li key={`${candidate.from} ${candidate.to}`}>
            <strong>{pathText(findings.nodes, [candidate.from, candidate.to])}</strong>
            <p className="muted small">{reasonOf(findings, candidate)}</p>
          </li>
        ))}
      </ul>
      {removed.length > MOST_REASONS && (
        <p className="muted small">Export the tests of every pair for the other {removed.length - MOST_REASONS}.</p>
      )}
    </Section>
  );
}

function Stages({ run }: { run: RunRecord }): ReactElement {
  const findings = findingsOf(run, useStageChoice(run.id).showsLinear)!;
  const { subjects, timeStep, level, order, curves } = findings.details;
  return (
    <Stack gap={4}>
      {run.preview && (
        <Segmented
          label="Answer"
          value={findings.isPreview ? "linear" : "glacial"}
          options={ANSWERS}
          onChange={(answer) => chooseStage(run.id, { showsLinear: answer === "linear" })}
        />
      )}
      {run.bootstrap?.replicates && (
        <Notice>These are the stages of the search on all subjects. The graph shows the bootstrap's average.</Notice>
      )}
      <StageTable run={run} findings={findings} />
      <Removals findings={findings} />
      <Section title="The test">
        <Facts
          rows={[
            ["Subjects", formatNumber(subjects)],
            ["Time step", formatNumber(timeStep)],
            ["Linear memory", order === undefined ? undefined : countOf(order, "step")],
            ["Folds", curves && formatNumber(curves.length)],
            ["A pair passes at", `p < ${formatNumber(level, 2)}`],
          ]}
        />
        {curves && <p className="muted small">The folds share subjects, so p is a score rather than a probability.</p>}
      </Section>
    </Stack>
  );
}

export default function StagesPanel(): ReactElement | null {
  const item = useOpenItem();
  return hasTests(item) ? <Stages run={item} /> : null;
}
