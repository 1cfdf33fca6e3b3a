import { Table2 } from "lucide-react";
import type { ReactElement } from "react";
import type { ModelRecord } from "../../project/records/model.ts";
import { useOpenItem } from "../../project/store.ts";
import { Button } from "../../ui/button.tsx";
import CurveChart from "../../ui/curve-chart.tsx";
import { EmptyState, Notice } from "../../ui/feedback.tsx";
import { Row, Section, Stack } from "../../ui/layout.tsx";
import { useDatasetSelect } from "./dataset-select.tsx";
import { showModelDialog } from "./dialog-store.ts";
import { EquationList } from "./equation-list.tsx";
import { FitForm } from "./fit-form.tsx";
import { FitReport } from "./fit-report.tsx";
import styles from "./model.module.css";

function Fit({ model }: { model: ModelRecord }): ReactElement {
  const { dataset, field } = useDatasetSelect(model);
  const { fit, network } = model;
  if (network.nodes.length === 0) {
    return (
      <EmptyState icon={Table2} title="Nothing to fit">
        Add nodes on the Edit tab first.
      </EmptyState>
    );
  }
  if (!dataset) {
    return (
      <EmptyState
        icon={Table2}
        title="No data to fit on"
        action={
          <Row>
            <Button variant="primary" onPress={() => showModelDialog("associate")}>
              Associate a table
            </Button>
            <Button onPress={() => showModelDialog("generate")}>Generate data</Button>
          </Row>
        }
      >
        Associate a table with the network, to estimate the probabilities from it or to test the network against it.
      </EmptyState>
    );
  }
  const curves = [...new Set(fit?.curve.map((point) => point.curve))];
  return (
    <div className={styles.fit}>
      <Stack>
        {field}
        <FitForm model={model} dataset={dataset} />
      </Stack>
      <Stack gap={4}>
        {fit?.isEdited && (
          <Notice tone="warning">
            The network was edited after it was fitted. Fitting again replaces its states and tables.
          </Notice>
        )}
        {!fit?.isEdited && network.warnings?.map((warning) => <Notice key={warning}>{warning}</Notice>)}
        <FitReport model={model} dataset={dataset} />
        {curves.length > 0 && (
          <Section title="Convergence over the missing values">
            {curves.map((title) => (
              <CurveChart
                key={title}
                title={title}
                points={fit!.curve.filter((point) => point.curve === title)}
                height={140}
              />
            ))}
          </Section>
        )}
        {fit && !dataset.recipe.association?.hidden?.length && network.nodes.some((node) => node.thresholds) && (
          <EquationList model={model} dataset={dataset} />
        )}
      </Stack>
    </div>
  );
}

export default function FitView(): ReactElement | null {
  const item = useOpenItem();
  return item?.kind === "model" ? <Fit model={item} /> : null;
}
