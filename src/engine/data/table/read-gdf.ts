import { errorAtLine } from "../../errors.ts";
import { unguardFormula } from "../../formats/csv.ts";
import { parseAttributedGrid, type AttributedGrid, type ExpressionFormat } from "../../formats/gdf.ts";
import type { InputFile } from "../../run.ts";
import type { ImportRecipe } from "../recipe.ts";
import { checkTableSize } from "../sources/columns.ts";
import type { VariableType } from "../variable-type.ts";
import { ColumnBuilder } from "./column-builder.ts";
import { noFacts, type DataWarning } from "./facts.ts";
import { nameColumns } from "./names.ts";
import { parseAnyNumeral } from "./numerals.ts";
import type { Table, TableColumn } from "./table.ts";
import { encodingLabel, type EncodingGuess } from "../../formats/encoding.ts";
import { decodeTable } from "./text/read-text.ts";

interface Labels {
  key: string;
  cells: string[];
  lineOf: (index: number) => number;
}

const TYPES = new Map<string, VariableType>([
  ["cont", "continuous"],
  ["continuous", "continuous"],
  ["real", "continuous"],
  ["ordinal", "ordinal"],
  ["disc", "discrete"],
  ["discrete", "discrete"],
  ["categorical", "discrete"],
]);

function find(attributes: readonly Labels[], key: string): Labels | undefined {
  return attributes.find((attribute) => attribute.key.toLowerCase() === key.toLowerCase());
}

/** Types belong to variables and times to samples, so either shows which way the table lies. */
function looksTransposed({ rowKeys, columnAttributes }: AttributedGrid): boolean {
  const hasColumnKey = (wanted: string): boolean => columnAttributes.some(({ key }) => key.toLowerCase() === wanted);
  return !hasColumnKey("type") && (rowKeys.some((key) => key.toLowerCase() === "type") || hasColumnKey("time"));
}

/** An EDF file may name its samples on a line of words above the numbers. */
function takeSampleNames(grid: AttributedGrid): void {
  const countNumbers = (line: number): number =>
    grid
      .cellsAt(line)
      .slice(1)
      .filter((cell) => parseAnyNumeral(cell) !== undefined).length;
  if (grid.rowKeys.length > 1 || grid.lines.length < 2) return;
  const cells = grid.cellsAt(grid.lines[0]).slice(1, grid.columns + 1);
  if (countNumbers(grid.lines[0]) > 0 || new Set(cells).size < cells.length || countNumbers(grid.lines[1]) === 0)
    return;
  grid.columnAttributes.push({ key: "sample", cells, line: grid.lines.shift()! });
}

/** The attributes of the samples. In GDF the primary ID is the individual; in EDF it is the time. */
function labelColumns(
  attributes: readonly Labels[],
  format: ExpressionFormat,
  rows: number,
  missing?: string,
): TableColumn[] {
  const subject = find(attributes, format === "gdf" ? "name" : "SecondaryKeyGroupID");
  const time = find(attributes, format === "gdf" ? "time" : "PrimaryKeyGroupID");
  return attributes.map((attribute) => {
    const builder = new ColumnBuilder(rows, ".");
    attribute.cells.forEach((cell, row) => builder.set(row, cell === missing ? "" : cell));
    const role = attribute === subject ? "subject" : attribute === time ? "time" : "unused";
    const name = format === "gdf" || role === "unused" ? attribute.key : role === "time" ? "time" : "replicate";
    // One time for all is no time, and one subject for all is a single series.
    return { ...builder.finish(name), declaredType: new Set(attribute.cells).size > 1 ? role : "unused" };
  });
}

/** Puts a column's labels in the order that the file declares, if that names them all. */
function inDeclaredOrder(column: TableColumn, order: string | undefined): TableColumn {
  const { texts, codes } = column;
  if (!texts || !codes || !order?.includes("<") || column.numbers) return column;
  // A label may hold the separator itself, as "<=5" does.
  const list = `<${unguardFormula(order)}<`;
  const placeOf = (text: string): number => list.indexOf(`<${text}<`);
  if (texts.some((text) => placeOf(text) === -1)) return column;
  const sorted = texts.toSorted((a, b) => placeOf(a) - placeOf(b));
  const ranks = texts.map((text) => sorted.indexOf(text));
  return { ...column, texts: sorted, codes: codes.map((code) => ranks[code] ?? code), labelled: true };
}

