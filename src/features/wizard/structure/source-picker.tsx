import { useState, type ReactElement } from "react";
import type { SourceContents, SourceRecipe } from "../../../engine/data/sources/source.ts";
import { Button } from "../../../ui/button.tsx";
import { Segmented } from "../../../ui/choices.tsx";
import { Field, optionsOf, Select } from "../../../ui/fields.tsx";
import styles from "../wizard.module.css";

interface SourcePickerProps {
  contents: SourceContents;
  value: SourceRecipe | undefined;
  onChange: (source: SourceRecipe) => void;
}

const MODES = [
  { value: "table", label: "A table" },
  { value: "query", label: "A query" },
] as const;

/** Picks a file of an archive, a sheet of a workbook, or a table or query of a database. */
export function SourcePicker({ contents, value, onChange }: SourcePickerProps): ReactElement {
  const { members, sheets, tables } = contents;
  const { member, sheet, table, query } = { ...contents.chosen, ...value };
  const [draft, setDraft] = useState<string>();
  const mode = value?.query === undefined ? "table" : "query";
  function switchMode(next: typeof mode): void {
    setDraft(undefined);
    onChange(
      next === "table"
        ? { member }
        : { member, query: `SELECT * FROM "${(table ?? tables?.[0] ?? "").replaceAll('"', '""')}"` },
    );
  }
  const run = (): void => onChange({ member, query: draft ?? query });
  return (
    <>
      {members && (
        <Select
          label="File"
          selfEvident
          value={member}
          options={optionsOf(members)}
          onChange={(name) => onChange({ member: name })}
        />
      )}
      {sheets && (
        <Select
          label="Sheet"
          selfEvident
          value={sheet}
          options={optionsOf(sheets)}
          onChange={(name) => onChange({ member, sheet: name })}
        />
      )}
      {tables && <Segmented label="Read from the database" value={mode} options={MODES} onChange={switchMode} />}
      {tables && mode === "table" && (
        <Select
          label="Table"
          selfEvident
          value={table}
          options={optionsOf(tables)}
          onChange={(name) => onChange({ member, table: name })}
        />
      )}
      {tables && mode === "query" && (
        <>
          <Field label="Query" help={`One SELECT statement. Tables: ${tables.slice(0, 30).join(", ")}.`}>
            {(control) => (
              <textarea
                {...control}
                rows={4}
                spellCheck={false}
                className={styles.code}
                value={draft ?? query}
                onChange={(event) => setDraft(event.target.value)}
                onKeyDown={(event) => event.key === "Enter" && (event.ctrlKey || event.metaKey) && run()}
              />
            )}
          </Field>
          <Button onPress={run}>Run query</Button>
        </>
      )}
    </>
  );
}
