import { useMemo, useState, type ReactElement } from "react";
import { isModelled } from "../../../engine/data/dataset.ts";
import type { TargetState } from "../../../engine/data/prepare/preview.ts";
import {
  DEFAULT_DISCRETIZATION,
  MOST_INTERVALS,
  type AutomaticDiscretization,
} from "../../../engine/data/prepare/recipe.ts";
import { variableRecipe } from "../../../engine/data/recipe.ts";
import { countOf } from "../../../engine/wording.ts";
import { Button } from "../../../ui/button.tsx";
import { Notice } from "../../../ui/feedback.tsx";
import { NumberField } from "../../../ui/fields.tsx";
import { classes, Columns, Row, Section } from "../../../ui/layout.tsx";
import { attempt } from "../../../ui/toast-store.ts";
import styles from "./discretize.module.css";
import { isCategorical, withEdits, type Column, type Editing } from "./editing.ts";
import { MethodForm } from "./method-form.tsx";
import { useTargetFields } from "./target-fields.tsx";

interface GroupProps {
  names: readonly string[];
  editing: Editing;
}

function ContinuousGroup({ names, editing: { recipe, columns, onChange } }: GroupProps): ReactElement {
  const byDefault = recipe.defaultDiscretization ?? DEFAULT_DISCRETIZATION;
  const present = names.map((name) => variableRecipe(recipe, name).discretization ?? byDefault);
  const shown = present.find((settings) => settings.method !== "manual") ?? byDefault;
  const differing = present.filter(
    (settings) => settings !== shown && JSON.stringify(settings) !== JSON.stringify(shown),
  ).length;
  const targets = useMemo(() => columns.filter(isModelled).map(({ name }) => name), [columns]);

  function apply(settings: AutomaticDiscretization): void {
    // Chosen for all, it becomes the default, and so also holds for the new columns of a later file.
    const isAll = names.length === columns.filter(({ type }) => type === "continuous").length;
    const edited = withEdits(
      recipe,
      names.map((name) => [name, { discretization: isAll ? undefined : settings }]),
    );
    onChange(isAll ? { ...edited, defaultDiscretization: settings } : edited);
  }
  return (
    <Section title={`Discretize ${countOf(names.length, "continuous variable")}`}>
      {differing > 0 && (
        <Notice tone="warning" action={<Button onPress={() => apply(shown)}>Apply to all</Button>}>
          Other settings or manual thresholds hold for {differing.toLocaleString("en-US")} of them. Any change here
          replaces those.
        </Notice>
      )}
      <MethodForm value={shown} targets={targets} onChange={apply} />
    </Section>
  );
}

function DiscreteGroup({ names, editing }: GroupProps): ReactElement {
  const { recipe, ask, onChange } = editing;
  const { choice, fields } = useTargetFields(
    editing,
    useMemo(() => [], []),
  );
  const [count, setCount] = useState(2);
  const [outcome, setOutcome] = useState<string>();

  async function aggregate(target: TargetState): Promise<void> {
    const subjects = names.filter((name) => name !== target.target);
    const found = await ask("aggregates", [subjects, target, count]);
    onChange(
      withEdits(
        recipe,
        subjects.map((name, index) => [name, { aggregates: found[index].length > 0 ? found[index] : undefined }]),
      ),
    );
    const changed = found.filter((aggregates) => aggregates.length > 0).length;
    setOutcome(changed > 0 ? `${countOf(changed, "variable")} aggregated.` : `None has more than ${count} states.`);
  }
  function clear(): void {
    onChange(
      withEdits(
        recipe,
        names.map((name) => [name, { aggregates: undefined }]),
      ),
    );
    setOutcome(undefined);
  }
  return (
    <Section title={`Aggregate ${countOf(names.length, "discrete variable")}`}>
      <p className="muted">
        In each, the states that shift the target alike become one. The target itself is left alone.
      </p>
      <Columns>{fields}</Columns>
      <NumberField
        label="Final number of states"
        hint="The most states that each variable is left with."
        value={count}
        integer
        min={2}
        max={MOST_INTERVALS}
        onChange={setCount}
      />
      <Row>
        <Button isDisabled={!choice} onPress={() => attempt(() => aggregate(choice!))}>
          Aggregate
        </Button>
        {names.some((name) => variableRecipe(recipe, name).aggregates) && (
          <Button variant="quiet" onPress={clear}>
            Delete their aggregates
          </Button>
        )}
      </Row>
      {outcome && <Notice tone="success">{outcome}</Notice>}
    </Section>
  );
}

/** Settings for several columns at once. */
export function GroupPanel({ selection, editing }: { selection: readonly Column[]; editing: Editing }): ReactElement {
  const continuous = selection.filter(({ type }) => type === "continuous").map(({ name }) => name);
  const discrete = selection.filter(isCategorical).map(({ name }) => name);
  return (
    <div className={classes(styles.form, styles.group)}>
      {continuous.length > 0 && <ContinuousGroup names={continuous} editing={editing} />}
      {discrete.length > 0 && <DiscreteGroup names={discrete} editing={editing} />}
    </div>
  );
}
