import { useState, type ReactElement } from "react";
import { DEFAULT_DISCRETIZATION } from "../../engine/data/prepare/recipe.ts";
import { DEFAULT_FILTERED_CODES, DEFAULT_MISSING_CODES } from "../../engine/data/table/defaults.ts";
import { Button } from "../../ui/button.tsx";
import { Dialog } from "../../ui/dialog.tsx";
import { Field, NumberField } from "../../ui/fields.tsx";
import { Section, Stack } from "../../ui/layout.tsx";
import { MethodForm } from "./discretize/method-form.tsx";
import { DEFAULT_RECENT_COUNT, usePreferences, type ImportPreferences } from "./preferences.ts";
import { RecentSources } from "./recent-sources.tsx";
import { CodeLists } from "./structure/code-lists.tsx";
import { TypingFields } from "./types/typing-fields.tsx";
import { openPastedCells, showDialog } from "./wizard-store.ts";
import styles from "./wizard.module.css";

const close = (): void => showDialog(undefined);

function PasteDialog(): ReactElement {
  const [text, setText] = useState("");
  const footer = (
    <Button variant="primary" isDisabled={text.trim() === ""} onPress={() => openPastedCells(text)}>
      Import
    </Button>
  );
  return (
    <Dialog title="Paste cells" size="wide" onClose={close} footer={footer}>
      <Field label="Cells" help="Copy a range from a spreadsheet, with its column names, and paste it here.">
        {(control) => (
          <textarea
            {...control}
            autoFocus
            rows={14}
            wrap="off"
            spellCheck={false}
            className={styles.code}
            value={text}
            onChange={(event) => setText(event.target.value)}
          />
        )}
      </Field>
    </Dialog>
  );
}

function PreferencesDialog(): ReactElement {
  const { defaults, recentCount, recentSources } = usePreferences();
  const change = (changes: ImportPreferences["defaults"]): void =>
    void usePreferences.setState({ defaults: { ...defaults, ...changes } });
  const footer = (
    <>
      <Button
        variant="quiet"
        onPress={() => usePreferences.setState({ defaults: {}, recentCount: DEFAULT_RECENT_COUNT })}
      >
        Restore defaults
      </Button>
      <Button variant="primary" onPress={close}>
        Done
      </Button>
    </>
  );
  return (
    <Dialog title="Import preferences" size="wide" onClose={close} footer={footer}>
      <div className={styles.halves}>
        <Stack gap={5}>
          <p className="muted">
            New imports on this device start from these. Existing data sets keep their own recipes.
          </p>
          <CodeLists
            missingCodes={defaults.missingCodes ?? DEFAULT_MISSING_CODES}
            filteredCodes={defaults.filteredCodes ?? DEFAULT_FILTERED_CODES}
            onChange={change}
          />
          <NumberField
            label="Recent sources to list"
            hint="The list points into your projects and keeps no copy of a file."
            integer
            min={0}
            max={50}
            value={recentCount}
            onChange={(count) =>
              usePreferences.setState({ recentCount: count, recentSources: recentSources.slice(0, count) })
            }
          />
        </Stack>
        <Stack gap={5}>
          <Section title="Guessing types">
            <TypingFields typing={defaults.typing} onChange={(typing) => change({ typing })} />
          </Section>
          <Section title="Default discretization">
            <MethodForm
              value={defaults.defaultDiscretization ?? DEFAULT_DISCRETIZATION}
              onChange={(defaultDiscretization) => change({ defaultDiscretization })}
            />
          </Section>
        </Stack>
      </div>
    </Dialog>
  );
}

export default function WizardDialog({ name }: { name: "paste" | "preferences" | "recent" }): ReactElement {
  if (name === "paste") return <PasteDialog />;
  if (name === "preferences") return <PreferencesDialog />;
  return (
    <Dialog title="Open a recent source" onClose={close}>
      <RecentSources
        whenEmpty={<p className="muted">None yet. Drop a table anywhere, and it will be listed here.</p>}
      />
    </Dialog>
  );
}
