import { Plus, X } from "lucide-react";
import type { ReactElement } from "react";
import type { ImportRecipe } from "../../../engine/data/recipe.ts";
import type { SourceContents, SourceRecipe } from "../../../engine/data/sources/source.ts";
import { Button, IconButton } from "../../../ui/button.tsx";
import { optionsOf, Select } from "../../../ui/fields.tsx";
import { pickFiles } from "../../../ui/files.ts";
import { Section, Stack } from "../../../ui/layout.tsx";
import { Menu } from "../../../ui/menu.tsx";
import type { Reading } from "../../../workers/import-overview.ts";
import { openJoin, sourceOf } from "../open-files.ts";
import type { ImportSession } from "../step-props.ts";
import styles from "../wizard.module.css";
import { SourcePicker } from "./source-picker.tsx";

type JoinParts = NonNullable<ImportRecipe["join"]>;

interface SourceSettingsProps {
  session: ImportSession;
  reading: Reading;
  recipe: ImportRecipe;
  onChange: (recipe: ImportRecipe) => void;
}

/** Another table of the same source that is not among `taken`. */
function nextTable(
  { chosen, members = [], sheets = [], tables = [] }: SourceContents,
  taken: readonly (SourceRecipe | undefined)[],
): SourceRecipe | undefined {
  const { member } = chosen;
  const candidates: SourceRecipe[] = [
    ...sheets.map((sheet) => ({ member, sheet })),
    ...tables.map((table) => ({ member, table })),
    ...members.map((name) => ({ member: name })),
  ];
  return candidates.find(
    (candidate) =>
      !taken.some((source) =>
        Object.entries(candidate).every(([key, value]) => source?.[key as keyof SourceRecipe] === value),
      ),
  );
}

/** Which table of the source is read, or which tables are joined. */
export function SourceSettings({ session, reading, recipe, onChange }: SourceSettingsProps): ReactElement {
  const { text, layout } = recipe;
  const contents = reading.parts[0]?.contents;
  const parts: JoinParts = recipe.join ?? [{ source: contents?.chosen ?? recipe.source, text, layout }];
  // What was said about one table's lines and columns does not hold for another.
  const general: ImportRecipe = {
    ...recipe,
    checksum: undefined,
    source: undefined,
    join: undefined,
    text: undefined,
    layout: undefined,
    reshape: undefined,
    decimalMark: undefined,
    variables: undefined,
  };
  const setParts = (join: JoinParts): void =>
    onChange(join.length > 1 ? { ...general, join } : { ...general, source: join[0].source });
  const next =
    contents &&
    nextTable(
      contents,
      reading.parts.map((part) => part.contents?.chosen),
    );

  async function joinFiles(): Promise<void> {
    const files = await pickFiles({ multiple: true });
    if (files.length > 0) await openJoin([session.source, ...files.map(sourceOf)], parts, general);
  }
  const joinMenu = (
    <Menu
      actions={[
        { label: "Join another file", run: joinFiles },
        {
          label: "Join another table of this file",
          disabled: !next,
          run: () => setParts([...parts, { source: next }]),
        },
      ]}
    >
      <Button variant="quiet" icon={Plus}>
        Join
      </Button>
    </Menu>
  );
  return (
    <Section title="Source" actions={joinMenu}>
      {!recipe.join && contents && (
        <SourcePicker contents={contents} value={recipe.source} onChange={(source) => setParts([{ source }])} />
      )}
      {recipe.join && <p className="small muted">A row is kept when its identifier occurs in every table.</p>}
      {recipe.join?.map((part, index) => {
        const { contents: partContents, names = [] } = reading.parts[index] ?? {};
        return (
          <div key={index} className={styles.card}>
            <Section
              title={`Table ${index + 1}`}
              actions={
                <IconButton
                  icon={X}
                  label={`Leave table ${index + 1} out of the join`}
                  onPress={() => setParts(parts.toSpliced(index, 1))}
                />
              }
            >
              <Stack gap={2}>
                {partContents && (
                  <SourcePicker
                    contents={partContents}
                    value={part.source}
                    onChange={(source) => setParts(parts.with(index, { source }))}
                  />
                )}
                <Select
                  label="Identifier"
                  help="Rows with the same value here are joined."
                  value={part.key ?? reading.recipe?.join?.[index]?.key}
                  options={optionsOf(names)}
                  onChange={(key) => setParts(parts.with(index, { ...part, key }))}
                />
              </Stack>
            </Section>
          </div>
        );
      })}
    </Section>
  );
}
