import { useState, type ReactElement } from "react";
import { readingOwnNames } from "../../engine/association/own-terms.ts";
import { checkLimit } from "../../engine/limits.ts";
import { countOf, listOf } from "../../engine/wording.ts";
import { attachDataset } from "../../project/attach.ts";
import { runJob } from "../../project/jobs.ts";
import type { ModelRecord } from "../../project/records/model.ts";
import { addItem, findItem, openItem } from "../../project/store.ts";
import { Button } from "../../ui/button.tsx";
import { Dialog } from "../../ui/dialog.tsx";
import { Checkbox, NumberField } from "../../ui/fields.tsx";
import { download } from "../../ui/files.ts";
import { Columns, Stack } from "../../ui/layout.tsx";
import { SeedField } from "../../ui/seed-field.tsx";
import { attempt, notify, notifyWarnings } from "../../ui/toast-store.ts";
import { jobPool } from "../../workers/pool.ts";
import { conditionsOf, describeConditions } from "../monitors/conditions.ts";
import { carryKnowledge } from "../properties/carry-knowledge.ts";

export default function GenerateDialog({ model, onClose }: { model: ModelRecord; onClose: () => void }): ReactElement {
  const { network, name } = model;
  const [rows, setRows] = useState(1000);
  const [missingPercent, setMissingPercent] = useState(0);
  const [testPercent, setTestPercent] = useState(0);
  const [seed, setSeed] = useState(1);
  const [numbers, setNumbers] = useState(true);
  const [longNames, setLongNames] = useState(false);
  const [usesEvidence, setUsesEvidence] = useState(true);
  const conditions = conditionsOf(model);
  const findings = describeConditions(conditions).map(({ text }) => text);
  const fileName = `${name} sample.csv`;

  async function generate(attaches: boolean): Promise<void> {
    onClose();
    const settings = {
      rows,
      seed,
      numbers,
      missingRate: missingPercent / 100,
      testShare: testPercent / 100,
      ...(usesEvidence && conditions),
      longNames: longNames && !attaches,
    };
    const { csv, recipe, codeWarnings } = await runJob(
      { title: `Generate ${countOf(rows, "row")} from ${name}`, itemId: model.id },
      (options) => jobPool.run("saving", "generate", { network, settings }, options),
    );
    if (!attaches) {
      notifyWarnings(codeWarnings.slice(0, 3));
      return download(fileName, csv, csv.type);
    }
    checkLimit("sourceBytes", csv.size, fileName);
    if (!findItem("model", model.id)) return;
    const record = addItem(
      { kind: "dataset", name: fileName, source: { name: fileName, blob: csv }, recipe },
      (items, { id }) => {
        const draft = items[model.id] as ModelRecord;
        attachDataset(draft, id);
        carryKnowledge(items, model.id, id);
        draft.network = readingOwnNames(findItem("model", model.id)!.network);
      },
    );
    openItem({ ...model, datasetId: record.id }, { tab: "data" });
    notify(`${record.name}, drawn with seed ${seed}, is now the data set of ${name}.`, "success");
  }

  const footer = (
    <>
      <Button isDisabled={rows < 2 || network.nodes.length < 2} onPress={() => attempt(() => generate(true))}>
        Keep as a data set
      </Button>
      <Button variant="primary" onPress={() => attempt(() => generate(false))}>
        Save as CSV
      </Button>
    </>
  );
  return (
    <Dialog title="Generate data" onClose={onClose} footer={footer}>
      <Stack>
        <p className="muted">Draws rows at random from the network.</p>
        <Columns>
          <NumberField
            label="Rows"
            hint="How many cases to draw, test rows included."
            integer
            min={1}
            value={rows}
            onChange={setRows}
          />
          <SeedField value={seed} onChange={setSeed} />
        </Columns>
        <Columns>
          <NumberField
            label="Missing cells (%)"
            help="Left empty at random."
            min={0}
            max={100}
            value={missingPercent}
            onChange={setMissingPercent}
          />
          <NumberField
            label="Test rows (%)"
            help="Marked to be kept out of learning."
            min={0}
            max={100}
            value={testPercent}
            onChange={setTestPercent}
          />
        </Columns>
        {findings.length > 0 && (
          <Checkbox
            label="Under the current evidence"
            help={`${listOf(findings)}.`}
            checked={usesEvidence}
            onChange={setUsesEvidence}
          />
        )}
        {network.nodes.some((node) => node.thresholds) && (
          <Checkbox
            label="Numbers instead of intervals"
            help="Each is drawn evenly within its interval."
            checked={numbers}
            onChange={setNumbers}
          />
        )}
        {network.nodes.some((node) => node.longNames?.some(Boolean)) && (
          <Checkbox label="Long state names" help="In a file only." checked={longNames} onChange={setLongNames} />
        )}
      </Stack>
    </Dialog>
  );
}
