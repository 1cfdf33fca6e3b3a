import type { ReactElement } from "react";
import type { ImportRecipe, LayoutRecipe, TextRecipe } from "../../../engine/data/recipe.ts";
import { ENCODINGS } from "../../../engine/formats/encoding.ts";
import { Checkbox, NumberField, Select, TextField } from "../../../ui/fields.tsx";
import { Columns, Disclosure, Row, Section } from "../../../ui/layout.tsx";

export interface SettingsProps {
  recipe: ImportRecipe;
  /** The settings in force, detected ones included. */
  inForce: ImportRecipe;
  onChange: (recipe: ImportRecipe) => void;
}

const SEPARATORS = new Map([
  ["\t", "Tab"],
  [";", "Semicolon"],
  [",", "Comma"],
  [" ", "Space"],
]);
const QUOTE_USES = [
  { value: "delimit", label: "Enclose text" },
  { value: "remove", label: "Are removed" },
  { value: "keep", label: "Are kept" },
] as const;
export const DECIMAL_MARKS = [
  { value: ".", label: "Point (1.5)" },
  { value: ",", label: "Comma (1,5)" },
] as const;

/** How lines are split into cells. */
export function DialectSettings({ recipe, inForce, onChange }: SettingsProps): ReactElement {
  const text = { ...inForce.text, ...recipe.text };
  const change = (changes: TextRecipe): void => onChange({ ...recipe, text: { ...recipe.text, ...changes } });
  const { separators = [], encoding = "utf-8" } = text;
  const named = separators.filter((separator) => SEPARATORS.has(separator));
  const encodings = ENCODINGS.some(({ id }) => id === encoding)
    ? ENCODINGS
    : [...ENCODINGS, { id: encoding, label: encoding }];
  // Other separators give other columns, so what was said of the present ones goes.
  const separate = (next: string[]): void =>
    onChange({
      ...recipe,
      text: { ...recipe.text, separators: next, fixedWidth: undefined },
      layout: { transpose: recipe.layout?.transpose },
      variables: undefined,
    });
  return (
    <Section title="Separators and encoding">
      <Row gap={3} wrap>
        {[...SEPARATORS].map(([separator, label]) => (
          <Checkbox
            key={label}
            label={label}
            selfEvident
            checked={separators.includes(separator)}
            onChange={(isOn) =>
              separate(isOn ? [...separators, separator] : separators.filter((other) => other !== separator))
            }
          />
        ))}
      </Row>
      <Columns>
        <TextField
          label="Other separators"
          hint="Each character typed here also ends a cell."
          placeholder="such as |"
          value={separators.filter((separator) => !SEPARATORS.has(separator)).join("")}
          onCommit={(others) => separate([...new Set([...named, ...others.split("")])])}
        />
        <Select
          label="Decimal mark"
          hint="What stands between the whole part of a number and its fraction."
          value={recipe.decimalMark ?? inForce.decimalMark}
          options={DECIMAL_MARKS}
          onChange={(mark) => onChange({ ...recipe, decimalMark: mark })}
        />
      </Columns>
      <Select
        label="Encoding"
        help="Try another if accented letters look wrong."
        value={encoding}
        options={encodings.map(({ id, label }) => ({ value: id, label }))}
        onChange={(value) => change({ encoding: value })}
      />
      <Disclosure title="Quotes, merging and line ends">
        <Columns>
          <Select
            label="Double quotes"
            hint="Where they enclose text, a separator between them does not end the cell."
            value={text.doubleQuotes ?? "delimit"}
            options={QUOTE_USES}
            onChange={(doubleQuotes) => change({ doubleQuotes })}
          />
          <Select
            label="Single quotes"
            hint="Keep them if the text has apostrophes, as in O'Brien."
            value={text.singleQuotes ?? "keep"}
            options={QUOTE_USES}
            onChange={(singleQuotes) => change({ singleQuotes })}
          />
        </Columns>
        <Checkbox
          label="A backslash escapes a quote"
          hint="A quote after a backslash is an ordinary character."
          checked={text.backslashEscapes ?? false}
          onChange={(backslashEscapes) => change({ backslashEscapes })}
        />
        <Checkbox
          label="Merge identical separators (;;;)"
          hint="A run of one separator counts once, so it makes no empty cells."
          checked={text.mergeIdentical ?? false}
          onChange={(mergeIdentical) => change({ mergeIdentical })}
        />
        <Checkbox
          label="Merge different separators (;,|)"
          hint="Different separators side by side count once."
          checked={text.mergeDifferent ?? false}
          onChange={(mergeDifferent) => change({ mergeDifferent })}
        />
        <Checkbox
          label="Fixed-width columns"
          help="Each cell is found by its position under the header."
          checked={text.fixedWidth ?? false}
          onChange={(fixedWidth) =>
            onChange({
              ...recipe,
              text: { ...recipe.text, fixedWidth, separators: undefined },
              layout: { transpose: recipe.layout?.transpose },
              variables: undefined,
            })
          }
        />
        <TextField
          label="End-of-line character"
          help="Only for a file whose lines end in something unusual."
          placeholder="LF, CRLF or CR"
          value={text.lineEnd ?? ""}
          onCommit={(typed) => change({ lineEnd: typed[0] })}
        />
      </Disclosure>
    </Section>
  );
}

