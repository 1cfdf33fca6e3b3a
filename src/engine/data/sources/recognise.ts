import { hasText } from "./byte-reader.ts";
import { UNTAGGED_RELEASES } from "./stata-layout.ts";

export type Container = "gzip" | "zip" | "xls" | "parquet" | "spss" | "stata" | "sqlite" | "npy";

/** The binary format that a file's first bytes announce, whatever its name. */
export function recogniseContainer(bytes: Uint8Array): Container | undefined {
  if (hasText(bytes, "\x1f\x8b")) return "gzip";
  if (hasText(bytes, "PK\x03\x04") || hasText(bytes, "PK\x05\x06")) return "zip";
  if (hasText(bytes, "\xd0\xcf\x11\xe0")) return "xls";
  // A text table may well begin with a column named PAR1, but no control character follows it.
  if (hasText(bytes, "PAR1") && bytes.subarray(4, 64).some((byte) => byte < 9 || byte === 0x15)) return "parquet";
  if (hasText(bytes, "$FL2") || hasText(bytes, "$FL3")) return "spss";
  if (hasText(bytes, "SQLite format 3\0")) return "sqlite";
  if (hasText(bytes, "\x93NUMPY")) return "npy";
  if (hasText(bytes, "<stata_dta>")) return "stata";
  if (UNTAGGED_RELEASES.includes(bytes[0]) && (bytes[1] === 1 || bytes[1] === 2) && bytes[2] === 1) return "stata";
  return undefined;
}
