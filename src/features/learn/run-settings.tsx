import type { ReactElement } from "react";
import type { Validation } from "../../engine/discovery/diagnosis/validation.ts";
import { MultiSelect } from "../../ui/choices.tsx";
import { Checkbox, NumberField } from "../../ui/fields.tsx";
import { Columns, Stack } from "../../ui/layout.tsx";
import { SeedField } from "../../ui/seed-field.tsx";
import type { LearnForm } from "./form-store.ts";

const CHECKS: readonly [keyof Validation, string][] = [
  ["skipUniqueVarName", "Stop on a repeated column name"],
  ["skipNonzeroVariance", "Stop on a variable that never varies"],
  ["skipCategoryLimit", "Stop on more than 10 categories"],
];

interface RunSettingsProps {
  form: LearnForm;
  names: readonly string[];
  onChange: (change: LearnForm) => void;
}

/** The settings that every learner shares. */
export function RunSettings({ form, names, onChange }: RunSettingsProps): ReactElement {
  return (
    <>
      <MultiSelect
        label="Leave out"
        placeholder="Choose a variable…"
        values={form.leftOut ?? []}
        choices={names}
        onChange={(leftOut) => onChange({ leftOut })}
      />
      <Columns>
        <SeedField value={form.seed ?? 1} onChange={(seed) => onChange({ seed })} />
        <NumberField
          label="Time limit (seconds)"
          help="A run that takes longer is stopped."
          placeholder="None"
          min={0.1}
          value={form.timeLimitSeconds}
          onChange={(timeLimitSeconds) => onChange({ timeLimitSeconds })}
          onClear={() => onChange({ timeLimitSeconds: undefined })}
        />
      </Columns>
      <Stack gap={1}>
        {CHECKS.map(([flag, label]) => (
          <Checkbox
            key={flag}
            label={label}
            checked={!form.validation?.[flag]}
            onChange={(stops) => onChange({ validation: { ...form.validation, [flag]: !stops } })}
          />
        ))}
      </Stack>
    </>
  );
}