function readingWarnings(fileName: string, { titles }: AttributedGrid, guess: EncodingGuess): DataWarning[] {
  const warnings: DataWarning[] = [];
  if (titles.length > 0) {
    const message = `${fileName}: the text above the attributes, up to line ${titles.at(-1)}, was skipped. If it is data, move it below them.`;
    warnings.push({ code: "title-lines", message });
  }
  if (guess.isUncertain) {
    const message = `${fileName} was read as ${encodingLabel(guess.encoding)}. ${guess.reason} If letters look wrong, save it as UTF-8.`;
    warnings.push({ code: "uncertain-encoding", message });
  }
  return warnings;
}

/** Reads a GDF or EDF file. Its declared types stand wherever the recipe gives none. */
export async function readExpressionTable(
  file: InputFile,
  format: ExpressionFormat,
  recipe: ImportRecipe,
): Promise<Table> {
  const { bytes, encoding } = decodeTable(file, { text: { encoding: recipe.text?.encoding } }, false);
  const grid = parseAttributedGrid(file.name, new TextDecoder().decode(bytes), format);
  const transpose = recipe.layout?.transpose ?? (format === "edf" || looksTransposed(grid));
  if (format === "edf") takeSampleNames(grid);
  const { lines, rowKeys, missing } = grid;
  const [rows, width] = transpose ? [grid.columns, lines.length] : [lines.length, grid.columns];
  checkTableSize(file.name, rows, width);

  const builders = Array.from({ length: width }, () => new ColumnBuilder(rows, "."));
  const ofLines = rowKeys.map((key): Labels => ({ key, cells: [], lineOf: (index) => lines[index] }));
  lines.forEach((line, index) => {
    const cells = grid.cellsAt(line);
    ofLines.forEach((attribute, place) => attribute.cells.push(cells[place]));
    for (let column = 0; column < grid.columns; column++) {
      const cell = cells[rowKeys.length + column];
      if (cell === missing || cell === "nan") continue;
      if (transpose) builders[index].set(column, cell);
      else builders[column].set(index, cell);
    }
  });
  const ofColumns = grid.columnAttributes.map(({ key, cells, line }): Labels => ({ key, cells, lineOf: () => line }));
  const [ofSamples, ofVariables] = transpose ? [ofColumns, ofLines] : [ofLines, ofColumns];

  const [names, types, orders] = ["name", "type", "order"].map((key) => find(ofVariables, key));
  const variables = builders.map((builder, index): TableColumn => {
    const column = inDeclaredOrder(builder.finish(names?.cells[index] ?? `V${index + 1}`), orders?.cells[index]);
    if (!types) return { ...column, declaredType: column.numbers || !column.texts ? "continuous" : undefined };
    const declaredType = TYPES.get(types.cells[index].toLowerCase() || "cont");
    if (declaredType) return { ...column, declaredType };
    const cause = `"${types.cells[index]}", the type of ${column.name}, is unknown. Use cont, disc, ordinal or categorical.`;
    throw errorAtLine(`invalid-${format}`, file.name, types.lineOf(index), cause);
  });
  // A variable keeps its name when an attribute has the same.
  const labels = labelColumns(ofSamples, format, rows, missing);
  const repaired = nameColumns([...variables, ...labels]).filter(({ column }) => column < width);
  return {
    name: file.name,
    rows,
    columns: [...labels, ...variables],
    recipe: { layout: { transpose } },
    guesses: [],
    warnings: readingWarnings(file.name, grid, encoding),
    facts: {
      ...noFacts(),
      repairedNames: repaired.map((repair) => ({ ...repair, column: repair.column + labels.length })),
    },
  };
}
