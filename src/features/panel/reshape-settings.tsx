import { useMemo, useState, type ReactElement } from "react";
import type { Occasion, ReshapeRecipe } from "../../engine/data/panel/recipe.ts";
import { occasionsOf } from "../../engine/data/panel/wide-names.ts";
import type { ImportRecipe } from "../../engine/data/recipe.ts";
import { countOf, listOf } from "../../engine/wording.ts";
import type { Overview } from "../../workers/import-overview.ts";
import { Button } from "../../ui/button.tsx";
import { Notice } from "../../ui/feedback.tsx";
import { Checkbox, NumberField, optionsOf, Select, TextField } from "../../ui/fields.tsx";
import { Disclosure, Facts, Section } from "../../ui/layout.tsx";
import styles from "./panel.module.css";

interface ReshapeSettingsProps {
  overview: Overview | undefined;
  recipe: ImportRecipe;
  /** The reshaping in force, with its guesses. */
  inForce: ReshapeRecipe | undefined;
  onChange: (recipe: ImportRecipe) => void;
}

const PAGE = 40;
const MOST_LISTED = 12;

function timesByVariable(occasions: Map<string, Occasion>): [string, string][] {
  const times = new Map<string, number[]>();
  for (const { variable, time } of occasions.values()) times.set(variable, [...(times.get(variable) ?? []), time]);
  return [...times].map(([variable, own]) => [variable, `at ${listOf(own.toSorted((a, b) => a - b).map(String), 6)}`]);
}

/** Reshaping changes which columns there are, so what was said of them no longer holds. */
function withReshape(recipe: ImportRecipe, reshape: ReshapeRecipe | undefined): ImportRecipe {
  return { ...recipe, reshape, variables: undefined, only: undefined };
}

/** Offers to reshape a table in which several variables are named with the same times. */
export function ReshapeOffer({
  overview,
  recipe,
  onChange,
}: Omit<ReshapeSettingsProps, "inForce">): ReactElement | null {
  const variables = useMemo(
    () => timesByVariable(occasionsOf(overview?.columns.map(({ name }) => name) ?? [])),
    [overview],
  );
  // Names as short as A1 and B1 number the items of a questionnaire.
  const alike = variables
    .filter(([variable, times]) => variable.length > 1 && times === variables[0][1])
    .map(([variable]) => variable);
  if (recipe.reshape || alike.length < 2 || overview?.columns.some(({ type }) => type === "time")) return null;
  return (
    <div>
      <Notice action={<Button onPress={() => onChange(withReshape(recipe, {}))}>Reshape</Button>}>
        The names suggest that {listOf(alike, 3)} were measured {variables[0][1]}. To follow them over time, give each
        visit a row.
      </Notice>
    </div>
  );
}

function ColumnRoles({
  names,
  occasions,
  onAssign,
}: {
  names: readonly string[];
  occasions: Map<string, Occasion>;
  onAssign: (name: string, occasion: Occasion | null) => void;
}): ReactElement {
  const [shown, setShown] = useState(PAGE);
  function setVariable(name: string, variable: string): void {
    const taken = [...occasions.values()].filter((other) => other.variable === variable).map(({ time }) => time);
    const time = occasions.get(name)?.time ?? Math.max(-1, ...taken) + 1;
    onAssign(name, variable === "" ? null : { variable, time });
  }
  return (
    <>
      <p className="small muted">A column without a variable is repeated at every visit.</p>
      <div className={styles.roles}>
        {["Column", "Variable", "Time"].map((title) => (
          <span key={title} className="small muted">
            {title}
          </span>
        ))}
        {names.slice(0, shown).map((name) => {
          const occasion = occasions.get(name);
          return (
            <div key={name}>
              <span className="truncate" title={name}>
                {name}
              </span>
              <TextField
                label={`Variable of ${name}`}
                hideLabel
                value={occasion?.variable ?? ""}
                onCommit={(variable) => setVariable(name, variable.trim())}
              />
              <NumberField
                label={`Time of ${name}`}
                hideLabel
                disabled={!occasion}
                value={occasion?.time}
                onChange={(time) => occasion && onAssign(name, { ...occasion, time })}
              />
            </div>
          );
        })}
      </div>
      {names.length > shown && (
        <Button variant="quiet" onPress={() => setShown(shown + 5 * PAGE)}>
          Show more
        </Button>
      )}
    </>
  );
}

/** The wizard's settings for a table with one row per subject and one column per measurement and visit. */
export function ReshapeSettings({ overview, recipe, inForce, onChange }: ReshapeSettingsProps): ReactElement {
  const { reshape } = recipe;
  // A reshaping that fails gives no overview, and the names are needed most then.
  const [seen, setSeen] = useState(overview);
  if (overview && overview !== seen) setSeen(overview);
  const names = useMemo(() => seen?.facts.wideColumns ?? seen?.columns.map(({ name }) => name) ?? [], [seen]);
  const occasions = useMemo(() => occasionsOf(names, reshape), [names, reshape]);
  const variables = useMemo(() => timesByVariable(occasions), [occasions]);
  const isUnrecognised = useMemo(() => occasionsOf(names).size === 0, [names]);
  const change = (next: ReshapeRecipe | undefined): void => onChange(withReshape(recipe, next));
  return (
    <Section title="Repeated measurements">
      <Checkbox
        label="Reshape to one row per visit"
        selfEvident
        help={!reshape && "For a table with one row per subject, and columns such as weight_1 and weight_2."}
        checked={reshape !== undefined}
        onChange={(isOn) => change(isOn ? {} : undefined)}
      />
      {reshape && (
        <>
          <Select
            label="Subjects are named by"
            hint="The column that tells whose visits a row holds."
            value={(reshape.subject === undefined ? inForce?.subject : reshape.subject) ?? ""}
            options={[
              { value: "", label: "Their row number" },
              ...optionsOf(names.filter((name) => !occasions.has(name))),
            ]}
            onChange={(subject) => change({ ...reshape, subject: subject || null })}
          />
          <Facts rows={variables.slice(0, MOST_LISTED)} />
          {variables.length > MOST_LISTED && (
            <p className="small muted">and {countOf(variables.length - MOST_LISTED, "more variable")}</p>
          )}
          <Disclosure title="Assign columns" startsOpen={isUnrecognised}>
            <ColumnRoles
              names={names}
              occasions={occasions}
              onAssign={(name, occasion) => change({ ...reshape, columns: { ...reshape.columns, [name]: occasion } })}
            />
          </Disclosure>
        </>
      )}
    </Section>
  );
}
