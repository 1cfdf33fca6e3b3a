import { checkLimit } from "../engine/limits.ts";
import type { InputFile } from "../engine/run.ts";

/** A dropped or picked file, as the engine takes it. */
export async function readFile(file: File): Promise<InputFile> {
  checkLimit("sourceBytes", file.size, file.name);
  return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
}
