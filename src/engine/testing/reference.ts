import { existsSync, readFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { gunzipSync } from "node:zlib";
import type { InputFile } from "../run.ts";

const folder = resolve(process.env.WHENCE_REFERENCE ?? "../shared/reference");

export const hasReference = existsSync(folder);
if (!hasReference)
  console.warn(`Reference tests are skipped: ${folder} is absent. WHENCE_REFERENCE names another folder.`);

export function referencePath(path: string): string {
  return join(folder, path);
}

/** A reference file, unpacked if it is gzipped. */
export function referenceFile(path: string): InputFile {
  const bytes = readFileSync(referencePath(path));
  return { name: basename(path, ".gz"), bytes: new Uint8Array(path.endsWith(".gz") ? gunzipSync(bytes) : bytes) };
}

/** Parsed reference JSON, or `whenAbsent` so that a skipped suite can still be collected. */
export function referenceJson<Content>(path: string, whenAbsent: Content): Content {
  return hasReference ? JSON.parse(new TextDecoder().decode(referenceFile(path).bytes)) : whenAbsent;
}
