import { countOf, listOf } from "../../../wording.ts";
import type { ImportRecipe } from "../../recipe.ts";
import type { DataWarning, Guess } from "../facts.ts";
import { describeSeparators } from "./detect-dialect.ts";
import { type EncodingGuess, encodingLabel } from "../../../formats/encoding.ts";
import type { TextHead } from "./read-head.ts";
import type { RowSelection } from "./select-rows.ts";

export interface Reading {
  fileName: string;
  given: ImportRecipe;
  encoding: EncodingGuess;
  head: TextHead;
  selection: RowSelection;
  isFixedWidth: boolean;
}

/** "line 3", "lines 3, 4 and 7 more". */
function linesOf(lines: readonly number[], total: number = lines.length): string {
  const shown = lines.slice(0, 5).map(String);
  if (total > shown.length) shown.push(`${(total - shown.length).toLocaleString("en-US")} more`);
  return `${total === 1 ? "line" : "lines"} ${listOf(shown)}`;
}

export function readingGuesses({ given, encoding, head, selection, isFixedWidth }: Reading): Guess[] {
  const { dialect, layout } = head;
  const guesses: Guess[] = [];
  function add(isOpen: boolean, setting: string, label: string, value: string, reason: string): void {
    if (isOpen) guesses.push({ setting, label, value, reason });
  }
  const { text = {}, layout: shape = {} } = given;
  const headerRows = layout.headers.length;
  const headerReasons = [
    "The first row looks like the rows below it.",
    "The first row is unlike the rows below it.",
    "These rows hold words where the data holds numbers. One gives the names, and the others become comments.",
  ];
  add(!text.encoding, "text.encoding", "Encoding", encodingLabel(encoding.encoding), encoding.reason);
  add(
    isFixedWidth && !text.fixedWidth,
    "text.fixedWidth",
    "Columns",
    "fixed width",
    "The cells line up under their names, and some are empty or hold spaces.",
  );
  add(!text.separators && !isFixedWidth, "text.separators", "Separator", describeSeparators(dialect), head.reason);
  add(
    !text.singleQuotes && dialect.singleQuotes === "delimit",
    "text.singleQuotes",
    "Single quotes",
    "enclose text",
    "Cells start and end with them.",
  );
  add(
    text.backslashEscapes === undefined && dialect.backslashEscapes,
    "text.backslashEscapes",
    "Backslashes",
    "escape quotes",
    "Quoted cells close properly only if they do.",
  );
  add(
    shape.titleLines === undefined && layout.titleLines > 0,
    "layout.titleLines",
    "Title",
    countOf(layout.titleLines, "line"),
    "The lines above the table do not have its shape.",
  );
  add(
    shape.headerRows === undefined,
    "layout.headerRows",
    "Header",
    headerRows === 0 ? "none" : countOf(headerRows, "row"),
    headerReasons[Math.min(headerRows, 2)],
  );
  add(
    shape.nameRow === undefined && headerRows > 1,
    "layout.nameRow",
    "Names",
    `line ${layout.headers[layout.nameRow]?.line}`,
    "It is the fullest and most varied header row.",
  );
  add(
    shape.rowNames === undefined && layout.rowNames,
    "layout.rowNames",
    "Row names",
    "first column",
    "The header is one cell shorter than the rows.",
  );
  add(
    shape.footerLines === undefined && selection.footerLines > 0,
    "layout.footerLines",
    "Footer",
    countOf(selection.footerLines, "line"),
    "The last lines do not have the shape of the table.",
  );
  return guesses;
}

