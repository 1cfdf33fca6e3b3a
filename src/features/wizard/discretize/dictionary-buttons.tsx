import { Download, Upload } from "lucide-react";
import { useState, type ReactElement } from "react";
import { readDiscretizations } from "../../../engine/data/prepare/discretize/dictionary.ts";
import { checkLimit } from "../../../engine/limits.ts";
import { countOf } from "../../../engine/wording.ts";
import { Button } from "../../../ui/button.tsx";
import { Dialog } from "../../../ui/dialog.tsx";
import { download, pickFiles } from "../../../ui/files.ts";
import { Columns, Stack } from "../../../ui/layout.tsx";
import { Table, type TableColumn } from "../../../ui/table.tsx";
import { attempt, notify } from "../../../ui/toast-store.ts";
import { withEdits, type Editing } from "./editing.ts";

type Problem = ReturnType<typeof readDiscretizations>["problems"][number];

const PROBLEM_COLUMNS: TableColumn<Problem>[] = [
  { title: "Line", numeric: true, value: ({ line }) => line },
  { title: "Why it was passed over", value: ({ message }) => message },
];

export function DictionaryButtons({ editing: { recipe, columns, ask, onChange } }: { editing: Editing }): ReactElement {
  const [partial, setPartial] = useState<{ outcome: string; problems: Problem[] }>();
  const [isSaving, setSaving] = useState(false);

  async function load(): Promise<void> {
    const [file] = await pickFiles();
    if (!file) return;
    checkLimit("sourceBytes", file.size, file.name);
    const { discretizations, problems } = readDiscretizations(
      { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) },
      columns,
    );
    onChange(
      withEdits(
        recipe,
        [...discretizations].map(([name, discretization]) => [name, { discretization }]),
      ),
    );
    const outcome = `${file.name} set the discretization of ${countOf(discretizations.size, "variable")}.`;
    if (problems.length > 0) setPartial({ outcome, problems });
    else notify(outcome, "success");
  }

  async function save(): Promise<void> {
    setSaving(true);
    download("discretizations.txt", await ask("dictionary", []).finally(() => setSaving(false)));
  }

  return (
    <Columns>
      <Button icon={Upload} aria-label="Load discretizations" onPress={() => attempt(load)}>
        Load
      </Button>
      <Button icon={Download} aria-label="Save discretizations" isPending={isSaving} onPress={() => attempt(save)}>
        {isSaving ? "Saving…" : "Save"}
      </Button>
      {partial && (
        <Dialog title="Some lines were passed over" size="wide" onClose={() => setPartial(undefined)}>
          <Stack>
            <p>{partial.outcome}</p>
            <Table label="Lines passed over" columns={PROBLEM_COLUMNS} rows={partial.problems} />
          </Stack>
        </Dialog>
      )}
    </Columns>
  );
}
