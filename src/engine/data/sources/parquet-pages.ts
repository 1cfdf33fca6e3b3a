import type { ColumnMetaData, Compressors, SchemaTree } from "hyparquet";
import { parquetHeader } from "hyparquet/src/column.js";
import { decompressPage } from "hyparquet/src/datapage.js";
import { getMaxDefinitionLevel, getMaxRepetitionLevel } from "hyparquet/src/schema.js";
import { checkLimit } from "../../limits.ts";
import type { ByteReader } from "./byte-reader.ts";
import { crc32 } from "./checksums.ts";

const LARGE_PAGE = 1 << 24;

/** The library trusts sizes and run lengths, so garbled ones would make it loop or allocate without end. */
export function checkPages(reader: ByteReader, chunk: ColumnMetaData, path: SchemaTree[], codecs: Compressors): void {
  const total = Number(chunk.num_values);
  checkLimit("cells", total, reader.fileName);
  if (total === 0) return;
  function ensure(isSound: boolean): void {
    if (!isSound) throw reader.damage(`a page of column "${chunk.path_in_schema.join(".")}" is garbled`);
  }
  ensure(path.length === 2 || path.slice(1).every(({ element }) => element.repetition_type !== undefined));
  const levelWidths = [getMaxRepetitionLevel(path), getMaxDefinitionLevel(path)].map((most) => 32 - Math.clz32(most));
  reader.seek(Number(chunk.dictionary_page_offset || chunk.data_page_offset));
  const pages = reader.over(reader.take(Number(chunk.total_compressed_size)));

  for (let seen = 0; seen < total;) {
    const header = parquetHeader(pages);
    const packed = pages.take(header.compressed_page_size);
    const { data_page_header_v2: second, uncompressed_page_size: size } = header;
    ensure(size <= Math.max(Number(chunk.total_uncompressed_size), LARGE_PAGE));
    ensure(header.crc === undefined || crc32(packed) === header.crc >>> 0);
    ensure((header.dictionary_page_header?.num_values ?? 0) <= 8 * size);
    if (header.type === "DICTIONARY_PAGE") continue;
    const isSecond = header.type === "DATA_PAGE_V2";
    const { num_values: count = NaN, encoding = "" } = (isSecond ? second : header.data_page_header) ?? {};
    seen += count;
    ensure(count >= 0 && seen <= total);

    const unpack = (bytes: Uint8Array, length: number): ByteReader =>
      reader.over(length === 0 ? bytes : decompressPage(bytes, length, chunk.codec, codecs));
    const hasRuns = encoding === "RLE" || encoding.endsWith("DICTIONARY");
    let page = isSecond ? reader.over(packed) : unpack(packed, size);
    const levelBytes = second && [second.repetition_levels_byte_length, second.definition_levels_byte_length];
    levelWidths.forEach((width, level) => {
      if (width === 0 && !levelBytes) return;
      const levels = page.over(page.take(levelBytes ? levelBytes[level] : page.unsigned(4)));
      ensure(width === 0 || countRuns(levels, width, count) >= count);
    });
    if (isSecond) ensure(second !== undefined && second.num_nulls >= 0 && second.num_nulls <= count);
    if (!hasRuns) continue;
    if (isSecond && second?.is_compressed !== false) page = unpack(packed.subarray(page.offset), size - page.offset);
    if (page.remaining === 0) continue;
    const isBoolean = chunk.type === "BOOLEAN";
    if (isBoolean) page.skip(4);
    const width = isBoolean ? 1 : page.unsigned(1);
    ensure(width <= 32 && (width === 0 || countRuns(page, width, count) >= 0));
  }
}

/** How many values the run-length and bit-packed runs hold, up to `most`. NaN when one run is impossibly long. */
function countRuns(runs: ByteReader, width: number, most: number): number {
  let count = 0;
  while (count < most && runs.remaining > 0) {
    let header = 0;
    for (let scale = 1, byte = 128; byte >= 128; scale *= 128) header += ((byte = runs.unsigned(1)) & 127) * scale;
    const isPacked = header % 2 === 1;
    const length = Math.floor(header / 2);
    count += isPacked ? 8 * length : length;
    // Some writers pad the last packed run to a whole block.
    if (!(count <= most + (isPacked ? 1024 : 0))) return NaN;
    runs.skip(Math.min(runs.remaining, isPacked ? length * width : Math.ceil(width / 8)));
  }
  return count;
}
