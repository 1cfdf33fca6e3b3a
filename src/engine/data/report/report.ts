import type { RunOptions } from "../../run.ts";
import { countOf } from "../../wording.ts";
import { isModelled } from "../dataset.ts";
import type { Dataset } from "../dataset.ts";
import { isGap, rowsWhere } from "../prepare/filters.ts";
import type { PreparationChange } from "../prepare/records.ts";
import { sourceRows } from "../prepare/source-rows.ts";
import { withStates } from "../prepare/with-states.ts";
import type { ImportFacts, RecodedCells, SkippedLines } from "../table/facts.ts";
import { explainRedundancy, findRedundancies } from "./redundancy.ts";
import { reportVariable } from "./variables.ts";
import type { VariableReport } from "./variables.ts";

/** Text, a count, or increasing data rows counted from 0. */
export type ReportCell = string | number | Int32Array;

export interface ReportTable {
  title: string;
  note?: string;
  columns: string[];
  rows: ReportCell[][];
}

/** What an import made of a file. */
export interface ImportReport {
  name: string;
  summary: [label: string, value: string][];
  warnings: string[];
  variables: VariableReport[];
  /** What was skipped, repaired, removed or recoded. A table with no rows is left out. */
  changes: ReportTable[];
  /** The settings that were detected. */
  guesses: ReportTable;
}

const ROW_NOTE = "Data rows count from 1, without titles or headers.";

const SKIP_REASONS: Record<SkippedLines["reason"], string> = {
  title: "Title",
  comment: "Comment",
  blank: "Blank",
  "repeated-header": "Repeated header",
  footer: "Footer",
};

const RECODINGS: Record<RecodedCells["as"], (text: string) => string> = {
  missing: (text) => (text === "" ? "Empty, read as missing" : `“${text}” read as missing`),
  filtered: (text) => `“${text}” read as filtered`,
  number: (text) => `Read as numbers, such as “${text}”`,
  unreadable: (text) => `Not numbers, read as missing, such as “${text}”`,
};

/** "3, 7–9, 12", counted from 1, and cut short after `most` runs. */
export function rowRanges(rows: Int32Array, most: number = Infinity): string {
  const runs: string[] = [];
  let next = 0;
  while (next < rows.length && runs.length < most) {
    const first = rows[next++];
    while (rows[next] === rows[next - 1] + 1) next++;
    runs.push(rows[next - 1] === first ? `${first + 1}` : `${first + 1}–${rows[next - 1] + 1}`);
  }
  return runs.join(", ") + (next < rows.length ? ` and ${(rows.length - next).toLocaleString("en-US")} more` : "");
}

function readingTables(facts: ImportFacts): ReportTable[] {
  const { skippedLines, repairedNames, raggedRows, raggedRowCount } = facts;
  return [
    { title: "About the source", columns: ["Note"], rows: facts.notes.map((note) => [note]) },
    {
      title: "Skipped lines",
      columns: ["Lines", "Reason", "Text"],
      rows: skippedLines.map(({ firstLine, lastLine, reason, text }) => [
        firstLine === lastLine ? `${firstLine}` : `${firstLine}–${lastLine}`,
        SKIP_REASONS[reason],
        text,
      ]),
    },
    {
      title: "Repaired names",
      columns: ["Column", "In the file", "Now"],
      rows: repairedNames.map(({ column, original, name }) => [`${column + 1}`, original || "(blank)", name]),
    },
    {
      title: "Short and long rows",
      note:
        raggedRowCount > raggedRows.length
          ? `These are the first ${raggedRows.length.toLocaleString("en-US")} of ${countOf(raggedRowCount, "row")}.`
          : undefined,
      columns: ["Line", "Found", "Repair"],
      rows: raggedRows.map(({ line, cells, expected }) => [
        `${line}`,
        `${countOf(cells, "cell")}, not ${expected}`,
        cells < expected ? "Padded with missing cells" : "Further cells kept in added columns",
      ]),
    },
    {
      title: "Recoded cells",
      columns: ["Variable", "Cells", "Change"],
      rows: facts.recoded.map(({ variable, count, as, text }) => [variable, count, RECODINGS[as](text)]),
    },
  ];
}

