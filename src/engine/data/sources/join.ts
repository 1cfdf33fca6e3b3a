import { WhenceError } from "../../errors.ts";
import { countOf, listOf } from "../../wording.ts";
import type { DataWarning } from "../table/facts.ts";
import { cellText, type Table, type TableColumn, takeCells } from "../table/table.ts";
import { checkTableSize } from "./columns.ts";

export interface JoinPart {
  /** What the user calls it: a file, a sheet or a database table. */
  label: string;
  table: Table;
  /** The identifier column. By default, a name that all the tables share. */
  key?: string;
}

export interface Joined {
  rows: number;
  columns: TableColumn[];
  /** The identifier column of each part. */
  keys: string[];
  notes: string[];
  warnings: DataWarning[];
}

interface KeyIndex {
  rowOf: Map<string, number>;
  repeated: Set<string>;
}

/** The inner join on an identifier. One table may repeat identifiers, as visits repeat a patient; it sets the row order. */
export function joinTables(name: string, parts: readonly JoinPart[]): Joined {
  const sharedKey = guessKey(parts);
  const keys =
    sharedKey === undefined ? firstColumnKeys(parts) : parts.map((part) => keyColumn(part, part.key ?? sharedKey));
  const indices = keys.map((key, part) => indexKeys(key, parts[part].table.rows));
  const repeating = [...parts.keys()].filter((part) => indices[part].repeated.size > 0);
  const describeRepeats = (part: number): string =>
    `${keys[part].name} of ${parts[part].label} repeats ${listOf(
      [...indices[part].repeated].map((key) => `"${key}"`),
      3,
    )}`;
  if (repeating.length > 1) {
    const remedy = "Rows cannot be paired. Choose other identifiers, or remove the repeats from all tables but one.";
    throw new WhenceError("duplicate-identifier", `${repeating.map(describeRepeats).join("; ")}. ${remedy}`);
  }

  const lead = repeating[0] ?? 0;
  const taken = parts.map((): number[] => []);
  for (let row = 0; row < parts[lead].table.rows; row++) {
    const key = keyText(keys[lead], row);
    const matches = indices.map(({ rowOf }) => rowOf.get(key));
    if (matches.every((match) => match !== undefined))
      matches.forEach((match, part) => taken[part].push(part === lead ? row : match));
  }
  const rows = taken[0].length;
  if (rows === 0) {
    const starts = parts.map(
      ({ label }, part) => `${keys[part].name} of ${label} begins with "${keyText(keys[part], 0)}"`,
    );
    throw new WhenceError(
      "empty-join",
      `No identifier occurs in every table: ${listOf(starts)}. Choose columns that hold the same identifiers.`,
    );
  }
  checkTableSize(
    name,
    rows,
    parts.reduce((sum, { table }) => sum + table.columns.length - 1, 1),
  );

  const notes: string[] = [];
  const warnings: DataWarning[] = repeating.map((part) => ({
    code: "duplicate-identifier",
    message: `${describeRepeats(part)}, so the other tables' rows are repeated to match. If each should occur once, correct the file.`,
  }));
  parts.forEach(({ label, table }, part) => {
    const lost = table.rows - new Set(taken[part]).size;
    const message = `The join on ${keys[part].name} loses ${lost.toLocaleString("en-US")} of the ${countOf(table.rows, "row")} of ${label}.`;
    if (lost === 0) notes.push(`The join on ${keys[part].name} keeps all ${countOf(table.rows, "row")} of ${label}.`);
    else
      warnings.push({
        code: "join-lost-rows",
        message: `${message} Their identifiers are blank, or absent from another table.`,
      });
  });

  const names = new Set<string>();
  const columns = parts.flatMap(({ label, table }, part) => {
    const partRows = Int32Array.from(taken[part]);
    return table.columns
      .filter((column) => part === 0 || column !== keys[part])
      .map((column) => {
        let unique = column.name;
        while (names.has(unique)) unique += ` (${label})`;
        names.add(unique);
        if (unique !== column.name)
          notes.push(`${column.name} of ${label} is named "${unique}", since an earlier table has that name.`);
        return {
          ...takeCells(column, partRows),
          name: unique,
          rowNames: column === keys[0] ? repeating.length === 0 : column.rowNames,
        };
      });
  });
  return { rows, columns, keys: keys.map((key) => key.name), notes, warnings };
}

function keyColumn({ label, table }: JoinPart, key: string): TableColumn {
  const column = table.columns.find(({ name }) => name === key);
  if (column) return column;
  const names = listOf(table.columns.map(({ name }) => name));
  throw new WhenceError("unknown-identifier", `${label} has no column "${key}" to join on. Choose among ${names}.`);
}

/** 7.0 matches 7, as programs write whole numbers either way. Other spellings, such as 007, stay distinct. */
function keyText(column: TableColumn, row: number): string {
  return cellText(column, row).replace(/^(-?\d+)[.,]0{1,2}$/, "$1");
}

function indexKeys(column: TableColumn, rows: number): KeyIndex {
  const index: KeyIndex = { rowOf: new Map(), repeated: new Set() };
  for (let row = 0; row < rows; row++) {
    const key = keyText(column, row);
    if (index.rowOf.has(key)) index.repeated.add(key);
    else if (key !== "") index.rowOf.set(key, row);
  }
  return index;
}

/** For the parts without a key: another part's key if they all have it, else the first shared name that repeats least. */
function guessKey(parts: readonly JoinPart[]): string | undefined {
  const open = parts.filter(({ key }) => key === undefined);
  const byName = open.map(({ table }) => new Map(table.columns.map((column) => [column.name, column])));
  const given = parts.find(({ key }) => key !== undefined && byName.every((columns) => columns.has(key)))?.key;
  if (given !== undefined) return given;

  let best: { name: string; distinctIn: number } | undefined;
  for (const name of open.length > 1 ? byName[0].keys() : []) {
    const columns = byName.map((candidates) => candidates.get(name));
    if (!columns.every((column) => column !== undefined) || columns[0].nameless) continue;
    const distinctIn = columns.filter(
      (column, part) => indexKeys(column, open[part].table.rows).repeated.size === 0,
    ).length;
    if (!best || distinctIn > best.distinctIn) best = { name, distinctIn };
    if (distinctIn === open.length) break;
  }
  return best?.name;
}

/** Nameless whole numbers are the index that R or pandas wrote, and say nothing about who a row is. */
function isRowIndex({ nameless = false }: TableColumn, rowOf: KeyIndex["rowOf"]): boolean {
  return nameless && [...rowOf.keys()].every((key) => /^\d+$/.test(key));
}

/** Without a shared name: the first columns, if they are no row index, never repeat and mostly hold the same identifiers. */
function firstColumnKeys(parts: readonly JoinPart[]): TableColumn[] {
  const keys = parts.map((part) => (part.key === undefined ? part.table.columns[0] : keyColumn(part, part.key)));
  if (parts.every(({ key }) => key !== undefined)) return keys;
  const indices = keys.map((key, part) => indexKeys(key, parts[part].table.rows));
  const shared = [...indices[0].rowOf.keys()].filter((key) => indices.every(({ rowOf }) => rowOf.has(key))).length;
  const fits = ({ rowOf, repeated }: KeyIndex, part: number): boolean =>
    !isRowIndex(keys[part], rowOf) && repeated.size === 0 && 2 * shared > rowOf.size;
  if (indices.every(fits)) return keys;
  const labels = listOf(parts.map(({ label }) => label));
  throw new WhenceError("unknown-identifier", `${labels} share no column name. Choose the identifier of each table.`);
}
