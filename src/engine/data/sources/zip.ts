import { Inflate } from "fflate";
import { WhenceError } from "../../errors.ts";
import { checkLimit } from "../../limits.ts";
import type { InputFile, RunOptions } from "../../run.ts";
import { ByteReader, fieldDecoder, hasText } from "./byte-reader.ts";
import { crc32 } from "./checksums.ts";
import { feed, MOST_EXPANSION } from "./gzip.ts";

export interface ZipMember {
  name: string;
  size: number;
  packedSize: number;
  offset: number;
  method: number;
  crc: number;
  isEncrypted: boolean;
}

const STORED = 0;
const DEFLATED = 8;
const SEE_ZIP64 = 0xffffffff;

/** The archive's directory. Nothing is unpacked. */
export function listZip(file: InputFile): ZipMember[] {
  const reader = new ByteReader(file.bytes, file.name, "zip archive");
  const earliest = Math.max(0, file.bytes.length - 22 - 0xffff);
  let end = file.bytes.length - 22;
  while (end >= earliest && !hasText(file.bytes, "PK\x05\x06", end)) end--;
  if (end < earliest) throw reader.damage("it is cut short, and its list of contents is gone");
  let count = reader.seek(end + 10).unsigned(2);
  let start = reader.seek(end + 16).unsigned(4);
  if (hasText(file.bytes, "PK\x06\x07", end - 20)) {
    count = reader.seek(reader.seek(end - 12).unsigned(8) + 32).unsigned(8);
    reader.skip(8);
    start = reader.unsigned(8);
  }

  const decode = fieldDecoder();
  const members: ZipMember[] = [];
  reader.seek(start);
  while (reader.accept("PK\x01\x02")) {
    const [, flags, method, , crc, packedSize, size, nameLength, extraLength, commentLength, , offset] = [
      4, 2, 2, 4, 4, 4, 4, 2, 2, 2, 8, 4,
    ].map((width) => reader.unsigned(width));
    const name = decode(reader.take(nameLength));
    const member = { name, size, packedSize, offset, method, crc, isEncrypted: (flags & 1) === 1 };
    const extra = reader.over(reader.take(extraLength));
    while (extra.remaining >= 4) {
      const id = extra.unsigned(2);
      const field = extra.over(extra.take(extra.unsigned(2)));
      for (const key of ["size", "packedSize", "offset"] as const)
        if (id === 1 && member[key] === SEE_ZIP64) member[key] = field.unsigned(8);
    }
    reader.skip(commentLength);
    members.push(member);
  }
  if (members.length !== count) throw reader.damage("its list of contents is garbled");
  checkLimit(
    "unpackedBytes",
    members.reduce((sum, member) => sum + member.size, 0),
    file.name,
  );
  return members;
}

/** One member's bytes, checked against the size and checksum in the directory. */
export function unzipMember(file: InputFile, member: ZipMember, options: RunOptions = {}): Uint8Array {
  const remedy = "Unpack it on your computer, and open the table itself.";
  if (member.isEncrypted) throw new WhenceError("encrypted-file", `${file.name} is locked with a password. ${remedy}`);
  if (member.method !== STORED && member.method !== DEFLATED)
    throw new WhenceError("unsupported-format", `${file.name} is packed by a method other than Deflate. ${remedy}`);

  const reader = new ByteReader(file.bytes, file.name, "zip archive");
  const mismatch = (): WhenceError => reader.damage(`"${member.name}" does not match its recorded size and checksum`);
  reader.seek(member.offset + 26).skip(reader.unsigned(2) + reader.unsigned(2));
  const packed = reader.take(member.packedSize);
  if (member.size > packed.length * MOST_EXPANSION) throw mismatch();
  let bytes = packed;
  if (member.method === DEFLATED) {
    bytes = new Uint8Array(member.size);
    let filled = 0;
    const inflater = new Inflate((chunk) => {
      if (filled + chunk.length > member.size) throw mismatch();
      bytes.set(chunk, filled);
      filled += chunk.length;
    });
    feed(inflater, packed, options);
  }
  if (bytes.length !== member.size || crc32(bytes) !== member.crc) throw mismatch();
  return bytes;
}

/** Excel and OpenDocument workbooks are zip archives too. */
export function isWorkbook(members: readonly ZipMember[]): boolean {
  return members.some(({ name }) => /^(xl\/workbook\.(xml|bin)|content\.xml)$/i.test(name));
}
