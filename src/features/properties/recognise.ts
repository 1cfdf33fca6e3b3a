import { guessKind } from "../../engine/formats/dictionary/guess.ts";
import { decodeText } from "../../engine/formats/text.ts";
import type { InputFile } from "../../engine/run.ts";
import { isHolder } from "../../project/properties.ts";
import { currentDataset, useProject } from "../../project/store.ts";
import { showDictionary } from "./dialog-store.ts";
import { isPictureFile } from "./pictures.ts";
import { latestSheet } from "./sheets.ts";
import type { Item } from "../../project/project.ts";

const HEAD_BYTES = 16_384;

function openItemNow(): Item | undefined {
  const { project } = useProject.getState();
  return project?.items[project.view.openId ?? ""] ?? currentDataset();
}

function headLines({ name, bytes }: InputFile): string[] {
  let end = Math.min(bytes.length, HEAD_BYTES);
  while (end > 0 && (bytes[end] & 0xc0) === 0x80) end -= 2;
  const lines = decodeText({ name, bytes: bytes.subarray(0, Math.max(0, end)) }).split("\n");
  return lines
    .slice(0, end < bytes.length ? -1 : undefined)
    .filter((line) => line.trim() !== "")
    .slice(0, 60);
}

/** By lines that name the open item's nodes, or that no table would have. Blanks alone as separators could be a table's. */
export async function isDictionary(head: InputFile): Promise<boolean> {
  const lines = headLines(head);
  const mostly = (pattern: RegExp): boolean => 2 * lines.filter((line) => pattern.test(line)).length > lines.length;
  if (mostly(/^[^,;\t"]+(->|<-|--)[^,;\t"]+=\s*(true|false)\s*$/i)) return true;
  const item = openItemNow();
  const latest = isHolder(item) ? await latestSheet(item) : undefined;
  if (!latest) return false;
  const { fitting } = guessKind(head.name, lines.join("\n"), latest.sheet);
  return fitting.length > 0 && (mostly(/=|->|<-|--/) || (fitting.includes("filtered") && mostly(/^\D.*\./)));
}

export function openDictionary(files: readonly File[]): void {
  if (!isHolder(openItemNow()))
    throw new Error(`${files[0].name} is a dictionary. Open the network or graph that it is for, then drop it again.`);
  showDictionary({ mode: "import", files });
}

/** Takes a dictionary that came with pictures, and gives back the other files. */
export async function claimPictures(files: readonly File[]): Promise<File[]> {
  const [pictures, others] = [files.filter(isPictureFile), files.filter((file) => !isPictureFile(file))];
  for (const file of others) {
    const head = { name: file.name, bytes: new Uint8Array(await file.slice(0, 2 * HEAD_BYTES).arrayBuffer()) };
    if (!headLines(head).some((line) => isPictureFile({ name: line.trim() })) || !(await isDictionary(head))) continue;
    openDictionary([file, ...pictures]);
    return others.filter((other) => other !== file);
  }
  return [...files];
}
