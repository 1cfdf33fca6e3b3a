import { Split } from "lucide-react";
import { useCallback, type ReactElement } from "react";
import type { NetworkFit } from "../../engine/network/evaluate.ts";
import { countOf } from "../../engine/wording.ts";
import { fittedDatasetId } from "../../project/attach.ts";
import { loadDataset } from "../../project/datasets.ts";
import type { DatasetRecord } from "../../project/records/dataset.ts";
import type { ModelRecord } from "../../project/records/model.ts";
import { amendItem } from "../../project/store.ts";
import { Button } from "../../ui/button.tsx";
import { Loading, Notice } from "../../ui/feedback.tsx";
import { optionsOf, Select } from "../../ui/fields.tsx";
import { formatNumber } from "../../ui/format.ts";
import { Section, Stack } from "../../ui/layout.tsx";
import { Table, type TableColumn } from "../../ui/table.tsx";
import { useAsync } from "../../ui/use-async.ts";
import { quickPool } from "../../workers/pool.ts";
import { showDataDialog } from "../data/dialog-store.ts";
import { TargetReport } from "./target-report.tsx";

type Part = NetworkFit & { title: string };

const COLUMNS: TableColumn<Part>[] = [
  { title: "Set", value: (part) => part.title },
  { title: "Rows", numeric: true, value: (part) => part.rows },
  {
    title: "Log-likelihood",
    numeric: true,
    value: (part) => part.logLikelihood,
    render: (part) => formatNumber(part.logLikelihood, 6),
  },
  { title: "Per case", numeric: true, value: (part) => part.meanLogLikelihood },
];

/** How well the model describes a data set, and how well it predicts one node of it. */
export function FitReport({ model, dataset }: { model: ModelRecord; dataset: DatasetRecord }): ReactElement {
  const { network, testTarget } = model;
  const names = network.nodes.map((node) => node.name);
  const target = network.nodes.some((node) => node.name === testTarget) ? testTarget : undefined;
  const { value, error } = useAsync(
    useCallback(
      async (signal) =>
        quickPool.run("network", "evaluate", { network, data: await loadDataset(dataset), target }, { signal }),
      [network, dataset, target],
    ),
  );
  const isOwnData = fittedDatasetId(model) === dataset.id;
  const parts: Part[] = [
    ...(value?.learning ? [{ ...value.learning, title: value.test ? "Learning" : "All rows" }] : []),
    ...(value?.test ? [{ ...value.test, title: "Test" }] : []),
  ];
  const judged = parts.at(-1);
  return (
    <Stack gap={4}>
      <Section
        title="Fit to the data"
        actions={
          <Button variant="quiet" icon={Split} onPress={() => showDataDialog("split", dataset.id)}>
            Test split
          </Button>
        }
      >
        {error ? <Notice tone="danger">{error.message}</Notice> : !value && <Loading label="Testing the network…" />}
        {value && (
          <>
            <Table label="Log-likelihood" columns={COLUMNS} rows={parts} />
            <p className="small muted">
              Natural logarithms; nearer to 0 is better.{" "}
              {value.test
                ? "A test figure per case well below the learning one is a sign of overfitting."
                : isOwnData &&
                  "These are the rows it was fitted on, so the figures flatter it. For an honest test, set a learning/test split and fit again."}
            </p>
          </>
        )}
        {isOwnData && model.fit?.predatesSplit && value?.test && (
          <Notice tone="warning">
            The split was changed after the fit, so the network may have seen these test rows. Fit again for an honest
            test.
          </Notice>
        )}
        {parts
          .filter((part) => part.impossibleRows > 0)
          .map(({ title, impossibleRows }) => (
            <Notice key={title} tone="warning">
              {title}: the network gives probability 0 to {countOf(impossibleRows, "row")}, which the figure per case
              leaves out. A Dirichlet prior avoids this.
            </Notice>
          ))}
        {judged?.warnings.slice(0, 5).map((warning) => (
          <Notice key={warning} tone="warning">
            {warning}
          </Notice>
        ))}
      </Section>
      <Section title={value?.test ? "Prediction on the test rows" : "Prediction"}>
        <Select
          label="Target"
          hint="This node is predicted in each row from the row's other cells, and checked against its real state."
          inline
          placeholder="Choose a node to predict…"
          value={target}
          options={optionsOf(names)}
          onChange={(name) => amendItem(model, (draft) => void (draft.testTarget = name))}
        />
        {judged?.target && <TargetReport key={target} fit={judged.target} />}
      </Section>
    </Stack>
  );
}
