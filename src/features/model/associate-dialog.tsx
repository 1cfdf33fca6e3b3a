import { ClipboardPaste, FolderOpen, Table2 } from "lucide-react";
import { useEffect, type ReactElement } from "react";
import type { DatasetRecord } from "../../project/records/dataset.ts";
import type { ModelRecord } from "../../project/records/model.ts";
import { useItems } from "../../project/store.ts";
import { Button } from "../../ui/button.tsx";
import { Dialog } from "../../ui/dialog.tsx";
import { pickFiles } from "../../ui/files.ts";
import { Row, Section, Stack } from "../../ui/layout.tsx";
import { attempt } from "../../ui/toast-store.ts";
import { HelpLink } from "../help/help-link.tsx";
import { sourceOf } from "../wizard/open-files.ts";
import { RecentSources } from "../wizard/recent-sources.tsx";
import { openWizard, showDialog, useWizard } from "../wizard/wizard-store.ts";

export default function AssociateDialog({ model, onClose }: { model: ModelRecord; onClose: () => void }): ReactElement {
  const datasets = useItems("dataset").filter(({ isSourceLeftOut }) => !isSourceLeftOut);
  // While this dialog is open, a dropped table is meant for the model.
  useEffect(() => {
    useWizard.setState({ modelId: model.id });
    const unsubscribe = useWizard.subscribe(({ request }) => request && onClose());
    return () => {
      unsubscribe();
      if (!useWizard.getState().dialog) useWizard.setState({ modelId: undefined });
    };
  }, [model.id, onClose]);
  function start({ source, recipe }: Pick<DatasetRecord, "source"> & Partial<DatasetRecord>): void {
    onClose();
    openWizard({ source, recipe: recipe && { ...recipe, association: undefined }, modelId: model.id });
  }
  async function chooseFile(): Promise<void> {
    const [file] = await pickFiles();
    if (file) start({ source: sourceOf(file) });
  }
  function paste(): void {
    onClose();
    showDialog("paste", model.id);
  }
  return (
    <Dialog title="Associate data" onClose={onClose}>
      <Stack gap={4}>
        <p className="muted">
          Drop or choose a table to attach to {model.name}, linking columns to nodes and values to states. The
          probabilities change only if you add nodes or states.
        </p>
        <Row wrap>
          <Button variant="primary" icon={FolderOpen} onPress={() => attempt(chooseFile)}>
            Choose a table
          </Button>
          <Button icon={ClipboardPaste} onPress={paste}>
            Paste cells
          </Button>
        </Row>
        {datasets.length > 0 && (
          <Section title="In this project">
            <Row wrap>
              {datasets.map((dataset) => (
                <Button key={dataset.id} icon={Table2} onPress={() => start(dataset)}>
                  <span className="truncate">{dataset.name}</span>
                </Button>
              ))}
            </Row>
          </Section>
        )}
        <RecentSources except={datasets} onOpen={start} />
        <HelpLink page="associating-data.md">How it works</HelpLink>
      </Stack>
    </Dialog>
  );
}
