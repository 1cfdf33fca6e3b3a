import { type Compressors, parquetMetadata, parquetRead, parquetSchema, type SchemaTree } from "hyparquet";
import { compressors } from "hyparquet-compressors";
import { getSchemaPath } from "hyparquet/src/schema.js";
import { checkLimit } from "../../limits.ts";
import type { InputFile, RunOptions } from "../../run.ts";
import { ByteReader, hasText } from "./byte-reader.ts";
import { type Cell, cellOfBigInt, checkTableSize, columnOfCells, dateColumn, widenSingle } from "./columns.ts";
import { gunzip } from "./gzip.ts";
import { checkPages } from "./parquet-pages.ts";
import type { SourceColumn, SourceColumns } from "./source.ts";

/** Reads a Parquet file a column at a time. Lists and structures become JSON text. */
export async function readParquet(file: InputFile, options: RunOptions = {}): Promise<SourceColumns> {
  const { bytes, name } = file;
  const reader = new ByteReader(bytes, name, "Parquet file");
  if (!hasText(bytes, "PAR1", bytes.length - 4)) throw reader.damage("it is cut short, and its closing index is gone");
  const buffer = {
    byteLength: bytes.length,
    slice: (start: number, end?: number): ArrayBuffer => new Uint8Array(bytes.subarray(start, end)).buffer,
  };
  const footerBytes = reader.seek(bytes.length - 8).unsigned(4) + 8;
  const metadata = parquetMetadata(buffer.slice(reader.seek(bytes.length - footerBytes).offset));
  const fields = parquetSchema(metadata).children;
  const rows = Number(metadata.num_rows);
  checkTableSize(name, rows, fields.length);
  const groupRows = metadata.row_groups.map((group) => Number(group.num_rows));
  if (groupRows.some((count) => !(count >= 0)) || groupRows.reduce((sum, count) => sum + count, 0) !== rows)
    throw reader.damage("its row counts disagree");
  const chunks = metadata.row_groups.flatMap((group) => group.columns.flatMap((chunk) => chunk.meta_data ?? []));
  checkLimit(
    "unpackedBytes",
    chunks.reduce((sum, chunk) => sum + Number(chunk.total_uncompressed_size), 0),
    name,
  );

  // Unlike the library's gzip, ours verifies checksums.
  const codecs: Compressors = {
    ...compressors,
    GZIP: (packed) => gunzip({ name, bytes: packed }).bytes,
  };
  for (const chunk of chunks) checkPages(reader, chunk, getSchemaPath(metadata.schema, chunk.path_in_schema), codecs);
  const columns: SourceColumn[] = [];
  for (const field of fields) {
    options.signal?.throwIfAborted();
    options.onProgress?.({ stage: "Reading the columns", fraction: columns.length / fields.length });
    const pages: { rowStart: number; columnData: ArrayLike<unknown> }[] = [];
    await parquetRead({
      file: buffer,
      metadata,
      compressors: codecs,
      columns: [field.element.name],
      onChunk: (page) => pages.push(page),
    });
    const cells: unknown[] = [];
    for (const { columnData } of pages.sort((a, b) => a.rowStart - b.rowStart))
      for (let index = 0; index < columnData.length; index++) cells.push(columnData[index]);
    if (cells.length !== rows || (field.children.length === 0 && cells.includes(undefined)))
      throw reader.damage(`column "${field.element.name}" lacks some of its rows`);
    columns.push(columnOf(field, cells));
  }
  return { rows, columns, notes: [] };
}

function columnOf({ element }: SchemaTree, cells: readonly unknown[]): SourceColumn {
  const { name } = element;
  if (cells.some((cell) => cell instanceof Date))
    return { name, ...dateColumn(Float64Array.from(cells, (cell) => (cell instanceof Date ? cell.getTime() : NaN))) };
  return columnOfCells(
    name,
    cells.map((cell) => (element.type === "FLOAT" && typeof cell === "number" ? widenSingle(cell) : cellOf(cell))),
  );
}

function cellOf(value: unknown): Cell {
  if (value === null || value === undefined) return null;
  if (typeof value === "number" || typeof value === "string") return value;
  if (typeof value === "bigint") return cellOfBigInt(value);
  return JSON.stringify(value, (_key, inner: unknown) => (typeof inner === "bigint" ? cellOfBigInt(inner) : inner));
}
