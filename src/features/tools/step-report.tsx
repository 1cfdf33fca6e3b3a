import { Download } from "lucide-react";
import { useMemo, type ReactElement } from "react";
import { CartesianGrid, Line, LineChart, Tooltip, XAxis, YAxis } from "recharts";
import { writeCsv } from "../../engine/formats/csv.ts";
import type { Graph } from "../../engine/graph/graph.ts";
import type { ToolReport } from "../../engine/tools/tool.ts";
import type { PipelineRecord } from "../../project/records/pipeline.ts";
import { Button } from "../../ui/button.tsx";
import { CHART_STYLE } from "../../ui/curve-chart.tsx";
import { Notice } from "../../ui/feedback.tsx";
import { download } from "../../ui/files.ts";
import { formatNumber } from "../../ui/format.ts";
import { Facts, Row, Stack } from "../../ui/layout.tsx";
import { Table, type TableColumn } from "../../ui/table.tsx";
import { attempt } from "../../ui/toast-store.ts";
import type { StepOutput } from "../../workers/tasks/tools.ts";
import { keepData } from "./actions.ts";
import styles from "./tools.module.css";

const UNIT_AXIS = { ...CHART_STYLE.axis, type: "number" as const, domain: [0, 1], ticks: [0, 0.5, 1] };

function PrecisionCurve({ curve }: { curve: NonNullable<ToolReport["curve"]> }): ReactElement {
  const points = curve.length > 0 ? [{ ...curve[0], recall: 0 }, ...curve] : [];
  return (
    <figure aria-label="Precision against recall">
      <figcaption className="small muted">Precision against recall</figcaption>
      <LineChart width={240} height={150} data={points} margin={{ top: 8, right: 10, bottom: 0, left: 0 }}>
        <CartesianGrid {...CHART_STYLE.grid} />
        <XAxis {...UNIT_AXIS} dataKey="recall" height={20} />
        <YAxis {...UNIT_AXIS} width={30} />
        <Tooltip
          {...CHART_STYLE.tooltip}
          formatter={(value) => formatNumber(Number(value), 3)}
          labelFormatter={(recall) => `Recall ${formatNumber(Number(recall), 3)}`}
        />
        <Line
          name="Precision"
          dataKey="precision"
          stroke="var(--accent)"
          strokeWidth={2}
          dot={false}
          isAnimationActive={false}
        />
      </LineChart>
    </figure>
  );
}

function ReportTable({ title, columns: titles, rows }: NonNullable<ToolReport["table"]>): ReactElement {
  const columns = useMemo(
    () =>
      titles.map((heading, index): TableColumn<(string | number)[]> => ({
        title: heading,
        value: (row) => (Number.isNaN(row[index]) ? undefined : row[index]),
        numeric: typeof rows[0][index] === "number",
      })),
    [titles, rows],
  );
  return <Table label={title} columns={columns} rows={rows} />;
}

/** What the previewed step found, beside its graph. */
export function StepReport({
  pipeline,
  graph,
  output,
}: {
  pipeline: PipelineRecord;
  graph: Graph;
  output: StepOutput;
}): ReactElement | null {
  const { warnings = [], facts, curve, files = [], source } = output;
  const table = output.table?.rows.length ? output.table : undefined;
  const downloads = [
    ...files.map(({ label, suffix, text }) => ({ label, suffix, content: (): BlobPart => text })),
    ...(source ? [{ label: "Data (CSV)", suffix: "data.csv", content: (): BlobPart => source.blob }] : []),
    ...(table
      ? [
          {
            label: `${table.title} (CSV)`,
            suffix: `${table.title.toLowerCase()}.csv`,
            content: (): BlobPart => writeCsv([table.columns, ...table.rows]),
          },
        ]
      : []),
  ];
  if (warnings.length + downloads.length === 0 && !facts) return null;
  return (
    <section className={styles.report} aria-label="Result of the step" tabIndex={0}>
      <Stack>
        {warnings.map((warning) => (
          <Notice key={warning} tone="warning">
            {warning}
          </Notice>
        ))}
        {downloads.length > 0 && (
          <Row wrap>
            {source && (
              <Button variant="primary" onPress={() => attempt(() => keepData(pipeline, graph, source))}>
                Keep as a data set
              </Button>
            )}
            {downloads.map(({ label, suffix, content }) => (
              <Button key={label} icon={Download} onPress={() => download(`${pipeline.name}.${suffix}`, content())}>
                {label}
              </Button>
            ))}
          </Row>
        )}
        {(facts || curve) && (
          <div className={styles.figures}>
            {curve && <PrecisionCurve curve={curve} />}
            {facts &&
              (facts.length > 4
                ? [facts.slice(0, Math.ceil(facts.length / 2)), facts.slice(Math.ceil(facts.length / 2))]
                : [facts]
              ).map((half) => (
                <Facts
                  key={half[0][0]}
                  rows={half.map(([label, value]) => [label, typeof value === "number" ? formatNumber(value) : value])}
                />
              ))}
          </div>
        )}
        {table && <ReportTable {...table} />}
      </Stack>
    </section>
  );
}
