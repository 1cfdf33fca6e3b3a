import { useCallback, useState, type ReactElement } from "react";
import type { VariableType } from "../../../engine/data/dataset.ts";
import { variableRecipe, type ImportRecipe, type TypingRecipe } from "../../../engine/data/recipe.ts";
import { TYPE_LABELS, VARIABLE_TYPES } from "../../../engine/data/variable-type.ts";
import { countOf, listOf } from "../../../engine/wording.ts";
import { Button } from "../../../ui/button.tsx";
import { Notice } from "../../../ui/feedback.tsx";
import { NumberField } from "../../../ui/fields.tsx";
import { classes, Columns, Disclosure, Section } from "../../../ui/layout.tsx";
import { attempt } from "../../../ui/toast-store.ts";
import { useAsync } from "../../../ui/use-async.ts";
import type { ColumnOverview } from "../../../workers/import-overview.ts";
import { Information } from "../information.tsx";
import { withVariables, type ColumnPanelProps } from "../step-props.ts";
import styles from "../wizard.module.css";
import { ColumnSettings } from "./column-settings.tsx";
import { TYPE_STYLES } from "./type-styles.ts";
import { TypingFields } from "./typing-fields.tsx";

/** Only one column can have each of these. */
const SINGLE_TYPES: readonly VariableType[] = ["weight", "split", "subject", "time"];

function guessAgain(recipe: ImportRecipe, columns: readonly ColumnOverview[]): ImportRecipe {
  return withVariables(
    recipe,
    columns.map(({ name }) => name),
    { type: undefined },
  );
}

export function TypesPanel({ recipe, onChange, session, overview, selected }: ColumnPanelProps): ReactElement {
  const { pool, source } = session;
  const { columns, rows } = overview;
  const only = selected.length === 1 ? selected[0] : undefined;
  const name = only?.name;
  const { latest } = useAsync(
    useCallback(
      () => (name === undefined ? undefined : pool.run("import", "describeColumn", { source, recipe, name })),
      [pool, source, recipe, name],
    ),
  );
  const details = latest?.name === name ? latest : undefined;
  const selectionKey = JSON.stringify([selected.length, selected[0]?.name]);
  const [refusal, setRefusal] = useState<{ selectionKey: string; message: string }>();
  const shared = selected.every(({ type }) => type === selected[0].type) ? selected[0]?.type : undefined;
  const reason = overview.facts.guesses.find(({ setting }) => setting === `variables.${name}.type`)?.reason;
  const holders = (type: VariableType): ColumnOverview[] => columns.filter((column) => column.type === type);

  async function assign(type: VariableType): Promise<void> {
    const isSingle = SINGLE_TYPES.includes(type);
    if (isSingle && !only)
      return setRefusal({
        selectionKey,
        message: `Only one column can have the type ${TYPE_LABELS[type]}. Select that one alone.`,
      });
    const names = selected.map((column) => column.name);
    const refusals = await pool.run("import", "refusalsOfType", { source, recipe, names, type });
    const [first] = refusals;
    setRefusal(
      first && {
        selectionKey,
        message: `${listOf([...refusals.keys()], 3)} cannot have the type ${TYPE_LABELS[type]}. ${refusals.size > 1 ? `${first[0]}: ` : ""}${first[1]}`,
      },
    );
    if (refusals.size === names.length) return;
    const freed = isSingle ? guessAgain(recipe, holders(type)) : recipe;
    onChange(
      withVariables(
        freed,
        names.filter((candidate) => !refusals.has(candidate)),
        { type },
      ),
    );
  }

  const withTyping = (base: ImportRecipe, change: TypingRecipe): void =>
    onChange({ ...base, typing: { ...recipe.typing, ...change } });
  function setMissingThreshold(maxMissingPercent?: number): void {
    const lower = Math.min(maxMissingPercent ?? 100, recipe.typing?.maxMissingPercent ?? 100);
    withTyping(
      guessAgain(
        recipe,
        columns.filter(({ missing }) => 100 * missing > lower * rows),
      ),
      { maxMissingPercent },
    );
  }

  const [[subject], [time]] = [holders("subject"), holders("time")];
  const isPanelProposed =
    subject && time && [subject, time].some((column) => variableRecipe(recipe, column.name).type === undefined);
  return (
    <>
      <Section
        title={name ?? `${countOf(selected.length, "column")} selected`}
        actions={
          <Button
            variant="quiet"
            isDisabled={!selected.some((column) => variableRecipe(recipe, column.name).type)}
            onPress={() => onChange(guessAgain(recipe, selected))}
          >
            Guess again
          </Button>
        }
      >
        {details?.comment && <p className="small muted">{details.comment}</p>}
        <div role="radiogroup" aria-label="Type" className={styles.types}>
          {VARIABLE_TYPES.map((type) => (
            <label
              key={type}
              title={details?.problems[type] ?? TYPE_STYLES[type].meaning}
              className={classes(details?.problems[type] && "muted")}
            >
              <input
                type="radio"
                name="type"
                checked={type === shared}
                disabled={selected.length === 0}
                onChange={() => attempt(() => assign(type))}
              />
              {TYPE_LABELS[type]}
              <span className={styles.swatch} style={{ background: TYPE_STYLES[type].colour }} />
            </label>
          ))}
        </div>
        {refusal?.selectionKey === selectionKey && <Notice tone="danger">{refusal.message}</Notice>}
        {shared && (
          <p className="small muted">
            {TYPE_STYLES[shared].meaning} {reason}
          </p>
        )}
      </Section>
      {only && details && (
        <ColumnSettings
          column={only}
          details={details}
          decimalMark={overview.decimalMark}
          onChange={(change) => onChange(withVariables(recipe, [only.name], change))}
        />
      )}
      {isPanelProposed && (
        <div>
          <Notice
            action={
              <Button
                onPress={() =>
                  onChange(
                    withVariables(withVariables(recipe, [subject.name], { type: "subject" }), [time.name], {
                      type: "time",
                    }),
                  )
                }
              >
                Confirm
              </Button>
            }
          >
            This looks like a panel: each {subject.name} is measured at several values of {time.name}. They are proposed
            as subject and time, so they will not become nodes. Give either another type to use it as a variable.
          </Notice>
        </div>
      )}
      <Section title="All columns">
        <Columns>
          <Button onPress={() => withTyping(guessAgain(recipe, columns), { all: "discrete" })}>
            Set all to discrete
          </Button>
          <Button onPress={() => withTyping(guessAgain(recipe, columns), { all: "continuous" })}>
            Set all to continuous
          </Button>
        </Columns>
        <NumberField
          label="Missing values threshold (%)"
          help="A column with a larger share of missing cells is unused."
          placeholder="none"
          min={0}
          max={100}
          value={recipe.typing?.maxMissingPercent}
          onChange={setMissingThreshold}
          onClear={setMissingThreshold}
        />
        <Disclosure title="How types are guessed">
          <TypingFields typing={recipe.typing} onChange={(typing) => withTyping(recipe, typing)} />
          <Button onPress={() => withTyping(guessAgain(recipe, columns), { all: undefined })}>
            Guess all types again
          </Button>
        </Disclosure>
      </Section>
      <Information overview={overview} />
    </>
  );
}
