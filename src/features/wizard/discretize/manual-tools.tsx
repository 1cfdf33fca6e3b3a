import { useMemo, useState, type ReactElement } from "react";
import { METHODS, methodLabel } from "../../../engine/data/prepare/discretize/methods.ts";
import { DEFAULT_DISCRETIZATION, type AutomaticDiscretization } from "../../../engine/data/prepare/recipe.ts";
import { countOf } from "../../../engine/wording.ts";
import { Button } from "../../../ui/button.tsx";
import { Dialog } from "../../../ui/dialog.tsx";
import { Notice } from "../../../ui/feedback.tsx";
import { Stack } from "../../../ui/layout.tsx";
import { attempt } from "../../../ui/toast-store.ts";
import { ColumnList } from "./column-list.tsx";
import { describeColumn } from "./describe-column.ts";
import styles from "./discretize.module.css";
import { withEdits, type Editing } from "./editing.ts";
import { MethodForm } from "./method-form.tsx";

interface ManualToolsProps {
  name: string;
  thresholds: number[];
  /** The settings that Generate first offers. */
  start: AutomaticDiscretization;
  targets: readonly string[];
  editing: Editing;
  onGenerate: (thresholds: number[]) => void;
}

type DialogProps = ManualToolsProps & { onClose: () => void };

function GenerateDialog({ name, start, targets, editing, onGenerate, onClose }: DialogProps): ReactElement {
  const [settings, setSettings] = useState(METHODS[start.method].multivariate ? DEFAULT_DISCRETIZATION : start);
  const [failure, setFailure] = useState<string>();
  const [isBusy, setBusy] = useState(false);

  async function generate(): Promise<void> {
    setBusy(true);
    const { thresholds, obtained, note } = await editing.ask("cuts", [name, settings]).finally(() => setBusy(false));
    if (obtained !== settings.method && obtained !== settings.fallback)
      return setFailure(note ?? `${methodLabel(settings.method)} found no cut.`);
    onGenerate(thresholds);
    onClose();
  }
  return (
    <Dialog
      title="Generate a discretization"
      onClose={onClose}
      footer={
        <Button variant="primary" isPending={isBusy} onPress={() => attempt(generate)}>
          {isBusy ? "Generating…" : "Generate"}
        </Button>
      }
    >
      <Stack>
        <MethodForm
          value={settings}
          targets={targets}
          singleVariable
          onChange={(changed) => {
            setSettings(changed);
            setFailure(undefined);
          }}
        />
        {failure && <Notice tone="warning">{failure}</Notice>}
      </Stack>
    </Dialog>
  );
}

function TransferDialog({
  name,
  thresholds,
  editing: { recipe, columns, onChange },
  onClose,
}: DialogProps): ReactElement {
  const others = useMemo(
    () => columns.filter((column) => column.type === "continuous" && column.name !== name),
    [columns, name],
  );
  const [chosen, setChosen] = useState<ReadonlySet<string>>(new Set());
  function transfer(): void {
    onChange(
      withEdits(
        recipe,
        [...chosen].map((other) => [other, { discretization: { method: "manual", thresholds } }]),
      ),
    );
    onClose();
  }
  const footer = (
    <>
      <Button variant="quiet" onPress={() => setChosen(new Set(others.map((column) => column.name)))}>
        Select all
      </Button>
      <Button variant="primary" isDisabled={chosen.size === 0} onPress={transfer}>
        Transfer to {countOf(chosen.size, "variable")}
      </Button>
    </>
  );
  return (
    <Dialog title="Transfer thresholds" footer={footer} onClose={onClose}>
      <div className={styles.picker}>
        <ColumnList
          label="Variables to receive them"
          columns={others}
          selected={chosen}
          toggles
          describe={(column) => describeColumn(column, recipe)}
          onSelect={setChosen}
        />
      </div>
    </Dialog>
  );
}

export function ManualTools(props: ManualToolsProps): ReactElement {
  const [open, setOpen] = useState<"generate" | "transfer">();
  const hasOthers = props.editing.columns.some(({ name, type }) => type === "continuous" && name !== props.name);
  return (
    <Stack gap={2} className={styles.tools}>
      <Button onPress={() => setOpen("generate")}>Generate a discretization…</Button>
      <Button isDisabled={!hasOthers} onPress={() => setOpen("transfer")}>
        Transfer thresholds…
      </Button>
      {open === "generate" && <GenerateDialog {...props} onClose={() => setOpen(undefined)} />}
      {open === "transfer" && <TransferDialog {...props} onClose={() => setOpen(undefined)} />}
    </Stack>
  );
}
