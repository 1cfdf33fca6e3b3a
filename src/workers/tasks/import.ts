import type { Dataset, VariableType } from "../../engine/data/dataset.ts";
import { importData } from "../../engine/data/import-data.ts";
import { countKeptRows, describeFilters } from "../../engine/data/prepare/filters.ts";
import { columnStatistics, type ColumnStatistics } from "../../engine/data/prepare/statistics.ts";
import { variableRecipe, type ImportRecipe, type VariableRecipe } from "../../engine/data/recipe.ts";
import { openSource } from "../../engine/data/sources/open-source.ts";
import { recogniseContainer } from "../../engine/data/sources/recognise.ts";
import { previewTable } from "../../engine/data/table/read-table.ts";
import { tableCells, type CellWindow } from "../../engine/data/table/table.ts";
import { typeProblem } from "../../engine/data/table/validity.ts";
import { VARIABLE_TYPES } from "../../engine/data/variable-type.ts";
import { messageOf, WhenceError } from "../../engine/errors.ts";
import { sniffExpressionFile } from "../../engine/formats/gdf.ts";
import type { InputFile, RunOptions } from "../../engine/run.ts";
import { overviewOf, typedCell, type HeadPreview, type Overview, type Reading } from "../import-overview.ts";
import {
  fileOf,
  finishedData,
  lastTypedData,
  resolvedData,
  tableOf,
  typedData,
  type ImportRequest,
  type StoredSource,
} from "../import-session.ts";

type JoinParts = NonNullable<ImportRecipe["join"]>;

const HEAD = { bytes: 5e6, rows: 200, cells: 50_000 };

export async function importSource(
  { source, recipe }: { source: StoredSource; recipe: ImportRecipe },
  options: RunOptions,
): Promise<Dataset> {
  return importData(await fileOf(source), recipe, options);
}

/** Nothing for a binary file, whose start cannot be read alone. */
export async function previewHead({ source, recipe }: ImportRequest): Promise<HeadPreview | undefined> {
  const file = await fileOf({ name: source.name, blob: source.blob.slice(0, HEAD.bytes) });
  if (recogniseContainer(file.bytes)) return undefined;
  const table = await previewTable(file, recipe.checksum ? {} : recipe);
  const columnCount = table.columns.length;
  const window = {
    firstRow: 0,
    rowCount: Math.min(HEAD.rows, Math.ceil(HEAD.cells / columnCount)),
    firstColumn: 0,
    columnCount,
  };
  return { names: table.columns.map(({ name }) => name), cells: tableCells(table, window), recipe: table.recipe };
}

/** As much as can be told of one table of a source, falling back to its default table and then to its default file. */
async function describePart(file: InputFile, part: ImportRecipe): Promise<Reading["parts"][number]> {
  const table = await previewTable(file, part).catch(() => undefined);
  if (table) return { contents: table.contents, names: table.columns.map(({ name }) => name) };
  for (const recipe of [{ member: part.source?.member }, {}]) {
    const source = await openSource(file, recipe).catch(() => undefined);
    if (!source) continue;
    const { chosen, members, sheets, tables } = source;
    const format = (source.kind === "text" ? sniffExpressionFile(source.file) : undefined) ?? source.format;
    return { contents: { format, chosen, members, sheets, tables } };
  }
  return {};
}

export async function readSource(request: ImportRequest, options: RunOptions): Promise<Reading> {
  const { join, source } = request.recipe;
  let outcome: Omit<Reading, "parts">;
  try {
    const { recipe, contents } = await tableOf(request, options);
    if (!join) return { recipe, parts: [{ contents }] };
    outcome = { recipe };
  } catch (error) {
    outcome = { error: messageOf(error) };
  }
  const file = await fileOf(request.source);
  const parts: Reading["parts"] = [];
  for (const part of join ?? [{ source }]) parts.push(await describePart(file, part));
  return { ...outcome, parts };
}

