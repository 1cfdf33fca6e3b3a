import { sniffExpressionFile } from "../../formats/gdf.ts";
import { checkLimit } from "../../limits.ts";
import type { InputFile, RunOptions } from "../../run.ts";
import { reshapeWide } from "../panel/reshape.ts";
import type { ImportRecipe } from "../recipe.ts";
import { openSource } from "../sources/open-source.ts";
import { readJoin } from "../sources/read-join.ts";
import type { Source, SourceColumn } from "../sources/source.ts";
import { checksumOf } from "./checksum.ts";
import { noFacts } from "./facts.ts";
import { nameColumns } from "./names.ts";
import { readExpressionTable } from "./read-gdf.ts";
import { isReplay, recheckEncoding, recheckLayout } from "./replay.ts";
import type { Table, TableColumn } from "./table.ts";
import { decodeTable, readText } from "./text/read-text.ts";
import { transposeColumns } from "./transpose.ts";

const PREVIEW_BYTES = 1 << 18;
const PREVIEW_LINES = 40;

function storedColumn({ name, comment, values, states, codes, labelled, ordered, role }: SourceColumn): TableColumn {
  return { name, comment, numbers: values, texts: states, codes, labelled, ordered, role };
}

function storedTable(name: string, source: Source & { kind: "columns" }, recipe: ImportRecipe): Table {
  const stored = source.columns.map(storedColumn);
  const transpose = recipe.layout?.transpose ?? false;
  const shaped = transpose
    ? transposeColumns(name, stored, source.rows, [stored.map((column) => column.name)])
    : { columns: stored, rows: source.rows };
  const { columns } = shaped;
  const repairedNames = nameColumns(columns);
  const facts = { ...noFacts(), repairedNames };
  return { name, rows: shaped.rows, columns, recipe: { layout: { transpose } }, guesses: [], warnings: [], facts };
}

/** The first lines' worth of bytes, in whole UTF-32 units. */
function previewLength(bytes: Uint8Array): number {
  const firstLines = bytes
    .subarray(0, PREVIEW_BYTES)
    .reduce((count, byte) => count + (byte === 10 || byte === 13 ? 1 : 0), 0);
  return PREVIEW_BYTES * Math.min(16, Math.ceil(PREVIEW_LINES / (firstLines + 1)));
}

async function textTable(
  name: string,
  source: Source & { kind: "text" },
  saved: ImportRecipe,
  how: ReadingPlan,
): Promise<Table> {
  const { dialect } = source;
  const whole = source.file.bytes;
  const bytes = how.isPreview ? whole.subarray(0, previewLength(whole)) : whole;
  const isHead = bytes.length < whole.length;
  let recipe = how.isReplay ? recheckEncoding(bytes, saved) : saved;
  if (dialect)
    recipe = {
      ...recipe,
      text: {
        encoding: dialect.encoding,
        separators: [dialect.delimiter],
        singleQuotes: "keep",
        backslashEscapes: false,
      },
    };
  const text = decodeTable({ name, bytes }, recipe, isHead);
  const table = await readText(text, how.isReplay ? recheckLayout(text, recipe) : recipe, how.options);
  if (dialect) table.recipe = { layout: table.recipe.layout, decimalMark: dialect.decimal };
  return isHead ? { ...table, estimatedRows: Math.round((table.rows * whole.length) / bytes.length) } : table;
}

interface ReadingPlan {
  isPreview: boolean;
  isReplay: boolean;
  options: RunOptions;
}

async function readSource(file: InputFile, recipe: ImportRecipe, how: ReadingPlan): Promise<Table> {
  if (recipe.join) {
    const { variables } = recipe;
    const joined = await readJoin(file.name, recipe.join, (part) => readSource(file, { ...part, variables }, how));
    return { ...joined, sourceBytes: file.bytes.length };
  }
  const source = await openSource(file, recipe.source, how.options);
  const attributed = source.format === "text" && source.kind === "text" ? sniffExpressionFile(source.file) : undefined;
  const format = attributed ?? source.format;
  let table: Table;
  if (source.kind !== "text") table = storedTable(file.name, source, recipe);
  else if (attributed) table = await readExpressionTable({ ...source.file, name: file.name }, attributed, recipe);
  else table = await textTable(file.name, source, recipe, how);
  const { chosen, members, sheets, tables } = source;
  return {
    ...table,
    sourceBytes: file.bytes.length,
    contents: { format, chosen, members, sheets, tables },
    recipe: Object.keys(chosen).length > 0 ? { source: chosen, ...table.recipe } : table.recipe,
    facts: { ...table.facts, notes: source.notes },
  };
}

/** The first stage of an import. Of the recipe, it uses `source`, `text`, `layout`, `reshape` and a replay's saved names. */
export async function readTable(file: InputFile, recipe: ImportRecipe = {}, options: RunOptions = {}): Promise<Table> {
  checkLimit("sourceBytes", file.bytes.length, file.name);
  options.signal?.throwIfAborted();
  const checksum = await checksumOf(file.bytes, options);
  const table = await readSource(file, recipe, { isPreview: false, isReplay: isReplay(recipe, checksum), options });
  return { ...(recipe.reshape ? reshapeWide(table, recipe.reshape) : table), checksum };
}

/** As `readTable`, but of a long text only the first rows, and then with `estimatedRows`. It has no checksum. */
export function previewTable(file: InputFile, recipe: ImportRecipe = {}, options: RunOptions = {}): Promise<Table> {
  return readSource(file, recipe, { isPreview: true, isReplay: false, options });
}
