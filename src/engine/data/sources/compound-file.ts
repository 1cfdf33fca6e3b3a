import { WhenceError } from "../../errors.ts";
import type { InputFile } from "../../run.ts";
import { ByteReader, joinBytes } from "./byte-reader.ts";

const END_OF_CHAIN = 0xfffffffe;
const SMALL_STREAM = 4096;
const SMALL_SECTOR = 64;

/** The records inside an .xls file. The workbook library would loop for ever on a container whose links form a cycle. */
export function workbookStream(file: InputFile): Uint8Array {
  const reader = new ByteReader(file.bytes, file.name, "Excel workbook");
  const headerField = (offset: number): number => reader.seek(offset).unsigned(4);
  const sectorBytes = 2 ** reader.seek(30).unsigned(2);
  if (sectorBytes !== 512 && sectorBytes !== 4096) throw reader.damage("its header is garbled");
  const sector = (index: number): Uint8Array =>
    reader.seek((index + 1) * sectorBytes).take(Math.min(sectorBytes, reader.remaining));
  const numbersOf = (bytes: Uint8Array): number[] => {
    const numbers = reader.over(bytes);
    return Array.from({ length: bytes.length >> 2 }, () => numbers.unsigned(4));
  };
  function chain(first: number, next: readonly number[], read: (index: number) => Uint8Array): Uint8Array {
    const parts: Uint8Array[] = [];
    for (let index = first; index < END_OF_CHAIN; index = next[index]) {
      if (parts.length >= next.length) throw reader.damage("its sectors form a loop");
      parts.push(read(index));
    }
    return joinBytes(parts);
  }

  const tableCount = headerField(44);
  if (tableCount > file.bytes.length / sectorBytes) throw reader.damage("its header is garbled");
  const tableSectors = numbersOf(reader.seek(76).take(436));
  for (let more = headerField(68); tableSectors.length < tableCount; more = tableSectors.pop() ?? END_OF_CHAIN)
    tableSectors.push(...numbersOf(sector(more)));
  const next = numbersOf(joinBytes(tableSectors.slice(0, tableCount).map(sector)));

  const directory = reader.over(chain(headerField(48), next, sector));
  const entries = directory.fields(directory.remaining >> 7, 128).map((bytes) => ({
    name: new TextDecoder("utf-16le").decode(bytes.subarray(0, 64)).split("\0")[0].toLowerCase(),
    first: reader.over(bytes).seek(116).unsigned(4),
    size: reader.over(bytes).seek(120).unsigned(4),
  }));
  const named = (name: string): (typeof entries)[number] | undefined => entries.find((entry) => entry.name === name);
  if (named("encryptedpackage")) throw lockedWorkbook(file.name);
  const book = named("workbook") ?? named("book");
  if (!book)
    throw new WhenceError(
      "unsupported-format",
      `${file.name} is an Office file without a workbook. Save the table as .xlsx or CSV.`,
    );

  if (book.size >= SMALL_STREAM) return reader.over(chain(book.first, next, sector)).take(book.size);
  const small = reader.over(chain(entries[0].first, next, sector));
  const smallNext = numbersOf(chain(headerField(60), next, sector));
  const smallSector = (index: number): Uint8Array => small.seek(index * SMALL_SECTOR).take(SMALL_SECTOR);
  return reader.over(chain(book.first, smallNext, smallSector)).take(book.size);
}

const RECORD = { end: 0x000a, begin: 0x0809 };

/** The library stops quietly at a record it cannot follow, which would lose the rows after it. */
export function checkRecords(fileName: string, stream: Uint8Array): void {
  const reader = new ByteReader(stream, fileName, "Excel workbook");
  let depth = 0;
  while (depth > 0 || (reader.remaining >= 4 && stream[reader.offset] !== 0)) {
    const type = reader.unsigned(2);
    if (type === RECORD.begin) depth++;
    else if (depth === 0) throw reader.damage("its records are garbled");
    else if (type === RECORD.end) depth--;
    reader.skip(reader.unsigned(2));
  }
  if (reader.offset === 0) throw reader.damage("its records are garbled");
}

export function lockedWorkbook(fileName: string): WhenceError {
  return new WhenceError("encrypted-file", `${fileName} is locked with a password. Save a copy without one.`);
}
