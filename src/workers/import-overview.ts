import type { Dataset, Variable, VariableType } from "../engine/data/dataset.ts";
import { checkSize } from "../engine/data/import-data.ts";
import type { ImportRecipe } from "../engine/data/recipe.ts";
import type { SourceContents } from "../engine/data/sources/source.ts";
import type { DataWarning, ImportFacts } from "../engine/data/table/facts.ts";
import { messageOf } from "../engine/errors.ts";

/** The outcome of reading. It tells what the file holds even when the chosen table cannot be read. */
export interface Reading {
  /** One entry, or one for each table of a join. */
  parts: { contents?: SourceContents; names?: string[] }[];
  /** The reading settings in force. */
  recipe?: ImportRecipe;
  error?: string;
}

/** The first rows of a long text, as written. */
export interface HeadPreview {
  names: string[];
  cells: string[][];
  recipe: ImportRecipe;
}

export interface ColumnOverview {
  name: string;
  type: VariableType;
  missing: number;
  filtered: number;
  isNumeric: boolean;
  stateCount: number;
}

/** What the page needs to know of a typed table, without its cells. */
export interface Overview {
  rows: number;
  testRows: number;
  columns: ColumnOverview[];
  facts: ImportFacts;
  warnings: DataWarning[];
  decimalMark: ImportRecipe["decimalMark"];
  /** Why the import cannot finish. */
  obstacle?: string;
}

function columnOverview(
  { name, type, values, codes, states, isFiltered, filteredState }: Variable,
  rows: number,
): ColumnOverview {
  let missing = 0;
  let filtered = 0;
  for (let row = 0; row < rows; row++) {
    if (codes ? codes[row] === filteredState : isFiltered?.[row]) filtered++;
    else if (codes ? codes[row] < 0 : !values || Number.isNaN(values[row])) missing++;
  }
  return { name, type, missing, filtered, isNumeric: values !== undefined && !codes, stateCount: states?.length ?? 0 };
}

export function overviewOf({ name, rows, variables, isTest, facts, warnings = [], recipe }: Dataset): Overview {
  const overview: Overview = {
    rows,
    testRows: isTest?.reduce((sum, flag) => sum + flag, 0) ?? 0,
    columns: variables.map((variable) => columnOverview(variable, rows)),
    facts: { ...facts!, recoded: [] },
    warnings,
    decimalMark: recipe?.decimalMark,
  };
  try {
    checkSize(name, rows, variables.length);
    return overview;
  } catch (error) {
    return { ...overview, warnings: [], obstacle: messageOf(error) };
  }
}

/** A cell as it was understood: blank when missing, and "*" when filtered. */
export function typedCell({ values, codes, states, isFiltered }: Variable, row: number): string {
  if (codes && states) return states[codes[row]] ?? "";
  if (isFiltered?.[row]) return "*";
  return !values || Number.isNaN(values[row]) ? "" : String(values[row]);
}
