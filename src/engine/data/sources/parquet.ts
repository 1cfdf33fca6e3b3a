import {
  type ColumnMetaData,
  type Compressors,
  parquetMetadata,
  parquetRead,
  parquetSchema,
  type SchemaTree,
} from "hyparquet";
import { compressors } from "hyparquet-compressors";
import { parquetHeader } from "hyparquet/src/column.js";
import { checkLimit } from "../../limits.ts";
import type { InputFile, RunOptions } from "../../run.ts";
import { ByteReader, hasText } from "./byte-reader.ts";
import { crc32 } from "./checksums.ts";
import { type Cell, cellOfBigInt, checkTableSize, columnOfCells, dateColumn, widenSingle } from "./columns.ts";
import { gunzip } from "./gzip.ts";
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
  for (const chunk of chunks) checkPages(reader, chunk);

  // Our gzip verifies checksums, and without the SNAPPY entry the reader's own bounds-checked decoder is used.
  const codecs: Compressors = {
    ...compressors,
    SNAPPY: undefined,
    GZIP: (packed) => gunzip({ name, bytes: packed }).bytes,
  };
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

/** The reader trusts the sizes in page headers, so garbled ones would make it loop or allocate without end. */
function checkPages(reader: ByteReader, chunk: ColumnMetaData): void {
  const total = Number(chunk.num_values);
  checkLimit("cells", total, reader.fileName);
  if (total === 0) return;
  reader.seek(Number(chunk.dictionary_page_offset || chunk.data_page_offset));
  const pages = reader.over(reader.take(Number(chunk.total_compressed_size)));
  const garbled = (): Error => reader.damage(`a page of column "${chunk.path_in_schema.join(".")}" is garbled`);
  for (let seen = 0; seen < total;) {
    const header = parquetHeader(pages);
    const page = pages.take(header.compressed_page_size);
    const count = (header.data_page_header ?? header.data_page_header_v2)?.num_values ?? 0;
    seen += count;
    const entries = header.dictionary_page_header?.num_values ?? 0;
    if (!(count >= 0 && seen <= total && entries <= 8 * header.uncompressed_page_size)) throw garbled();
    if (!(header.uncompressed_page_size <= Math.max(Number(chunk.total_uncompressed_size), 1 << 24))) throw garbled();
    if (header.crc !== undefined && crc32(page) !== header.crc >>> 0) throw garbled();
  }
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
