import { Download } from "lucide-react";
import { Fragment, useMemo, useState, type ReactElement } from "react";
import { writeImportReport } from "../../../engine/data/report/html.ts";
import { rowRanges, type ImportReport, type ReportCell, type ReportTable } from "../../../engine/data/report/report.ts";
import type { VariableReport } from "../../../engine/data/report/variables.ts";
import { TYPE_LABELS } from "../../../engine/data/variable-type.ts";
import { Button } from "../../../ui/button.tsx";
import { Notice } from "../../../ui/feedback.tsx";
import { TextField } from "../../../ui/fields.tsx";
import { download, stemOf } from "../../../ui/files.ts";
import { formatNumber } from "../../../ui/format.ts";
import { Facts, Section, Stack } from "../../../ui/layout.tsx";
import { Table, type TableColumn } from "../../../ui/table.tsx";
import { Marked } from "./marked.tsx";
import styles from "./report.module.css";

/** The saved report has them all. */
const SHOWN_RUNS = 20;
const SHOWN_WARNINGS = 20;

function States({ states }: Pick<VariableReport, "states">): ReactElement {
  return (
    <div className={styles.states}>
      {states.map(({ name, detail, rows, colour }) => (
        <Fragment key={name}>
          <div>
            <Marked colour={colour}>{name}</Marked>
          </div>
          <div className="muted">{detail}</div>
          <div>{formatNumber(rows)}</div>
        </Fragment>
      ))}
    </div>
  );
}

const VARIABLE_COLUMNS: TableColumn<VariableReport>[] = [
  { title: "Variable", value: ({ name }) => name, render: ({ name }) => <strong>{name}</strong> },
  { title: "Type", value: ({ type }) => TYPE_LABELS[type] },
  {
    title: "States, with bounds and rows",
    value: ({ states }) => states.length,
    render: ({ states }) => <States states={states} />,
  },
  { title: "Method asked", value: ({ method }) => method?.asked ?? "" },
  {
    title: "Obtained",
    value: ({ method }) => method?.obtained,
    render: ({ method }) =>
      method && (
        <span className={styles.method}>
          <Marked colour={method.colour}>{method.obtained}</Marked>
        </span>
      ),
  },
  {
    title: "Notes",
    value: ({ remarks }) => remarks.join(" "),
    render: ({ remarks }) =>
      remarks.map((remark) => (
        <p key={remark} className="muted">
          {remark}
        </p>
      )),
  },
];

export function VariableTable({ label, variables }: { label: string; variables: VariableReport[] }): ReactElement {
  return <Table label={label} columns={VARIABLE_COLUMNS} rows={variables} />;
}

export function Findings({ table: { title, note, columns, rows } }: { table: ReportTable }): ReactElement {
  const shown = columns.map((column, index): TableColumn<ReportCell[]> => ({
    title: column,
    numeric: typeof rows[0][index] === "number",
    value: ({ [index]: cell }) => (cell instanceof Int32Array ? rowRanges(cell, SHOWN_RUNS) : cell),
  }));
  return (
    <Section title={title}>
      {note && <p className="muted small">{note}</p>}
      <Table label={title} columns={shown} rows={rows} />
    </Section>
  );
}

export function ReportView({ report }: { report: ImportReport }): ReactElement {
  const { name, summary, warnings, changes, guesses } = report;
  const [search, setSearch] = useState("");
  const variables = useMemo(
    () => report.variables.filter((variable) => variable.name.toLowerCase().includes(search.trim().toLowerCase())),
    [report, search],
  );
  const save = (): void => download(`${stemOf(name)}-import-report.html`, writeImportReport(report), "text/html");
  return (
    <div className={styles.scroller}>
      <Stack gap={5} className={styles.report}>
        <Section
          title={`Import report: ${name}`}
          actions={
            <Button icon={Download} onPress={save}>
              Save as HTML
            </Button>
          }
        >
          <Facts rows={summary} />
          {warnings.slice(0, SHOWN_WARNINGS).map((warning, index) => (
            <Notice key={index} tone="warning">
              {warning}
            </Notice>
          ))}
          {warnings.length > SHOWN_WARNINGS && (
            <p className="muted">
              The saved report has {formatNumber(warnings.length - SHOWN_WARNINGS)} more warnings.
            </p>
          )}
          {changes.length === 0 && <Notice tone="success">Nothing was skipped, repaired, removed or recoded.</Notice>}
        </Section>
        {changes.map((table) => (
          <Findings key={table.title} table={table} />
        ))}
        <Section
          title="Variables"
          actions={
            <TextField
              label="Search variables"
              hideLabel
              type="search"
              placeholder="Search"
              value={search}
              onChange={setSearch}
            />
          }
        >
          <VariableTable label="Variables" variables={variables} />
          {variables.length === 0 && <p className="muted">No name holds that text.</p>}
        </Section>
        {guesses.rows.length > 0 && <Findings table={guesses} />}
      </Stack>
    </div>
  );
}
