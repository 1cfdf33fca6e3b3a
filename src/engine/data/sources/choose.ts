import { WhenceError } from "../../errors.ts";
import { countOf, listOf } from "../../wording.ts";

export interface Part {
  name: string;
  size: number;
}

/** The part that was asked for, or else the largest, with a note when there was a choice. */
export function choosePart<Chosen extends Part>(
  fileName: string,
  noun: "member" | "sheet" | "table",
  parts: readonly Chosen[],
  asked: string | undefined,
): { part: Chosen; notes: string[] } {
  const word = noun === "member" ? "file" : noun;
  if (parts.length === 0)
    throw new WhenceError("empty-file", `${fileName} holds no ${word} with data. Choose another file.`);
  if (asked === undefined) {
    const part = parts.reduce((largest, next) => (next.size > largest.size ? next : largest));
    const note = `${fileName} holds ${countOf(parts.length, word)}. The largest table, "${part.name}", was read.`;
    return { part, notes: parts.length > 1 ? [note] : [] };
  }
  const part = parts.find(({ name }) => name === asked);
  if (part) return { part, notes: [] };
  const names = listOf(parts.map(({ name }) => `"${name}"`));
  throw new WhenceError(`unknown-${noun}`, `${fileName} has no ${word} "${asked}". Choose among ${names}.`);
}
