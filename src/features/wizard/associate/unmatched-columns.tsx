import type { ReactElement } from "react";
import type { AssociationPlan } from "../../../engine/association/plan.ts";
import { variableRecipe } from "../../../engine/data/recipe.ts";
import { countOf } from "../../../engine/wording.ts";
import { Button } from "../../../ui/button.tsx";
import { Checkbox } from "../../../ui/fields.tsx";
import { Section } from "../../../ui/layout.tsx";
import type { ColumnOverview } from "../../../workers/import-overview.ts";
import { withVariables } from "../step-props.ts";
import styles from "../wizard.module.css";
import type { Draft } from "../wizard.tsx";

const MOST_LISTED = 200;

interface UnmatchedColumnsProps {
  plan: AssociationPlan;
  columns: readonly ColumnOverview[];
  draft: Draft;
  onChange: (draft: Draft) => void;
}

export function UnmatchedColumns({ plan, columns, draft, onChange }: UnmatchedColumnsProps): ReactElement {
  const { recipe } = draft;
  const offered = new Set([...plan.unlinked.map(({ name }) => name), ...plan.added.map(({ column }) => column)]);
  const isIgnored = (name: string): boolean => variableRecipe(recipe, name).type === "unused";
  const names = columns.filter(({ name }) => offered.has(name) || isIgnored(name)).map(({ name }) => name);
  const setUsed = (changed: readonly string[], isUsed: boolean): void =>
    onChange({ ...draft, recipe: withVariables(recipe, changed, { type: isUsed ? undefined : "unused" }) });
  const ignoresAll = names.every(isIgnored);
  return (
    <Section
      title="Unmatched columns"
      actions={
        names.length > 1 && (
          <Button variant="quiet" onPress={() => setUsed(names, ignoresAll)}>
            {ignoresAll ? "Use all" : "Ignore all"}
          </Button>
        )
      }
    >
      <p className="small muted">
        {names.length === 0
          ? "Every usable column has a node."
          : "No node has these names. Those you tick can be linked or added as nodes in step 4."}
      </p>
      {names.length > 0 && (
        <ul className={styles.list}>
          {names.slice(0, MOST_LISTED).map((name) => (
            <li key={name}>
              <Checkbox
                label={name}
                selfEvident
                checked={!isIgnored(name)}
                onChange={(isUsed) => setUsed([name], isUsed)}
              />
            </li>
          ))}
        </ul>
      )}
      {names.length > MOST_LISTED && (
        <p className="small muted">
          For the other {countOf(names.length - MOST_LISTED, "column")}, set the type to Unused below.
        </p>
      )}
    </Section>
  );
}