export function readingWarnings({ fileName, given, encoding, head, selection, isFixedWidth }: Reading): DataWarning[] {
  const { layout } = head;
  const warnings: DataWarning[] = [];
  const warn = (code: string, message: string): void => void warnings.push({ code, message });
  if (encoding.isUncertain) {
    warn(
      "uncertain-encoding",
      `${fileName} was read as ${encodingLabel(encoding.encoding)}. ${encoding.reason} If letters look wrong, choose another encoding.`,
    );
  }
  if (head.rival) {
    warn(
      "uncertain-separator",
      `${fileName} was split at each ${describeSeparators(head.dialect)}, but ${describeSeparators(head.rival)} fits almost as well. If the columns look wrong, choose the separator.`,
    );
  }
  if (layout.isHeaderDoubtful) {
    const [reading, remedy] =
      layout.headers.length > 0
        ? ["names, though it could be data", 0]
        : ["data, so the columns are named N0, N1 and so on", 1];
    warn(
      "uncertain-header",
      `${fileName}, line ${layout.titleLines + 1}: the first row was read as ${reading}. If that is wrong, set the header rows to ${remedy}.`,
    );
  }
  if (layout.headers.length > 1 && given.layout?.headerRows === undefined) {
    const extra = layout.headers.filter((_, index) => index !== layout.nameRow).map(({ line }) => line);
    warn(
      "extra-header-rows",
      `${fileName}, ${linesOf(extra)}: read as part of the header, with the names on line ${layout.headers[layout.nameRow].line}. If that is wrong, set the header rows and the row of names.`,
    );
  }
  const { raggedRows, raggedRowCount, strayQuoteLines, skippedLines, total } = selection;
  const long = raggedRows.filter(({ cells, expected }) => cells > expected).map(({ line }) => line);
  const short = raggedRows.filter(({ cells, expected }) => cells < expected).map(({ line }) => line);
  const unlisted =
    raggedRowCount > raggedRows.length ? ` In all, ${countOf(raggedRowCount, "row")} are too short or too long.` : "";
  if (short.length > 0) {
    warn(
      "short-rows",
      `${fileName}, ${linesOf(short)}: fewer than ${selection.width} cells, so the last ones count as missing.${unlisted} If a separator was lost, the values are in the wrong columns: correct the file.`,
    );
  }
  if (long.length > 0) {
    warn(
      "long-rows",
      `${fileName}, ${linesOf(long)}: more than ${selection.width} cells, and those past the last column were left out.${unlisted} If a cell holds the separator, put it in double quotes.`,
    );
  }
  if (strayQuoteLines.length > 0) {
    warn(
      "stray-quotes",
      `${fileName}, ${linesOf(strayQuoteLines)}: a quote is not closed where its cell ends, so it was kept as text. Check these rows, or change how quotes are read.`,
    );
  }
  const inside = skippedLines.filter(({ reason }) => reason === "title" || reason === "repeated-header");
  if (inside.length > 0) {
    warn(
      "several-blocks",
      `${fileName}, ${linesOf(inside.map(({ firstLine }) => firstLine))}: titles or headers among the rows were skipped, and the blocks read as one table. If the blocks differ in kind, sample one range of rows.`,
    );
  }
  const footer = skippedLines.filter(({ reason }) => reason === "footer");
  if (footer.length > 0) {
    warn(
      "footer-skipped",
      `${fileName}, ${linesOf(footer.map(({ firstLine }) => firstLine))}: skipped as a footer, starting "${footer[0].text.slice(0, 40)}". If that is data, set the footer lines to 0.`,
    );
  }
  if (total?.isKept) {
    warn(
      "total-row",
      `${fileName}, line ${total.line}: the last row is labelled as a total but was kept, since it is not the sum of the others. To leave it out, add a footer line.`,
    );
  }
  if (selection.subtotalLines.length > 0) {
    warn(
      "subtotal-rows",
      `${fileName}, ${linesOf(selection.subtotalLines)}: kept, but may hold totals or averages of other rows, which would distort every relation. If so, filter them out or count them as footer lines.`,
    );
  }
  if (given.text?.fixedWidth && !isFixedWidth) {
    warn(
      "not-fixed-width",
      `${fileName} was not read by position: that needs a header, blanks between all columns, and at most 64 MB. Check the separator.`,
    );
  }
  return warnings;
}
