import type { RunOptions } from "../../run.ts";
import { reportProgress } from "./text/read-body.ts";

const STEP_BYTES = 1 << 24;

/** Hex MD5, the checksum that Tetrad's services and `md5sum` give. It identifies a file, and protects nothing. */
export async function checksumOf(bytes: Uint8Array, options: RunOptions = {}): Promise<string> {
  const { createMD5 } = await import("hash-wasm");
  const hash = await createMD5();
  for (let at = 0; at < bytes.length; at += STEP_BYTES) {
    await reportProgress(options, "Checking the file", (0.2 * at) / bytes.length);
    hash.update(bytes.subarray(at, at + STEP_BYTES));
  }
  return hash.digest();
}
