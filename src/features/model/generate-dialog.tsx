import { useState, type ReactElement } from "react";
import { runJob } from "../../project/jobs.ts";
import type { ModelRecord } from "../../project/records/model.ts";
import { Button } from "../../ui/button.tsx";
import { Dialog } from "../../ui/dialog.tsx";
import { Checkbox, NumberField } from "../../ui/fields.tsx";
import { download } from "../../ui/files.ts";
import { Columns, Stack } from "../../ui/layout.tsx";
import { attempt } from "../../ui/toast-store.ts";
import { jobPool } from "../../workers/pool.ts";

export default function GenerateDialog({ model, onClose }: { model: ModelRecord; onClose: () => void }): ReactElement {
  const { network, name } = model;
  const [rows, setRows] = useState(1000);
  const [missingPercent, setMissingPercent] = useState(0);
  const [seed, setSeed] = useState(1);
  const [numbers, setNumbers] = useState(true);

  async function save(): Promise<void> {
    onClose();
    const settings = { rows, missingRate: missingPercent / 100, seed, numbers };
    const csv = await runJob({ title: `Generate data from ${name}` }, (options) =>
      jobPool.run("network", "generate", { network, settings }, options),
    );
    download(`${name} sample.csv`, csv, "text/csv");
  }

  return (
    <Dialog
      title="Generate data"
      onClose={onClose}
      footer={
        <Button variant="primary" onPress={() => attempt(save)}>
          Save as CSV
        </Button>
      }
    >
      <Stack>
        <p className="muted">Draws rows at random from the network. The same seed gives the same rows.</p>
        <Columns>
          <NumberField label="Rows" integer min={1} value={rows} onChange={setRows} />
          <NumberField
            label="Missing cells (%)"
            min={0}
            max={100}
            value={missingPercent}
            onChange={setMissingPercent}
          />
          <NumberField label="Seed" integer value={seed} onChange={setSeed} />
        </Columns>
        {network.nodes.some((node) => node.thresholds) && (
          <Checkbox
            label="Numbers instead of intervals"
            help="Each is drawn evenly within its interval."
            checked={numbers}
            onChange={setNumbers}
          />
        )}
      </Stack>
    </Dialog>
  );
}
