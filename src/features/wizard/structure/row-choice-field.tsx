import type { ReactElement } from "react";
import type { RowChoice } from "../../../engine/data/recipe.ts";
import { DEFAULT_SEED } from "../../../engine/data/table/defaults.ts";
import { NumberField, Select } from "../../../ui/fields.tsx";
import { Columns, Stack } from "../../../ui/layout.tsx";
import { SeedField } from "../../../ui/seed-field.tsx";

interface RowChoiceFieldProps {
  label: string;
  /** What having no choice means. */
  noneLabel: string;
  rows: number;
  usualPercent: number;
  hint: string;
  help?: string;
  value: RowChoice | undefined;
  onChange: (choice: RowChoice | undefined) => void;
}

export function RowChoiceField({
  label,
  noneLabel,
  rows,
  usualPercent,
  hint,
  help,
  value,
  onChange,
}: RowChoiceFieldProps): ReactElement {
  const count = Math.max(1, Math.round((rows * usualPercent) / 100));
  const starts: Record<RowChoice["by"] | "none", RowChoice | undefined> = {
    none: undefined,
    percent: { by: "percent", percent: usualPercent },
    count: { by: "count", count },
    range: { by: "range", first: 1, last: count },
  };
  const options = [
    { value: "none", label: noneLabel },
    { value: "percent", label: "A random percentage" },
    { value: "count", label: "A random number of rows" },
    { value: "range", label: "A range of rows" },
  ] as const;
  return (
    <Stack gap={2}>
      <Select
        label={label}
        hint={hint}
        help={help}
        value={value?.by ?? "none"}
        options={options}
        onChange={(by) => onChange(starts[by])}
      />
      {value && (
        <div role="group" aria-label={`${label} settings`}>
          <Columns>
            {value.by === "percent" && (
              <NumberField
                label="Percent"
                hint="The share of the rows to pick at random."
                min={0}
                max={100}
                value={value.percent}
                onChange={(percent) => onChange({ ...value, percent })}
              />
            )}
            {value.by === "count" && (
              <NumberField
                label="Rows"
                hint="How many rows to pick at random."
                integer
                min={1}
                value={value.count}
                onChange={(next) => onChange({ ...value, count: next })}
              />
            )}
            {value.by === "range" ? (
              <>
                <NumberField
                  label="First row"
                  hint="Data rows count from 1, without the header."
                  integer
                  min={1}
                  value={value.first}
                  onChange={(first) => onChange({ ...value, first, last: value.last && Math.max(first, value.last) })}
                />
                <NumberField
                  label="Last row"
                  hint="This row is included."
                  integer
                  min={value.first}
                  placeholder="the end"
                  value={value.last}
                  onChange={(last) => onChange({ ...value, last })}
                  onClear={() => onChange({ ...value, last: undefined })}
                />
              </>
            ) : (
              <SeedField value={value.seed ?? DEFAULT_SEED} onChange={(seed) => onChange({ ...value, seed })} />
            )}
          </Columns>
        </div>
      )}
    </Stack>
  );
}
