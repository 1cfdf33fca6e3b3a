import { useState, type ReactElement } from "react";
import type { FillMode } from "../../engine/network/gaps/fill.ts";
import { loadDataset } from "../../project/datasets.ts";
import { runJob } from "../../project/jobs.ts";
import type { DatasetRecord } from "../../project/records/dataset.ts";
import type { ModelRecord } from "../../project/records/model.ts";
import { Button } from "../../ui/button.tsx";
import { Dialog } from "../../ui/dialog.tsx";
import { Notice } from "../../ui/feedback.tsx";
import { NumberField, Select } from "../../ui/fields.tsx";
import { download, stemOf } from "../../ui/files.ts";
import { Stack } from "../../ui/layout.tsx";
import { attempt, notify } from "../../ui/toast-store.ts";
import { jobPool } from "../../workers/pool.ts";
import { useDatasetSelect } from "./dataset-select.tsx";

const MODES: { value: FillMode; label: string; help: string }[] = [
  {
    value: "most-probable",
    label: "Most probable state",
    help: "Gets the most cells right, but makes the data look more regular than they are.",
  },
  {
    value: "explanation",
    label: "Most probable explanation",
    help: "The likeliest way to fill all of a row's gaps together.",
  },
  {
    value: "entropy-most-probable",
    label: "Entropy-based",
    help: "Gives the most certain gap its most probable state, then the next, each given the ones before.",
  },
  {
    value: "draw",
    label: "Random draw",
    help: "Keeps the spread and the relationships, so it suits further analysis.",
  },
];

export default function ImputeDialog({ model, onClose }: { model: ModelRecord; onClose: () => void }): ReactElement {
  const { dataset, field } = useDatasetSelect(model);
  const [mode, setMode] = useState<FillMode>("most-probable");
  const [seed, setSeed] = useState(1);

  async function save(source: DatasetRecord): Promise<void> {
    onClose();
    const { csv, warnings } = await runJob({ title: `Fill the gaps of ${source.name}` }, async (options) =>
      jobPool.run(
        "network",
        "impute",
        { network: model.network, data: await loadDataset(source), settings: { mode, seed } },
        options,
      ),
    );
    download(`${stemOf(source.name)} filled.csv`, csv, "text/csv");
    for (const warning of warnings) notify(warning, "warning");
  }

  return (
    <Dialog
      title="Fill the gaps of a data set"
      onClose={onClose}
      footer={
        <Button variant="primary" isDisabled={!dataset} onPress={() => attempt(() => save(dataset!))}>
          Save as CSV
        </Button>
      }
    >
      {dataset ? (
        <Stack>
          {field}
          <Select
            label="Fill with"
            value={mode}
            options={MODES}
            help={MODES.find(({ value }) => value === mode)!.help}
            onChange={setMode}
          />
          <NumberField
            label="Seed"
            help="A missing number is drawn from the known numbers of its interval."
            integer
            value={seed}
            onChange={setSeed}
          />
        </Stack>
      ) : (
        <Notice>The project has no data set. Drop a table whose columns are named like the nodes.</Notice>
      )}
    </Dialog>
  );
}
