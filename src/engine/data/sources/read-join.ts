import { countOf } from "../../wording.ts";
import type { ImportRecipe } from "../recipe.ts";
import { noFacts } from "../table/facts.ts";
import type { Table } from "../table/table.ts";
import { guessMark, markEvidence } from "../table/typing/decimal-mark.ts";
import { joinTables } from "./join.ts";

type Parts = NonNullable<ImportRecipe["join"]>;

function labelOf({ recipe: { source = {} } }: Table, index: number): string {
  const { member, sheet, table } = source;
  return [member, sheet ?? table].filter(Boolean).join(", ") || `table ${index + 1}`;
}

/** Each file has its own decimal mark, which the other files must not outvote. */
function settleMark(table: Table, label: string): Table {
  const evidence = table.columns.map(markEvidence);
  const guess = guessMark(evidence, table.recipe.text?.separators);
  const tableMark = table.recipe.decimalMark ?? guess.mark;
  const doubt = !table.recipe.decimalMark && !guess.isSettled && evidence.find(({ ambiguous }) => ambiguous)?.ambiguous;
  const message = `${label}: ${doubt} was read with "${tableMark}" as the decimal mark. If that is wrong, choose the other for its column.`;
  return {
    ...table,
    columns: table.columns.map((column) => ({ ...column, tableMark })),
    warnings: doubt ? [...table.warnings, { code: "ambiguous-decimal-mark", message }] : table.warnings,
  };
}

/** Line numbers mean nothing in the joined table, so what was done to each part is told in words. */
function readingNotes({ facts }: Table, label: string): string[] {
  return [
    ...facts.notes,
    ...facts.skippedLines.map(
      ({ firstLine, lastLine, reason }) =>
        `${label}: ${countOf(lastLine - firstLine + 1, "line")} skipped from line ${firstLine} (${reason}).`,
    ),
    ...facts.repairedNames.map(({ column, name }) => `${label}: column ${column + 1} was named "${name}".`),
  ];
}

/** Reads each part of a recipe's join with `read`, and joins them. */
export async function readJoin(
  name: string,
  recipe: Parts,
  read: (part: Parts[number]) => Promise<Table>,
): Promise<Table> {
  const parts = [];
  for (const part of recipe) {
    const table = await read(part);
    const label = labelOf(table, parts.length);
    parts.push({ label, table: settleMark(table, label), key: part.key });
  }
  const { rows, columns, keys, notes, warnings } = joinTables(name, parts);
  const join = parts.map(({ table: { recipe: used } }, index) => ({
    source: used.source,
    key: keys[index],
    text: used.text,
    layout: used.layout,
  }));
  return {
    name,
    rows,
    columns,
    recipe: { join },
    guesses: [],
    warnings: [...warnings, ...parts.flatMap(({ table }) => table.warnings)],
    facts: { ...noFacts(), notes: [...notes, ...parts.flatMap(({ table, label }) => readingNotes(table, label))] },
  };
}
