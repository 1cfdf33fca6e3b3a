import type { ReactElement } from "react";
import type { Contest, LabReport, LearnerReport } from "../../engine/lab/report.ts";
import type { Measure } from "../../engine/lab/scores.ts";
import { formatDuration } from "../../ui/format.ts";
import { Section } from "../../ui/layout.tsx";
import { Table, type TableColumn } from "../../ui/table.tsx";
import { LearnerKey } from "./interval-chart.tsx";
import { chanceText, MEASURE_TITLES, pText, rangeText, scoreText, verdictOf } from "./wording.ts";

interface TableProps {
  report: LabReport;
  measure: Measure;
}

function figure<Row>(title: string, value: (row: Row) => number, render: (row: Row) => string): TableColumn<Row> {
  return { title, numeric: true, value, render };
}

export function StandingsTable({ report: { learners }, measure }: TableProps): ReactElement {
  const columns: TableColumn<LearnerReport>[] = [
    {
      title: "Learner",
      value: (row) => row.label,
      render: (row) => <LearnerKey learner={learners.indexOf(row)} label={row.label} />,
    },
    figure(
      MEASURE_TITLES[measure],
      (row) => row[measure].mean,
      (row) => scoreText(row[measure].mean, measure),
    ),
    figure(
      "95% interval",
      (row) => row[measure].low,
      (row) => rangeText(row[measure], measure),
    ),
    figure(
      "By chance",
      (row) => row[measure].chance,
      (row) => scoreText(row[measure].chance, measure),
    ),
    figure(
      "p",
      (row) => row[measure].chanceP,
      (row) => pText(row[measure].chanceP),
    ),
    { title: "Verdict", value: (row) => chanceText(row[measure]) },
    figure(
      "Time per run",
      (row) => row.seconds,
      ({ seconds }) => (Number.isNaN(seconds) ? "–" : formatDuration(seconds)),
    ),
  ];
  return (
    <Section title="Against chance">
      <Table label="Learners against chance" columns={columns} rows={learners} />
      <p className="small muted">
        Chance is what a learner’s own graphs score once their variables’ names are shuffled.
      </p>
    </Section>
  );
}

export function ContestTable({ report, measure }: TableProps): ReactElement | null {
  const labels = report.learners.map(({ label }) => label);
  if (labels.length < 2) return null;
  const columns: TableColumn<Contest>[] = [
    { title: "Pair", value: ({ first, second }) => `${labels[first]} − ${labels[second]}` },
    figure(
      "Difference",
      (row) => row.mean,
      (row) => scoreText(row.mean, measure),
    ),
    figure(
      "95% interval",
      (row) => row.low,
      (row) => rangeText(row, measure),
    ),
    figure(
      "p",
      (row) => row.p,
      (row) => pText(row.p),
    ),
    { title: "Verdict", value: (row) => verdictOf(row, measure, labels) },
  ];
  return (
    <Section title="Against each other">
      <Table label="Learners against each other" columns={columns} rows={report.contests[measure]} />
      <p className="small muted">
        Paired t tests on the same data. The p values allow for the number of pairs, and the intervals do not.
      </p>
    </Section>
  );
}
