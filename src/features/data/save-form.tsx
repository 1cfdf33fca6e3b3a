import { useState, type ReactElement, type ReactNode } from "react";
import { isModelled } from "../../engine/data/dataset.ts";
import { variablesOf } from "../../engine/network/links.ts";
import type { Network } from "../../engine/network/network.ts";
import type { SaveSettings } from "../../engine/network/save.ts";
import { useDataset } from "../../project/datasets.ts";
import type { DatasetRecord } from "../../project/records/dataset.ts";
import { Button } from "../../ui/button.tsx";
import { MultiSelect } from "../../ui/choices.tsx";
import { Dialog } from "../../ui/dialog.tsx";
import { Loading, Notice } from "../../ui/feedback.tsx";
import { Checkbox, Select } from "../../ui/fields.tsx";
import { Columns, Stack } from "../../ui/layout.tsx";
import { SeedField } from "../../ui/seed-field.tsx";
import { attempt } from "../../ui/toast-store.ts";
import { exportCsv } from "./export-csv.ts";

interface SaveFormProps extends Pick<SaveSettings, "fill"> {
  title: string;
  record: DatasetRecord;
  /** Gives the states, their long names and the distribution of the gaps. */
  network?: Network;
  onClose: () => void;
  /** Fields shown above the options. */
  children?: ReactNode;
}

/** The dialog that writes a data set to a file, with the options that apply to it. */
export function SaveForm({ title, record, network, fill, onClose, children }: SaveFormProps): ReactElement {
  const { data, error } = useDataset(record);
  const [settings, setSettings] = useState<SaveSettings>({});
  const [withRecipe, setWithRecipe] = useState(false);
  const change = (changes: SaveSettings): void => setSettings({ ...settings, ...changes });
  const { rows = "all", variables = [], numbers = true, longNames = false, weights = true, seed = 1 } = settings;
  const modelled = data?.variables.filter(isModelled) ?? [];
  const hasIntervals = network?.nodes.some(({ thresholds }) => thresholds) ?? false;
  const drawsNumbers =
    network &&
    data &&
    variablesOf(network.nodes, data.variables).some(
      (variable, node) => network.nodes[node].thresholds && variable && !variable.values,
    );
  const drawsGaps = modelled.some(({ inferMissing }) => inferMissing && inferMissing !== "structural-em");
  const rowOptions = [
    { value: "all", label: "All rows" },
    { value: "learning", label: "Learning rows", disabled: !data?.isTest },
    { value: "test", label: "Test rows", disabled: !data?.isTest },
  ] as const;

  async function save(): Promise<void> {
    onClose();
    await exportCsv(
      record,
      { ...settings, fill, variables: variables.length > 0 ? variables : undefined },
      { network, withRecipe },
    );
  }

  const footer = (
    <Button variant="primary" isDisabled={!data} onPress={() => attempt(save)}>
      Save as CSV
    </Button>
  );
  return (
    <Dialog title={title} onClose={onClose} footer={footer}>
      <Stack>
        {children}
        {error ? <Notice tone="danger">{error}</Notice> : !data && <Loading label="Reading the data…" />}
        {data && (
          <>
            <Columns>
              <Select
                label="Rows"
                hint="Learning rows and test rows can be saved apart once the data set has a test split."
                value={rows}
                options={rowOptions}
                onChange={(side) => change({ rows: side })}
              />
              {(fill !== undefined || drawsGaps || drawsNumbers) && (
                <SeedField value={seed} onChange={(next) => change({ seed: next })} />
              )}
            </Columns>
            <MultiSelect
              label="Variables"
              hint="The columns to write. With none picked, all are written."
              placeholder={variables.length > 0 ? "Add another…" : "All of them, or pick some…"}
              values={variables}
              choices={modelled.map(({ name }) => name)}
              onChange={(names) => change({ variables: names })}
            />
            {(hasIntervals || modelled.some(({ type }) => type === "continuous")) && (
              <Checkbox
                label="Numbers instead of intervals"
                hint="Writes a continuous variable as its values, not as the names of its intervals."
                help={
                  drawsNumbers
                    ? "Where the data hold only intervals, numbers are drawn evenly within them."
                    : fill && "A missing number is drawn from the known ones of its interval."
                }
                checked={numbers}
                onChange={(next) => change({ numbers: next })}
              />
            )}
            {network?.nodes.some((node) => node.longNames?.some(Boolean)) && (
              <Checkbox
                label="Long state names"
                help="Writes each state under its long name, where it has one."
                checked={longNames}
                onChange={(next) => change({ longNames: next })}
              />
            )}
            {data.weights && (
              <Checkbox
                label="Weights, as the first column"
                hint="Writes how many cases each row counts for."
                checked={weights}
                onChange={(next) => change({ weights: next })}
              />
            )}
            <Checkbox
              label="Save an import recipe too"
              help="Drop both files together to get the same types, states, thresholds and weights back."
              checked={withRecipe}
              onChange={setWithRecipe}
            />
            {drawsGaps && !fill && (
              <Notice>
                Gaps under static or dynamic imputation are filled,{" "}
                {network
                  ? "given the known cells of their rows."
                  : "from each column's own distribution, since no network ties them to their rows."}
              </Notice>
            )}
          </>
        )}
      </Stack>
    </Dialog>
  );
}
