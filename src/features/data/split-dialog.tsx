import { useState, type ReactElement } from "react";
import type { Dataset } from "../../engine/data/dataset.ts";
import type { ImportRecipe, RowChoice } from "../../engine/data/recipe.ts";
import { withSplit } from "../../engine/data/split.ts";
import { countOf, listOf } from "../../engine/wording.ts";
import { fittedDatasetId } from "../../project/attach.ts";
import { rememberDataset, useDataset } from "../../project/datasets.ts";
import { runJob } from "../../project/jobs.ts";
import type { DatasetRecord } from "../../project/records/dataset.ts";
import { reviseDataset } from "../../project/revise.ts";
import { useItems } from "../../project/store.ts";
import { Button } from "../../ui/button.tsx";
import { Dialog } from "../../ui/dialog.tsx";
import { Loading, Notice } from "../../ui/feedback.tsx";
import { Stack } from "../../ui/layout.tsx";
import { attempt, notify } from "../../ui/toast-store.ts";
import { jobPool } from "../../workers/pool.ts";
import { RowChoiceField } from "../wizard/structure/row-choice-field.tsx";

const USUAL_PERCENT = 20;

function describeSplit({ rows, isTest }: Dataset): string {
  const tests = isTest?.reduce((sum, flag) => sum + flag, 0) ?? 0;
  return tests > 0
    ? `${countOf(rows - tests, "learning row")} and ${countOf(tests, "test row")}`
    : `${countOf(rows, "learning row")} and no test rows`;
}

/** The data are imported first, so that a split that cannot be made changes nothing. */
async function changeSplit(record: DatasetRecord, wanted: ImportRecipe): Promise<void> {
  const data = await runJob({ title: `Split ${record.name}`, itemId: record.id }, (options) =>
    jobPool.run("import", "importSource", { source: record.source, recipe: wanted }, options),
  );
  const recipe = data.recipe ?? wanted;
  rememberDataset({ ...record, recipe }, data);
  reviseDataset(record, `${data.isTest ? "Split" : "Remove the split of"} ${record.name}`, recipe);
  notify(`${record.name} now has ${describeSplit(data)}.`, "success");
}

export default function SplitDialog({ record, onClose }: { record: DatasetRecord; onClose: () => void }): ReactElement {
  const { data, error } = useDataset(record);
  const [choice, setChoice] = useState<RowChoice | undefined>(
    record.recipe.split ?? { by: "percent", percent: USUAL_PERCENT },
  );
  const fitted = useItems("model").filter((model) => fittedDatasetId(model) === record.id);
  const column = data?.variables.find(({ type }) => type === "split");
  const hasRows = data !== undefined && !data.covariance;
  function apply(split: RowChoice | undefined): void {
    onClose();
    attempt(() => changeSplit(record, withSplit(data!.recipe ?? record.recipe, split)));
  }
  const footer = (
    <>
      {data?.isTest && <Button onPress={() => apply(undefined)}>Remove the split</Button>}
      <Button variant="primary" isDisabled={!hasRows} onPress={() => apply(choice)}>
        Apply
      </Button>
    </>
  );
  return (
    <Dialog title="Test split" onClose={onClose} footer={footer}>
      {error ? <Notice tone="danger">{error}</Notice> : !data && <Loading label="Reading the data…" />}
      {data?.covariance && <Notice>{record.name} is a covariance matrix, and has no rows to split.</Notice>}
      {hasRows && (
        <Stack>
          <p className="muted">
            {record.name} has {describeSplit(data)}
            {column && `, as its column ${column.name} says. A change leaves that column unused`}. Test rows are kept
            out of learning and of the choice of thresholds.
          </p>
          <RowChoiceField
            label="Test set"
            hint="Rows kept out of learning, to check a network's predictions on."
            noneLabel="None"
            help={
              data.changes?.some(({ kind }) => kind === "excluded")
                ? "Rows are picked before the filters remove any."
                : undefined
            }
            rows={data.rows}
            usualPercent={USUAL_PERCENT}
            value={choice}
            onChange={setChoice}
          />
          {choice && fitted.length > 0 && (
            <Notice tone="warning">
              {listOf(
                fitted.map(({ name }) => name),
                3,
              )}{" "}
              may already have learned from the new test rows. For an honest test, learn and fit again afterwards.
            </Notice>
          )}
        </Stack>
      )}
    </Dialog>
  );
}
