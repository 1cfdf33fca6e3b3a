import type { ReactElement } from "react";
import { isModelled } from "../../../engine/data/dataset.ts";
import { INFERENCE_METHODS, type MissingProcessing } from "../../../engine/data/prepare/recipe.ts";
import type { ColumnStatistics } from "../../../engine/data/prepare/statistics.ts";
import { variableRecipe } from "../../../engine/data/recipe.ts";
import { countOf } from "../../../engine/wording.ts";
import { Segmented } from "../../../ui/choices.tsx";
import { NumberField, optionsOf, Select, TextField } from "../../../ui/fields.tsx";
import { Columns, Section } from "../../../ui/layout.tsx";
import { withVariables, type ColumnPanelProps } from "../step-props.ts";

const STARTS: Record<MissingProcessing["action"], MissingProcessing> = {
  filter: { action: "filter" },
  replace: { action: "replace" },
  infer: { action: "infer", method: "structural-em" },
};
const ACTIONS = [
  { value: "filter", label: "Remove rows" },
  { value: "replace", label: "Replace" },
  { value: "infer", label: "Infer" },
] as const;
const INFERENCES: Record<(typeof INFERENCE_METHODS)[number], { label: string; help: string }> = {
  "structural-em": {
    label: "Structural EM",
    help: "The gaps stay. Fitting a network weighs every possible value by its probability.",
  },
  static: {
    label: "Static imputation",
    help: "Each gap is filled now by one random draw from the column, which weakens its links to other columns.",
  },
  dynamic: {
    label: "Dynamic imputation",
    help: "The gaps stay. Fitting a network draws them afresh as the network changes.",
  },
  "entropy-static": {
    label: "Entropy-based static imputation",
    help: "Fitting a network fills each gap once, the most certain of a row first.",
  },
  "entropy-dynamic": {
    label: "Entropy-based dynamic imputation",
    help: "Fitting a network redraws the gaps, the most certain of a row first.",
  },
};

/** What happens to the gaps of the selected columns. `statistics` is given when there is one column. */
export function MissingValues({
  recipe,
  onChange,
  selected,
  statistics,
}: ColumnPanelProps & { statistics?: ColumnStatistics }): ReactElement {
  const columns = selected.filter((column) => column.missing > 0 && isModelled(column));
  if (columns.length === 0)
    return (
      <Section title="Missing values">
        <p className="muted">No selected variable has missing values.</p>
      </Section>
    );
  const choices = columns.map(({ name }) => variableRecipe(recipe, name).whenMissing ?? STARTS.infer);
  const shared = choices.every((choice) => JSON.stringify(choice) === JSON.stringify(choices[0]))
    ? choices[0]
    : undefined;
  const change = (whenMissing: MissingProcessing): void =>
    onChange(
      withVariables(
        recipe,
        columns.map(({ name }) => name),
        { whenMissing },
      ),
    );
  const replaceBy = (value?: string | number): void => change({ action: "replace", value });
  return (
    <Section title="Missing values">
      <p className="small muted">
        {countOf(
          columns.reduce((sum, { missing }) => sum + missing, 0),
          "gap",
        )}{" "}
        in {columns.length === 1 ? columns[0].name : countOf(columns.length, "variable")}.
      </p>
      <Segmented
        label="What to do with missing values"
        value={shared?.action}
        options={ACTIONS}
        onChange={(action) => change(STARTS[action])}
      />
      {shared?.action === "infer" && (
        <Select
          label="Inference"
          help={INFERENCES[shared.method].help}
          value={shared.method}
          options={INFERENCE_METHODS.map((value) => ({ value, label: INFERENCES[value].label }))}
          onChange={(method) => change({ action: "infer", method })}
        />
      )}
      {shared?.action === "replace" && !statistics && (
        <p className="small muted">
          By the mean of a continuous variable, and by the commonest value of any other. Select one column to give a
          value.
        </p>
      )}
      {shared?.action === "replace" && statistics?.kind === "continuous" && (
        <NumberField
          label="Replace by"
          hint="Every gap of this column gets this one value, which understates its spread."
          placeholder="the mean"
          value={typeof shared.value === "number" ? shared.value : undefined}
          onChange={replaceBy}
          onClear={replaceBy}
        />
      )}
      {shared?.action === "replace" && statistics?.kind === "discrete" && (
        <Columns>
          <Select
            label="Replace by"
            hint="Every gap of this column gets this one value, which understates its spread."
            placeholder="Another value"
            value={String(shared.value ?? "")}
            options={[
              { value: "", label: "The commonest" },
              ...optionsOf(
                statistics.states.slice(0, statistics.filtered > 0 ? -1 : undefined).map(({ name }) => name),
              ),
            ].filter(({ value }, index) => index === 0 || value !== "")}
            onChange={(state) => replaceBy(state || undefined)}
          />
          <TextField
            label="Or by this value"
            hint="A value that the column does not have becomes a new state."
            value={String(shared.value ?? "")}
            onCommit={(text) => replaceBy(text.trim() || undefined)}
          />
        </Columns>
      )}
    </Section>
  );
}