/** Which lines are names, data or neither. */
export function LayoutSettings({
  recipe,
  inForce,
  onChange,
  hasLines,
}: SettingsProps & { hasLines: boolean }): ReactElement {
  const layout = { ...inForce.layout, ...recipe.layout };
  const change = (changes: LayoutRecipe): void => onChange({ ...recipe, layout: { ...recipe.layout, ...changes } });
  const rename = (changes: LayoutRecipe): void =>
    onChange({ ...recipe, layout: { ...recipe.layout, ...changes }, variables: undefined });
  const { headerRows = 1 } = layout;
  const rowOptions = (from: number, to: number): { value: string; label: string }[] =>
    Array.from({ length: to - from + 1 }, (_, index) => ({
      value: String(from + index),
      label: String(from + index || "None"),
    }));
  return (
    <Section title="Layout">
      {hasLines && (
        <>
          <Columns>
            <NumberField
              label="Title lines"
              help="Skipped above."
              integer
              min={0}
              value={layout.titleLines ?? 0}
              onChange={(titleLines) => change({ titleLines })}
            />
            <Select
              label="Header rows"
              help="Hold the names."
              value={String(headerRows)}
              options={rowOptions(0, 3)}
              onChange={(rows) => rename({ headerRows: Number(rows), nameRow: undefined })}
            />
            <NumberField
              label="Footer lines"
              help="Skipped below."
              integer
              min={0}
              value={layout.footerLines ?? 0}
              onChange={(footerLines) => change({ footerLines })}
            />
          </Columns>
          {headerRows > 1 && (
            <Select
              label="Header row with the names"
              help="The other header rows become comments."
              value={String((layout.nameRow ?? 0) + 1)}
              options={rowOptions(1, headerRows)}
              onChange={(row) => rename({ nameRow: Number(row) - 1 })}
            />
          )}
          <Checkbox
            label="The header has no cell for the row names"
            help="As R writes tables: the first line is one cell short."
            checked={layout.rowNames ?? false}
            onChange={(rowNames) => rename({ rowNames })}
          />
          <Checkbox
            label="Skip # comments and repeated headers"
            hint="Among the data, lines that start with # or repeat the header are not taken as rows."
            checked={layout.skipNotes ?? true}
            onChange={(skipNotes) => change({ skipNotes })}
          />
        </>
      )}
      <Checkbox
        label="Transpose: the variables are in rows"
        hint="Swaps rows and columns, so that each line of the file becomes a variable."
        checked={layout.transpose ?? false}
        onChange={(transpose) => rename({ transpose })}
      />
    </Section>
  );
}
