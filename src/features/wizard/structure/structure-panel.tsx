import type { ReactElement } from "react";
import type { ImportRecipe } from "../../../engine/data/recipe.ts";
import { DEFAULT_FILTERED_CODES, DEFAULT_MISSING_CODES } from "../../../engine/data/table/defaults.ts";
import { countOf } from "../../../engine/wording.ts";
import { Button } from "../../../ui/button.tsx";
import { Notice } from "../../../ui/feedback.tsx";
import { Checkbox } from "../../../ui/fields.tsx";
import { Section } from "../../../ui/layout.tsx";
import { ReshapeOffer, ReshapeSettings } from "../../panel/reshape-settings.tsx";
import { withVariables } from "../step-props.ts";
import type { ImportState } from "../use-import.ts";
import { CodeLists } from "./code-lists.tsx";
import { Findings } from "./findings.tsx";
import { RowChoiceField } from "./row-choice-field.tsx";
import { SourceSettings } from "./source-settings.tsx";
import { DialectSettings, LayoutSettings } from "./text-settings.tsx";

interface StructurePanelProps {
  state: ImportState;
  recipe: ImportRecipe;
  onChange: (recipe: ImportRecipe) => void;
}

export function StructurePanel({ state, recipe, onChange }: StructurePanelProps): ReactElement | null {
  const { session, reading, overview, head } = state;
  if (!reading && !head) return null;
  const format = recipe.join ? undefined : (reading?.parts[0]?.contents?.format ?? (head && "text"));
  const inForce = { ...(reading?.recipe ?? head?.recipe), decimalMark: overview?.decimalMark };
  const settings = { recipe: loosened(recipe, inForce), inForce, onChange };
  const { missingCodes = DEFAULT_MISSING_CODES, filteredCodes = DEFAULT_FILTERED_CODES, declinedCodes = [] } = recipe;
  const counts = overview?.facts.codes;
  const proposed = new Map(counts?.filter((entry) => entry.proposed).map(({ code, count }) => [code, count]));
  const proposals = [...new Set([...proposed.keys(), ...declinedCodes])].sort();
  const stars = counts?.find(({ code, meaning }) => code === "*" && meaning === "missing")?.count ?? 0;
  const moveStar = (): void =>
    onChange({
      ...recipe,
      missingCodes: missingCodes.filter((code) => code !== "*"),
      filteredCodes: [...filteredCodes, "*"],
    });
  return (
    <>
      {reading && <SourceSettings session={session} reading={reading} recipe={recipe} onChange={onChange} />}
      <ReshapeOffer overview={overview} recipe={settings.recipe} onChange={onChange} />
      {overview && <Findings facts={overview.facts} />}
      {format === "text" && <DialectSettings {...settings} />}
      {format && <LayoutSettings {...settings} hasLines={format === "text" || format === "workbook"} />}
      {reading && (
        <ReshapeSettings
          overview={overview}
          recipe={settings.recipe}
          inForce={reading.recipe?.reshape}
          onChange={onChange}
        />
      )}
      {proposals.length > 0 && (
        <Section title="Proposed missing codes">
          <p className="small muted">
            Among numbers, these look like stand-ins for unknown values. Untick one to keep it as data.
          </p>
          {proposals.map((code) => (
            <Checkbox
              key={code}
              label={proposed.has(code) ? `${code} (${countOf(proposed.get(code) ?? 0, "cell")})` : code}
              selfEvident
              checked={!declinedCodes.includes(code)}
              onChange={(isMissing) => onChange(withProposal(recipe, code, isMissing))}
            />
          ))}
        </Section>
      )}
      {stars > 0 && missingCodes.includes("*") && (
        <div>
          <Notice action={<Button onPress={moveStar}>Treat * as filtered</Button>}>
            * is read as missing in {countOf(stars, "cell")}. Some programs use it to say that no value can exist.
          </Notice>
        </div>
      )}
      {overview && (
        <>
          <CodeLists
            missingCodes={missingCodes}
            filteredCodes={filteredCodes}
            counts={counts}
            onChange={(lists) => onChange({ ...recipe, ...lists })}
          />
          <Section title="Rows">
            <RowChoiceField
              label="Sample"
              hint="Imports only some of the rows."
              noneLabel="All rows"
              usualPercent={50}
              rows={overview.facts.sourceRows}
              value={recipe.sample}
              onChange={(sample) => onChange({ ...recipe, sample })}
            />
            <RowChoiceField
              label="Test set"
              hint="Rows kept out of learning, to check a network's predictions on."
              noneLabel="None: learn from every row"
              usualPercent={20}
              rows={overview.rows}
              help={
                overview.testRows > 0
                  ? `${countOf(overview.rows - overview.testRows, "learning row")}, ${countOf(overview.testRows, "test row")}.`
                  : undefined
              }
              value={recipe.split}
              onChange={(split) => onChange({ ...recipe, split })}
            />
          </Section>
        </>
      )}
    </>
  );
}

/** A saved recipe as a base for changes: the settings in force on this file, without what detection wrote per column. */
function loosened(recipe: ImportRecipe, { text, layout, decimalMark }: ImportRecipe): ImportRecipe {
  if (recipe.checksum === undefined) return recipe;
  const open = withVariables(recipe, Object.keys(recipe.variables ?? {}), { missingCodes: undefined });
  return { ...open, checksum: undefined, text: text ?? recipe.text, layout: layout ?? recipe.layout, decimalMark };
}

function withProposal(recipe: ImportRecipe, code: string, isMissing: boolean): ImportRecipe {
  const others = (recipe.declinedCodes ?? []).filter((other) => other !== code);
  // A column with its own list of codes takes no proposals.
  const open = withVariables(recipe, Object.keys(recipe.variables ?? {}), { missingCodes: undefined });
  return { ...open, declinedCodes: isMissing ? others : [...others, code] };
}
