import { MousePointerClick } from "lucide-react";
import { useMemo, useRef, useState, type ReactElement } from "react";
import { TYPE_LABELS } from "../../../engine/data/variable-type.ts";
import { Button } from "../../../ui/button.tsx";
import { EmptyState } from "../../../ui/feedback.tsx";
import { Checkbox } from "../../../ui/fields.tsx";
import { Columns, Section, Stack } from "../../../ui/layout.tsx";
import type { StepProps } from "../step-props.ts";
import { ColumnList } from "./column-list.tsx";
import { ContinuousPanel, type Plot } from "./continuous-panel.tsx";
import { describeColumn } from "./describe-column.ts";
import { DictionaryButtons } from "./dictionary-buttons.tsx";
import { DiscretePanel } from "./discrete-panel.tsx";
import styles from "./discretize.module.css";
import { isCategorical, type Ask, type Column, type Editing } from "./editing.ts";
import { GroupPanel } from "./group-panel.tsx";
import { SplitPanel, WeightPanel } from "./role-panels.tsx";

/** Questions wait their turn on the page, where one that is no longer wanted can be dropped without ending the worker. */
function useAsk({ recipe, session: { pool, source } }: StepProps): Ask {
  const turn = useRef<Promise<unknown>>(Promise.resolve());
  return useMemo<Ask>(
    () => (question, inputs, signal) => {
      const answer = turn.current.then(() => {
        signal?.throwIfAborted();
        return pool.run("prepare", "askPreview", { source, recipe, question, inputs });
      });
      turn.current = answer.catch(() => undefined);
      return answer as never;
    },
    [pool, source, recipe],
  );
}

function isContinuous({ type }: Column): boolean {
  return type === "continuous";
}

/** `listed` are the columns to offer, when that is not all. The others can still be targets. */
export default function DiscretizeStep(props: StepProps & { listed?: readonly Column[] }): ReactElement {
  const { recipe, onChange, variables, listed: columns = variables } = props;
  const editing: Editing = { recipe, columns: variables, onChange, ask: useAsk(props) };
  const [plot, setPlot] = useState<Plot>("cumulative");
  const [selected, setSelected] = useState<ReadonlySet<string>>(() => {
    const first = columns.find(isContinuous) ?? columns.find(isCategorical);
    return new Set(first ? [first.name] : []);
  });
  const selection = columns.filter(({ name }) => selected.has(name));
  const selectAll = (isWanted: (column: Column) => boolean): void =>
    setSelected(new Set(columns.filter(isWanted).map(({ name }) => name)));

  function panel(): ReactElement {
    if (selection.length > 1 && selection.some((column) => isContinuous(column) || isCategorical(column)))
      return <GroupPanel selection={selection} editing={editing} />;
    if (selection.length !== 1) {
      return (
        <EmptyState icon={MousePointerClick} title="Choose a column">
          Continuous columns are cut into intervals here, and the states of discrete ones can be merged.
        </EmptyState>
      );
    }
    const [{ name, type }] = selection;
    if (type === "continuous")
      return <ContinuousPanel key={name} name={name} editing={editing} plot={plot} onPlotChange={setPlot} />;
    if (type === "weight") return <WeightPanel key={name} name={name} editing={editing} />;
    if (type === "split") return <SplitPanel key={name} name={name} editing={editing} />;
    if (isCategorical(selection[0])) return <DiscretePanel key={name} name={name} editing={editing} />;
    return (
      <EmptyState icon={MousePointerClick} title="Nothing to set">
        A column of the type “{TYPE_LABELS[type]}” is not modelled, so it has no states.
      </EmptyState>
    );
  }

  return (
    <div className={styles.step}>
      <Stack gap={2} className={styles.columns}>
        <ColumnList
          label="Columns"
          columns={columns}
          selected={selected}
          describe={(column) => describeColumn(column, recipe)}
          onSelect={setSelected}
        />
        <Columns>
          <Button
            aria-label="Select all continuous"
            isDisabled={!columns.some(isContinuous)}
            onPress={() => selectAll(isContinuous)}
          >
            All continuous
          </Button>
          <Button
            aria-label="Select all discrete"
            isDisabled={!columns.some(isCategorical)}
            onPress={() => selectAll(isCategorical)}
          >
            All discrete
          </Button>
        </Columns>
        {columns.some(isContinuous) && (
          <div className={styles.tools}>
            <Section title="Discretizations">
              <DictionaryButtons editing={editing} />
              <Checkbox
                label="Create a class for each method"
                help="Groups the variables by how they were cut, for dictionaries."
                checked={recipe.discretizationClasses ?? false}
                onChange={(discretizationClasses) => onChange({ ...recipe, discretizationClasses })}
              />
            </Section>
          </div>
        )}
      </Stack>
      {panel()}
    </div>
  );
}