function emptyCells(data: Dataset): ReportCell[][] {
  const places = sourceRows(data);
  return data.variables.flatMap((variable) => {
    const { name, type, codes, filteredState, isFiltered } = variable;
    if (type === "unused") return [];
    const kinds: [string, (row: number) => boolean][] = [["Missing", (row) => isGap(variable, row)]];
    if (isFiltered) kinds.push(["Filtered", (row) => isFiltered[row] === 1]);
    else if (filteredState !== undefined) kinds.push(["Filtered", (row) => codes![row] === filteredState]);
    return kinds.flatMap(([kind, holds]) => {
      const rows = rowsWhere(data.rows, holds).map((row) => places[row]);
      return rows.length > 0 ? [[name, kind, rows.length, rows]] : [];
    });
  });
}

function preparationTables(data: Dataset, changes: readonly PreparationChange[]): ReportTable[] {
  const removed: ReportCell[][] = [];
  const filled: ReportCell[][] = [];
  for (const change of changes) {
    if (change.kind === "excluded") removed.push([change.condition, change.rows.length, change.rows]);
    if (change.kind === "replaced")
      filled.push([change.variable, `Replaced by ${change.value}`, change.rows.length, change.rows]);
    if (change.kind === "imputed")
      filled.push([change.variable, `Drawn at random, seed ${change.seed}`, change.rows.length, change.rows]);
  }
  return [
    { title: "Removed rows", note: ROW_NOTE, columns: ["Condition", "Rows", "Data rows"], rows: removed },
    { title: "Filled gaps", note: ROW_NOTE, columns: ["Variable", "Change", "Cells", "Data rows"], rows: filled },
    {
      title: "Cells without a value",
      note: ROW_NOTE,
      columns: ["Variable", "Kind", "Cells", "Data rows"],
      rows: emptyCells(data),
    },
    {
      title: "Constant and collinear columns",
      columns: ["Variable", "Finding"],
      rows: findRedundancies(data).map((redundancy) => [redundancy.variable, explainRedundancy(redundancy)]),
    },
  ];
}

function summaryOf(data: Dataset): ImportReport["summary"] {
  const { facts, isTest, changes = [] } = data;
  const figure = (count: number | undefined): string | undefined => (count ? count.toLocaleString("en-US") : undefined);
  const testRows = isTest?.reduce((sum, flag) => sum + flag, 0) ?? 0;
  const removed = changes.reduce((sum, change) => sum + (change.kind === "excluded" ? change.rows.length : 0), 0);
  const weight = data.variables.find(({ type }) => type === "weight");
  const total = data.weights?.reduce((sum, value) => sum + value, 0) ?? 0;
  const scaling = changes.some(({ kind }) => kind === "normalized")
    ? "normalized to the number of rows"
    : `as given: ${countOf(total, "case")}`;
  const entries: [string, string | undefined][] = [
    ["Rows", figure(data.rows)],
    ["Rows in the file", facts?.sourceRows === data.rows ? undefined : figure(facts?.sourceRows)],
    ["Left out of the sample", figure(facts?.unsampledRows)],
    ["Removed by filters", figure(removed)],
    [
      "Learning and test",
      isTest && `${countOf(data.rows - testRows, "learning row")}, ${countOf(testRows, "test row")}`,
    ],
    [
      "Variables",
      `${figure(data.variables.filter(isModelled).length) ?? 0} modelled, of ${countOf(data.variables.length, "column")}`,
    ],
    ["Weights", weight && `${weight.name}, ${scaling}`],
    ["MD5 checksum", data.checksum],
  ];
  return entries.filter((entry): entry is [string, string] => entry[1] !== undefined);
}

export function importReport(data: Dataset, options?: RunOptions): ImportReport {
  const { facts, changes = [] } = data;
  const changesOf = new Map<string, PreparationChange[]>();
  for (const change of changes) {
    if (change.kind !== "excluded") changesOf.set(change.variable, [...(changesOf.get(change.variable) ?? []), change]);
  }
  const { variables } = data.covariance ? data : withStates(data, options);
  return {
    name: data.name,
    summary: summaryOf(data),
    warnings: [
      ...(data.warnings ?? []).map(({ message }) => message),
      ...changes.flatMap((change) => (change.kind === "warning" ? [`${change.variable}: ${change.message}`] : [])),
    ],
    variables: variables.map((variable) => reportVariable(variable, changesOf.get(variable.name) ?? [], data)),
    changes: [...(facts ? readingTables(facts) : []), ...preparationTables(data, changes)].filter(
      ({ rows }) => rows.length > 0,
    ),
    guesses: {
      title: "Detected settings",
      columns: ["Setting", "Value", "Why"],
      rows: (facts?.guesses ?? []).map(({ label, value, reason }) => [label, value, reason]),
    },
  };
}
