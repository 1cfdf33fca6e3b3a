import { Merge, Trash2 } from "lucide-react";
import { useCallback, useMemo, useState, type ReactElement } from "react";
import { aggregateName, aggregationProblem } from "../../../engine/data/prepare/aggregate.ts";
import { FILTERED_STATE } from "../../../engine/data/prepare/intervals.ts";
import type { Aggregate } from "../../../engine/data/prepare/recipe.ts";
import { variableRecipe } from "../../../engine/data/recipe.ts";
import { countOf, inState } from "../../../engine/wording.ts";
import { Button, IconButton } from "../../../ui/button.tsx";
import { Loading, Notice } from "../../../ui/feedback.tsx";
import { TextField } from "../../../ui/fields.tsx";
import { Row, Section, Spacer, Stack } from "../../../ui/layout.tsx";
import { useAsync } from "../../../ui/use-async.ts";
import { AutomaticAggregation } from "./automatic-aggregation.tsx";
import styles from "./discretize.module.css";
import { withEdits, type Editing } from "./editing.ts";
import { StateTable } from "./state-table.tsx";
import { useTargetFields } from "./target-fields.tsx";

/** `values` as one more aggregate. They leave those that held them, and one left with a single state dissolves. */
function withAggregate(aggregates: readonly Aggregate[], values: string[]): Aggregate[] {
  const others = aggregates.flatMap((aggregate) => {
    const left = aggregate.values.filter((value) => !values.includes(value));
    return left.length > 1 || left.length === aggregate.values.length ? [{ ...aggregate, values: left }] : [];
  });
  return [...others, { values }];
}

export function DiscretePanel({ name, editing }: { name: string; editing: Editing }): ReactElement {
  const { recipe, ask, onChange } = editing;
  const { aggregates = [] } = variableRecipe(recipe, name);
  const [ticked, setTicked] = useState<string[]>([]);
  const [refusal, setRefusal] = useState<string>();
  const [isAutomatic, setAutomatic] = useState(false);
  const subjects = useMemo(() => [name], [name]);
  const { choice, fields } = useTargetFields(editing, subjects);
  const shares = useAsync(useCallback((signal) => ask("shares", [name], signal), [ask, name]));
  const correlated = useAsync(
    useCallback((signal) => choice && ask("correlations", [subjects, choice], signal), [ask, subjects, choice]),
  );
  if (shares.error)
    return (
      <div className={styles.form}>
        <Notice tone="danger">{shares.error.message}</Notice>
      </div>
    );
  if (!shares.latest) return <Loading />;

  const states = shares.latest.map(({ state }) => state);
  const correlations = correlated.latest?.[0];
  function set(changed: Aggregate[]): void {
    const problem = aggregationProblem([...states, FILTERED_STATE], changed);
    setRefusal(problem);
    setTicked([]);
    setAutomatic(false);
    if (!problem) onChange(withEdits(recipe, [[name, { aggregates: changed.length > 0 ? changed : undefined }]]));
  }
  function rename(place: number, text: string): void {
    const { values } = aggregates[place];
    set(aggregates.with(place, text.trim() === "" ? { values } : { name: text.trim(), values }));
  }
  const remaining = new Set(states.map((state) => aggregates.find(({ values }) => values.includes(state)) ?? state))
    .size;

  return (
    <div className={styles.panel}>
      <div className={styles.stage}>
        <Row>
          <h3 className="truncate">{name}</h3>
          <span role="status" className={styles.status}>
            {countOf(remaining, "state")}
            {remaining < states.length && `, from ${states.length}`}
          </span>
          <Spacer />
          <Button
            icon={Merge}
            isDisabled={ticked.length < 2}
            onPress={() =>
              set(
                withAggregate(
                  aggregates,
                  states.filter((state) => ticked.includes(state)),
                ),
              )
            }
          >
            Aggregate
          </Button>
        </Row>
        <StateTable
          states={shares.latest}
          aggregates={aggregates}
          correlations={correlations}
          ticked={ticked}
          onTick={setTicked}
        />
      </div>
      <Stack gap={5} className={styles.side}>
        <Section title="Aggregates">
          {aggregates.length === 0 && (
            <p className="muted">Tick two or more states and press Aggregate to make them one.</p>
          )}
          {aggregates.map((aggregate, place) => (
            <Row key={place} gap={1} className={styles.aggregate}>
              <TextField
                label={`Name of aggregate ${place + 1}`}
                hideLabel
                value={aggregateName(aggregate)}
                onCommit={(text) => rename(place, text)}
              />
              <IconButton
                icon={Trash2}
                label={`Delete aggregate ${place + 1}`}
                onPress={() => set(aggregates.toSpliced(place, 1))}
              />
            </Row>
          ))}
          {refusal && <Notice tone="danger">{refusal}</Notice>}
        </Section>
        <Section title="Show correlations">
          <p className="muted">States that shift a target alike can be merged at little loss.</p>
          {fields}
          {correlated.error && <Notice tone="danger">{correlated.error.message}</Notice>}
          <Button isDisabled={!correlated.value || states.length < 2} onPress={() => setAutomatic(true)}>
            Automatic aggregation…
          </Button>
        </Section>
      </Stack>
      {isAutomatic && choice && correlations && (
        <AutomaticAggregation
          target={inState(choice.target, choice.state)}
          correlations={correlations}
          onApply={set}
          onClose={() => setAutomatic(false)}
        />
      )}
    </div>
  );
}
