import type { InputFile, RunOptions } from "../../../run.ts";
import type { ImportRecipe } from "../../recipe.ts";
import type { SkippedLines } from "../facts.ts";
import { nameColumns } from "../names.ts";
import { type Table, type TableColumn, takeCells } from "../table.ts";
import { transposeColumns } from "../transpose.ts";
import type { Layout } from "./detect-layout.ts";
import { detectEncoding, type EncodingGuess, toUtf8 } from "../../../formats/encoding.ts";
import { readingGuesses, readingWarnings } from "./explain-reading.ts";
import { fixedWidthToTabs } from "./fixed-width.ts";
import { replaceLineEnd, skipLines, withoutBlankEnd, withoutLastLine } from "./lines.ts";
import { refuseKnownBinary, refuseNonTable } from "./not-a-table.ts";
import { readBody } from "./read-body.ts";
import { decodeUtf8, readHead } from "./read-head.ts";
import { opensComment } from "./records.ts";
import { addSkipped, selectRows } from "./select-rows.ts";

export interface DecodedText {
  name: string;
  /** UTF-8, without blank lines at the end. */
  bytes: Uint8Array;
  encoding: EncodingGuess;
  /** Only the start of the file. */
  isHead: boolean;
  /** The columns were found by position, and tabs put between them. */
  isFixedWidth: boolean;
}

export function decodeTable(file: InputFile, recipe: ImportRecipe, isHead: boolean): DecodedText {
  refuseKnownBinary(file.name, file.bytes);
  const { encoding: given, lineEnd, separators, fixedWidth } = recipe.text ?? {};
  const encoding = given ? { encoding: given, reason: "", isUncertain: false } : detectEncoding(file.bytes, isHead);
  let bytes = toUtf8(file, encoding.encoding);
  refuseNonTable(file.name, bytes);
  if (lineEnd) bytes = replaceLineEnd(bytes, lineEnd);
  bytes = withoutBlankEnd(isHead ? withoutLastLine(bytes) : bytes);
  const divided = (fixedWidth ?? !separators) ? fixedWidthToTabs(bytes, fixedWidth ?? false) : undefined;
  return { name: file.name, bytes: divided ?? bytes, encoding, isHead, isFixedWidth: divided !== undefined };
}

function skippedTitles(bytes: Uint8Array, layout: Layout, separators: readonly string[]): SkippedLines[] {
  const skipped: SkippedLines[] = [];
  const lines = decodeUtf8(bytes.subarray(0, skipLines(bytes, layout.titleLines)))
    .split(/\r\n?|\n/)
    .slice(0, -1);
  lines.forEach((line, index) => {
    let end = line.length;
    while (end > 0 && separators.includes(line[end - 1])) end--;
    const text = line.slice(0, end).trim();
    addSkipped(skipped, index + 1, text === "" ? "blank" : opensComment(text) ? "comment" : "title", text);
  });
  return skipped;
}

function withHeader(column: TableColumn, index: number, { headers, nameRow, rowNames }: Layout): TableColumn {
  const cells = headers.map((header) => header.cells[index] ?? "");
  // Under a merged heading, a column has its name in a later row.
  column.name = cells.slice(nameRow).find(Boolean) ?? "";
  const comment = cells.filter((cell) => cell !== "" && cell !== column.name).join("\n");
  if (comment) column.comment = comment;
  if (rowNames && index === 0) column.rowNames = true;
  return column;
}

/** Weka's ARFF files name their columns above the data, one to a line. */
function nameFromAttributes(columns: TableColumn[], bytes: Uint8Array, layout: Layout): boolean {
  const titles = decodeUtf8(bytes.subarray(0, skipLines(bytes, layout.titleLines)));
  const found = [...titles.matchAll(/^@attribute\s+(?:'([^']*)'|"([^"]*)"|([^\s{]+))/gim)];
  if (found.length !== columns.length) return false;
  found.forEach(([, single, double, bare], index) => (columns[index].name = single ?? double ?? bare));
  return true;
}

/** Reads delimited text, detecting whatever the recipe's `text` and `layout` leave out. */
export async function readText(text: DecodedText, given: ImportRecipe, options: RunOptions): Promise<Table> {
  const { name: fileName, bytes, encoding, isFixedWidth } = text;
  const head = readHead(fileName, bytes, isFixedWidth ? { ...given, text: { separators: ["\t"] } } : given);
  const { layout, dialect } = head;
  const body = bytes.subarray(skipLines(bytes, layout.bodyLine - 1));
  const grid = await readBody(fileName, body, head, options);

  const { transpose = false, skipNotes = true, footerLines } = given.layout ?? {};
  const read = grid.columns.map((builder) => builder.finish(""));
  const lastLine = layout.bodyLine - 1 + grid.lines.length;
  const selection = selectRows(grid, read, layout, { skipNotes, footerLines: text.isHead ? 0 : footerLines }, lastLine);
  const { kept } = selection;
  const used = read.slice(0, selection.width);
  // Replacing the columns one by one lets each old one go before the next is copied.
  if (kept.length < grid.lines.length) {
    grid.columns.length = read.length = 0;
    used.forEach((column, index) => (used[index] = takeCells(column, kept)));
  }
  const shaped = transpose
    ? transposeColumns(
        fileName,
        used,
        kept.length,
        layout.headers.map(({ cells }) => cells),
      )
    : { rows: kept.length, columns: used.map((column, index) => withHeader(column, index, layout)) };
  const { columns } = shaped;
  if (layout.headers.length === 0 && !transpose && nameFromAttributes(columns, bytes, layout))
    layout.isHeaderDoubtful = false;
  const repairedNames = nameColumns(columns);

  const reading = { fileName, given, encoding, head, selection, isFixedWidth };
  const headerLines = layout.headers.map(({ line }) => line);
  return {
    name: fileName,
    rows: shaped.rows,
    columns,
    recipe: {
      text: { ...given.text, encoding: encoding.encoding, ...dialect, ...(isFixedWidth && { fixedWidth: true }) },
      layout: {
        titleLines: layout.titleLines,
        headerRows: layout.headers.length,
        nameRow: layout.nameRow,
        rowNames: layout.rowNames,
        footerLines: text.isHead ? footerLines : selection.footerLines,
        skipNotes,
        transpose,
      },
    },
    guesses: readingGuesses(reading),
    warnings: readingWarnings(reading),
    facts: {
      headerLine: headerLines.at(layout.nameRow),
      extraHeaderLines: headerLines.toSpliced(layout.nameRow, 1),
      firstDataLine: grid.lines[kept[0]],
      lastDataLine: grid.lines[kept[kept.length - 1]],
      skippedLines: [...skippedTitles(bytes, layout, dialect.separators), ...selection.skippedLines],
      raggedRows: selection.raggedRows,
      raggedRowCount: selection.raggedRowCount,
      repairedNames: headerLines.length > 0 || transpose ? repairedNames : [],
      notes: [],
    },
  };
}
