import { Gunzip } from "fflate";
import { checkLimit } from "../../limits.ts";
import type { InputFile, RunOptions } from "../../run.ts";
import { ByteReader, joinBytes } from "./byte-reader.ts";
import { crc32 } from "./checksums.ts";

/** Deflate expands at most this many times. */
export const MOST_EXPANSION = 1032;
const STEP_BYTES = 1 << 16;

/** Feeds packed bytes to an inflater in steps, so that it can be stopped before it has produced much. */
export function feed(
  inflater: { push: (chunk: Uint8Array, isLast: boolean) => void },
  packed: Uint8Array,
  options: RunOptions,
): void {
  for (let start = 0; start < packed.length; start += STEP_BYTES) {
    options.signal?.throwIfAborted();
    if (start % (16 * STEP_BYTES) === 0) options.onProgress?.({ stage: "Unpacking", fraction: start / packed.length });
    inflater.push(packed.subarray(start, start + STEP_BYTES), start + STEP_BYTES >= packed.length);
  }
}

/** Unpacks every stream of a gzip file, checking each against its trailer. */
export function gunzip(file: InputFile, options: RunOptions = {}): InputFile {
  const reader = new ByteReader(file.bytes, file.name, "gzip file");
  const declared = reader.seek(file.bytes.length - 4).unsigned(4);
  // A cut file ends in arbitrary bytes, so the declared size is believed only where it is possible.
  if (declared <= file.bytes.length * MOST_EXPANSION)
    checkLimit("unpackedBytes", declared, `${file.name}, unless it was cut short,`);

  const chunks: Uint8Array[] = [];
  let total = 0;
  let stream = { crc: 0, size: 0 };
  function endStream(offset: number): void {
    if (reader.seek(offset - 8).unsigned(4) !== stream.crc || reader.unsigned(4) !== stream.size % 2 ** 32)
      throw reader.damage("its contents do not match its checksum");
    stream = { crc: 0, size: 0 };
  }
  const inflater = new Gunzip((chunk) => {
    checkLimit("unpackedBytes", (total += chunk.length), file.name);
    stream = { crc: crc32(chunk, stream.crc), size: stream.size + chunk.length };
    chunks.push(chunk);
  });
  inflater.onmember = endStream;
  feed(inflater, file.bytes, options);
  endStream(file.bytes.length);
  return { name: file.name.replace(/\.gz(ip)?$/i, ""), bytes: joinBytes(chunks) };
}
