import type { Database, SqlValue, Statement } from "sql.js";
import initSqlJs from "sql.js/dist/sql-wasm-inline.js";
import { messageOf, WhenceError } from "../../errors.ts";
import type { InputFile, RunOptions } from "../../run.ts";
import { countOf } from "../../wording.ts";
import { ByteReader } from "./byte-reader.ts";
import { choosePart, type Part } from "./choose.ts";
import { type Cell, cellOfBigInt, checkTableSize, columnOfCells } from "./columns.ts";
import type { Source, SourceColumns, SourceRecipe } from "./source.ts";

const WRITE_AHEAD_LOG = 2;
const QUERY_START = /^(?:\s|--[^\n]*\n|\/\*(?:[^*]|\*(?!\/))*\*\/)*(?:select|with|values)\b/i;

/** Reads a table, a view or the result of a query from a private copy of an SQLite database. */
export async function readSqlite(
  file: InputFile,
  recipe: SourceRecipe,
  options: RunOptions = {},
): Promise<SourceColumns & Pick<Source, "chosen" | "tables">> {
  const reader = new ByteReader(file.bytes, file.name, "SQLite database");
  reader.littleEndian = false;
  const pageSize = reader.seek(16).unsigned(2);
  if (file.bytes.length % (pageSize === 1 ? 65_536 : pageSize) !== 0) throw reader.damage("it is cut short");
  const notes: string[] = [];
  const copy = new Uint8Array(file.bytes);
  if (copy[18] === WRITE_AHEAD_LOG) {
    notes.push(
      "If a program has this database open, its latest changes are in a separate -wal file and were not read.",
    );
    copy.fill(1, 18, 20);
  }

  const database = new (await initSqlJs()).Database(copy);
  try {
    database.run("PRAGMA query_only = ON; PRAGMA ignore_check_constraints = ON");
    if (database.exec("PRAGMA quick_check(1)")[0].values[0][0] !== "ok")
      throw reader.damage("it fails SQLite's own check");
    const tables = listTables(database);
    const contents = { tables: tables.map(({ name }) => name) };
    const { query } = recipe;
    if (query !== undefined)
      return { ...contents, ...runQuery(database, query, file.name, options), chosen: { query }, notes };
    const { part, notes: choiceNotes } = choosePart(file.name, "table", tables, recipe.table);
    checkTableSize(file.name, part.size, 1);
    const result = runQuery(database, `SELECT * FROM ${quoted(part.name)}`, file.name, options);
    return { ...contents, ...result, chosen: { table: part.name }, notes: [...choiceNotes, ...notes] };
  } finally {
    database.close();
  }
}

function quoted(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

/** Sized in cells. Views and virtual tables are not run just to be measured. */
function listTables(database: Database): Part[] {
  const [listing] = database.exec(
    "SELECT name, rootpage FROM sqlite_master WHERE type IN ('table', 'view') AND name NOT GLOB 'sqlite_*' ORDER BY type, rowid",
  );
  return (listing?.values ?? []).map(([value, rootPage]) => {
    const name = String(value);
    if (!rootPage) return { name, size: 0 };
    const sql = `SELECT count(*) * (SELECT count(*) FROM pragma_table_info(?)) FROM ${quoted(name)}`;
    return { name, size: Number(database.exec(sql, [name])[0].values[0][0]) };
  });
}

function runQuery(
  database: Database,
  query: string,
  fileName: string,
  options: RunOptions,
): Omit<SourceColumns, "notes"> {
  try {
    if (!QUERY_START.test(query)) throw new Error("it does not begin with SELECT or WITH");
    const statements = database.iterateStatements(query);
    const result = collect(statements.next().value, fileName, options);
    if (!statements.next().done) throw new Error("it holds more than one statement");
    return result;
  } catch (error) {
    options.signal?.throwIfAborted();
    if (error instanceof WhenceError) throw error;
    const remedy = "Write one SELECT statement that only reads, or pick a table.";
    throw new WhenceError("bad-query", `The query on ${fileName} cannot run: ${messageOf(error)}. ${remedy}`);
  }
}

function collect(statement: Statement, fileName: string, options: RunOptions): Omit<SourceColumns, "notes"> {
  const names = statement.getColumnNames();
  const cells = names.map((): Cell[] => []);
  // The published types lack the second parameter.
  const getRow = statement.get.bind(statement) as (
    values: null,
    config: { useBigInt: boolean },
  ) => (SqlValue | bigint)[];
  let rows = 0;
  while (statement.step()) {
    checkTableSize(fileName, ++rows, names.length);
    if (rows % 20_000 === 0) {
      options.signal?.throwIfAborted();
      options.onProgress?.({ stage: `Read ${countOf(rows, "row")}` });
    }
    let row: (SqlValue | bigint)[] = statement.get();
    // Exact integers are slow to fetch, so only rows that need them do.
    if (row.some((value) => typeof value === "number" && Math.abs(value) > Number.MAX_SAFE_INTEGER))
      row = getRow(null, { useBigInt: true });
    row.forEach((value, column) => cells[column].push(cellOf(value)));
  }
  return { rows, columns: names.map((name, column) => columnOfCells(name, cells[column])) };
}

function cellOf(value: SqlValue | bigint): Cell {
  if (typeof value === "bigint") return cellOfBigInt(value);
  if (!(value instanceof Uint8Array)) return value;
  // Short binary values are usually keys, which must stay distinct.
  if (value.length > 32) return `(${countOf(value.length, "byte")})`;
  return `x'${Array.from(value, (byte) => byte.toString(16).padStart(2, "0")).join("")}'`;
}
