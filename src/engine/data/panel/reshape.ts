import { WhenceError } from "../../errors.ts";
import { countOf, listOf } from "../../wording.ts";
import { checkTableSize } from "../sources/columns.ts";
import { DEFAULT_MISSING_CODES } from "../table/defaults.ts";
import { nameColumns } from "../table/names.ts";
import { cellText, NOT_TEXT, SHORTEST, type Table, type TableColumn, takeCells } from "../table/table.ts";
import { isNamedAsKey } from "../table/typing/guess-type.ts";
import type { Occasion, ReshapeRecipe } from "./recipe.ts";
import { occasionsOf } from "./wide-names.ts";

/** A variable's columns, by the index of their time. */
type Series = (TableColumn | undefined)[];

const UNKNOWN = new Set<string>(["", ...DEFAULT_MISSING_CODES]);

function refuse({ name }: Table, causeAndRemedy: string): never {
  throw new WhenceError("cannot-reshape", `${name} cannot be reshaped: ${causeAndRemedy}`);
}

/** Why the column does not tell every row from every other. */
function whyNoKey(column: TableColumn, rows: number): string | undefined {
  const seen = new Set<string>();
  for (let row = 0; row < rows; row++) {
    const text = cellText(column, row);
    if (UNKNOWN.has(text)) return `${column.name} names no subject in row ${row + 1}`;
    if (seen.has(text)) return `${column.name} repeats "${text}" in row ${row + 1}`;
    seen.add(text);
  }
  return undefined;
}

function keyOf(
  table: Table,
  steady: readonly TableColumn[],
  wanted: ReshapeRecipe["subject"],
): TableColumn | undefined {
  if (wanted === null) return undefined;
  if (wanted === undefined) {
    const isLabel = ({ name, numbers }: TableColumn): boolean =>
      !numbers || isNamedAsKey(name) || /subj|patient|participant|person|^[a-z]{1,4}id$/i.test(name);
    return steady.find((column) => isLabel(column) && !whyNoKey(column, table.rows));
  }
  const key = steady.find(({ name }) => name === wanted);
  const problem = key ? whyNoKey(key, table.rows) : `it has no column ${wanted} beside the repeated ones`;
  if (problem) refuse(table, `${problem}. Choose a column with one name for each row, or let the rows be numbered.`);
  return key;
}

function seriesOf(table: Table, occasions: Map<string, Occasion>, times: readonly number[]): Map<string, Series> {
  const series = new Map<string, Series>();
  for (const column of table.columns) {
    const occasion = occasions.get(column.name);
    if (!occasion) continue;
    const own = series.get(occasion.variable) ?? times.map(() => undefined);
    const slot = times.indexOf(occasion.time);
    if (own[slot]) {
      const clash = `${own[slot].name} and ${column.name} are both ${occasion.variable} at time ${occasion.time}`;
      refuse(table, `${clash}. Give one of them another variable or time.`);
    }
    series.set(occasion.variable, own.with(slot, column));
  }
  return series;
}

/** One column whose cell k comes from row `rows[k]` of `series[slots[k]]`. */
function stack(name: string, series: Series, rows: Int32Array, slots: Int32Array): TableColumn {
  const parts = series.filter((column) => column !== undefined);
  const texts = [...new Set(parts.flatMap((column) => column.texts ?? []))];
  const codeOf = new Map(texts.map((text, code) => [text, code]));
  const column: TableColumn = {
    name,
    mark: parts[0].mark,
    tableMark: parts[0].tableMark,
    labelled: parts.every(({ labelled }) => labelled),
    ordered: parts.every(({ ordered }) => ordered),
  };
  if (parts.some(({ numbers }) => numbers)) {
    column.numbers = Float64Array.from(rows, (row, at) => series[slots[at]]?.numbers?.[row] ?? NaN);
    column.decimals = Uint8Array.from(rows, (row, at) => series[slots[at]]?.decimals?.[row] ?? SHORTEST);
  }
  if (texts.length === 0) return column;
  const codes = rows.map((row, at) => {
    const part = series[slots[at]];
    const code = part?.codes?.[row] ?? NOT_TEXT;
    return code === NOT_TEXT ? code : codeOf.get(part!.texts![code])!;
  });
  return { ...column, texts, codes };
}

function isKnown(column: TableColumn | undefined, row: number): boolean {
  return column !== undefined && (!Number.isNaN(column.numbers?.[row] ?? NaN) || !UNKNOWN.has(cellText(column, row)));
}

/** A table of one row per subject as one with a row per visit. A visit at which nothing was measured gets no row. */
export function reshapeWide(table: Table, reshape: ReshapeRecipe): Table {
  const wideColumns = table.columns.map(({ name }) => name);
  const occasions = occasionsOf(wideColumns, reshape);
  const absent = [...occasions.keys()].filter((name) => !wideColumns.includes(name));
  if (absent.length > 0) refuse(table, `it has no column ${listOf(absent)}. Correct the names in the recipe.`);
  if (reshape.subject) occasions.delete(reshape.subject);
  const times = [...new Set([...occasions.values()].map(({ time }) => time))].sort((a, b) => a - b);
  if (times.length < 2) {
    refuse(
      table,
      "its columns do not name two times, as weight_1 and weight_2 would. Give each repeated column a variable and a time.",
    );
  }
  const series = seriesOf(table, occasions, times);
  const steady = table.columns.filter(({ name }) => !occasions.has(name));
  const key = keyOf(table, steady, reshape.subject);
  checkTableSize(table.name, table.rows * times.length, steady.length + series.size + 2);

  const measured = [...series.values()];
  const rowOf = (visit: number): number => Math.floor(visit / times.length);
  const visits = new Int32Array(table.rows * times.length)
    .map((_, visit) => visit)
    .filter((visit) => measured.some((columns) => isKnown(columns[visit % times.length], rowOf(visit))));
  const [rows, slots] = [visits.map(rowOf), visits.map((visit) => visit % times.length)];
  const subject = key ? takeCells(key, rows) : { name: "Subject", numbers: Float64Array.from(rows, (row) => row + 1) };
  const time = { name: "Time", numbers: Float64Array.from(slots, (slot) => times[slot]) };
  const columns: TableColumn[] = [
    { ...subject, role: "subject" },
    { ...time, role: "time" },
    ...[...series].map(([name, parts]) => stack(name, parts, rows, slots)),
    ...steady.filter((column) => column !== key).map((column) => takeCells(column, rows)),
  ];
  const { facts } = table;
  const note = `Reshaped ${countOf(table.rows, "row")} into ${countOf(rows.length, "visit")}, at the times ${listOf(times.map(String))}.`;
  return {
    ...table,
    rows: rows.length,
    columns,
    recipe: { ...table.recipe, reshape: { ...reshape, subject: key?.name ?? null } },
    facts: {
      ...facts,
      wideColumns,
      repairedNames: [...facts.repairedNames, ...nameColumns(columns)],
      notes: [...facts.notes, note],
    },
  };
}