/** A type that its column cannot have blocks the import, but the table is still shown so that it can be changed. */
export async function describeTable({ source, recipe }: ImportRequest): Promise<Overview> {
  try {
    return overviewOf(await typedData({ source, recipe }));
  } catch (error) {
    if (!(error instanceof WhenceError && error.code === "type-impossible")) throw error;
    const guessed = await typedData({ source, recipe: withoutTypes(recipe, () => true) });
    const impossible = new Set(
      guessed.variables
        .filter((variable) =>
          typeProblem(variable, variableRecipe(recipe, variable.name).type ?? "unused", recipe.typing?.maxStates),
        )
        .map(({ name }) => name),
    );
    const shown = await typedData({ source, recipe: withoutTypes(recipe, (name) => impossible.has(name)) }).catch(
      () => guessed,
    );
    return {
      ...overviewOf(shown),
      obstacle: `${error.message} Or select the column in step 2, and press "Guess again".`,
    };
  }
}

function withoutTypes(recipe: ImportRecipe, isDropped: (name: string) => boolean): ImportRecipe {
  const entries = Object.entries(recipe.variables ?? {}).map(([name, settings]) => [
    name,
    isDropped(name) ? { ...settings, type: undefined } : settings,
  ]);
  return { ...recipe, variables: Object.fromEntries(entries) };
}

export function readCells({ firstRow, rowCount, firstColumn, columnCount }: CellWindow): string[][] {
  const { rows = 0, variables = [] } = lastTypedData() ?? {};
  const shown = variables.slice(firstColumn, firstColumn + columnCount);
  return Array.from({ length: Math.min(rowCount, rows - firstRow) }, (_, row) =>
    shown.map((variable) => typedCell(variable, firstRow + row)),
  );
}

export interface ColumnDetails {
  name: string;
  /** Why it cannot have a type. */
  problems: Partial<Record<VariableType, string>>;
  /** The settings in force, detected ones included. */
  settings: VariableRecipe;
  states?: string[];
  comment?: string;
}

export async function describeColumn({
  name,
  ...request
}: ImportRequest & { name: string }): Promise<ColumnDetails | undefined> {
  const { variables, recipe = {} } = await typedData(request);
  const variable = variables.find((candidate) => candidate.name === name);
  if (!variable) return undefined;
  const problems = Object.fromEntries(
    VARIABLE_TYPES.map((type) => [
      type,
      type === variable.type ? undefined : typeProblem(variable, type, recipe.typing?.maxStates),
    ]),
  );
  const states =
    variable.type === "split" || variable.type === "ordinal"
      ? variable.states?.slice(0, variable.filteredState)
      : undefined;
  return { name, problems, settings: variableRecipe(recipe, name), states, comment: variable.comment };
}

/** Those of the named columns that cannot have the type, each with the reason. */
export async function refusalsOfType({
  names,
  type,
  ...request
}: ImportRequest & { names: string[]; type: VariableType }): Promise<Map<string, string>> {
  const asked = new Set(names);
  const refusals = new Map<string, string>();
  // The last sound typing is used, so that a type that a new file cannot have can still be changed.
  const { variables } = lastTypedData() ?? (await typedData(request));
  for (const variable of variables) {
    const problem = asked.has(variable.name) && typeProblem(variable, type, request.recipe.typing?.maxStates);
    if (problem) refusals.set(variable.name, problem);
  }
  return refusals;
}

export async function describeSelection({ name, ...request }: ImportRequest & { name?: string }): Promise<{
  name?: string;
  statistics?: ColumnStatistics;
  keptRows: number;
  conditions: string[];
}> {
  const data = await typedData(request);
  const variable = data.variables.find((candidate) => candidate.name === name);
  return {
    name,
    statistics: variable && columnStatistics(variable),
    keptRows: countKeptRows(data, request.recipe),
    conditions: describeFilters(data, request.recipe),
  };
}

export async function resolveRecipe(request: ImportRequest): Promise<ImportRecipe> {
  return (await resolvedData(request)).recipe ?? request.recipe;
}

export function finishSource(request: ImportRequest, options: RunOptions): Promise<Dataset> {
  return finishedData(request, options);
}

/** Packs several sources into one, and says where the first one's `parts` and the other sources now lie. */
export async function bundleSources({
  sources,
  parts,
}: {
  sources: StoredSource[];
  parts: JoinParts;
}): Promise<{ source: StoredSource; join: JoinParts }> {
  const { bundleTables } = await import("../../engine/data/sources/bundle.ts");
  const { file, join } = bundleTables(await Promise.all(sources.map(fileOf)), parts);
  return { source: { name: file.name, blob: new Blob([file.bytes as Uint8Array<ArrayBuffer>]) }, join };
}
