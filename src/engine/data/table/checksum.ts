import type { RunOptions } from "../../run.ts";
import { reportProgress } from "./text/read-body.ts";

interface Hash {
  update(bytes: Uint8Array): unknown;
  digest(form: "hex"): string;
}

const STEP_BYTES = 1 << 24;

/** Hex MD5, the checksum that Tetrad's services and `md5sum` give. It identifies a file, and protects nothing. */
export async function checksumOf(bytes: Uint8Array, options: RunOptions = {}): Promise<string> {
  // Node's own is quicker. Browsers offer no MD5.
  const host = globalThis as { process?: { getBuiltinModule?(id: string): { createHash(name: string): Hash } } };
  const hash: Hash =
    host.process?.getBuiltinModule?.("node:crypto").createHash("md5") ??
    (await (await import("hash-wasm")).createMD5());
  for (let at = 0; at < bytes.length; at += STEP_BYTES) {
    await reportProgress(options, "Checking the file", (0.2 * at) / bytes.length);
    hash.update(bytes.subarray(at, at + STEP_BYTES));
  }
  return hash.digest("hex");
}
