import type { ReactElement } from "react";
import type { Validation } from "../../engine/discovery/diagnosis/validation.ts";
import { MultiSelect } from "../../ui/choices.tsx";
import { Checkbox, NumberField } from "../../ui/fields.tsx";
import { Columns, Stack } from "../../ui/layout.tsx";
import { SeedField } from "../../ui/seed-field.tsx";
import type { LearnForm } from "./form-store.ts";

const CHECKS: readonly [flag: keyof Validation, label: string, hint: string][] = [
  [
    "skipUniqueVarName",
    "Stop on a repeated column name",
    "Two columns of one name are often the same measurement twice.",
  ],
  [
    "skipNonzeroVariance",
    "Stop on a variable that never varies",
    "A continuous variable with one value says nothing about any edge.",
  ],
  [
    "skipCategoryLimit",
    "Stop on more than 10 categories",
    "Many categories leave few rows for each, so edges are missed.",
  ],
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
        hint="These variables take no part in the search. Leaving out a common cause can mislead it."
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
        {CHECKS.map(([flag, label, hint]) => (
          <Checkbox
            key={flag}
            label={label}
            hint={hint}
            checked={!form.validation?.[flag]}
            onChange={(stops) => onChange({ validation: { ...form.validation, [flag]: !stops } })}
          />
        ))}
      </Stack>
    </>
  );
}
