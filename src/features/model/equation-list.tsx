import { useCallback, type ReactElement } from "react";
import type { Equation } from "../../engine/network/equations.ts";
import { loadDataset } from "../../project/datasets.ts";
import type { DatasetRecord } from "../../project/records/dataset.ts";
import type { ModelRecord } from "../../project/records/model.ts";
import { Loading, Notice } from "../../ui/feedback.tsx";
import { formatNumber } from "../../ui/format.ts";
import { Section } from "../../ui/layout.tsx";
import { Table, type TableColumn } from "../../ui/table.tsx";
import { useAsync } from "../../ui/use-async.ts";
import { quickPool } from "../../workers/pool.ts";

function textOf({ node, intercept, slopes, given }: Equation): string {
  const terms = Object.entries(slopes).map(
    ([parent, slope]) => ` ${slope < 0 ? "−" : "+"} ${formatNumber(Math.abs(slope), 3)} × ${parent}`,
  );
  const condition = Object.entries(given)
    .map(([parent, state]) => `${parent} is ${state}`)
    .join(" and ");
  return `${node} = ${formatNumber(intercept, 3)}${terms.join("")}${condition && `, where ${condition}`}`;
}

const COLUMNS: TableColumn<Equation>[] = [
  { title: "Equation", value: textOf },
  { title: "Noise (SD)", numeric: true, value: (equation) => equation.standardDeviation },
  { title: "Cases", numeric: true, value: (equation) => equation.cases },
];

export function EquationList({
  model: { network },
  dataset,
}: {
  model: ModelRecord;
  dataset: DatasetRecord;
}): ReactElement {
  const { value, error } = useAsync(
    useCallback(
      async (signal) =>
        quickPool.run("network", "equations", { network, data: await loadDataset(dataset) }, { signal }),
      [network, dataset],
    ),
  );
  return (
    <Section title="Continuous nodes as linear equations">
      <p className="small muted">
        The network works on intervals. These are the same arcs fitted to the raw numbers, by least squares.
      </p>
      {error ? (
        <Notice tone="warning">{error.message}</Notice>
      ) : value ? (
        <Table label="Equations" columns={COLUMNS} rows={value} />
      ) : (
        <Loading />
      )}
    </Section>
  );
}
