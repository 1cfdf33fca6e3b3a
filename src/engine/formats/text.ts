import { checkLimit } from "../limits.ts";
import type { InputFile } from "../run.ts";
import { detectEncoding, type EncodingGuess, encodingLabel, toUtf8 } from "./encoding.ts";
import { tidyText } from "./peek.ts";

/** UTF-8 with its stray bytes read as Windows-1252, provided that most of what is not ASCII is UTF-8. */
function mendUtf8(bytes: Uint8Array): string | undefined {
  // Streaming keeps Node 20 off its shortcut, which reads Windows-1252 as Latin-1.
  const legacy = new TextDecoder("windows-1252").decode(bytes, { stream: true });
  const utf8 = new TextDecoder();
  let lead = 0;
  const mixed = legacy.replace(/\P{ASCII}+/gu, (run, at: number) => {
    const read = utf8.decode(bytes.subarray(at, at + run.length));
    const isUtf8 = !read.includes("\ufffd");
    lead += isUtf8 ? 1 : -1;
    return isUtf8 ? read : run;
  });
  return lead >= 0 ? mixed : undefined;
}

function guessFor({ name, bytes }: InputFile): EncodingGuess & { mended?: string } {
  checkLimit("sourceBytes", bytes.length, name);
  const guess = detectEncoding(bytes, false);
  const mended = guess.isUncertain ? mendUtf8(bytes) : undefined;
  return mended === undefined ? guess : { ...guess, encoding: "utf-8", mended };
}

/** The text of a small file, such as a graph or a network, decoded as a table would be, and tidied. */
export function decodeText(file: InputFile): string {
  const { encoding, mended } = guessFor(file);
  return tidyText(mended ?? new TextDecoder().decode(toUtf8(file, encoding)));
}

/** Says so when `decodeText` has to guess. */
export function decodingWarnings(file: InputFile): string[] {
  const { encoding, isUncertain } = guessFor(file);
  if (!isUncertain) return [];
  const reading =
    encoding === "utf-8"
      ? "is UTF-8 but for a few characters, which were guessed"
      : `does not say what encoding it has, and was read as ${encodingLabel(encoding)}`;
  return [`${file.name} ${reading}. If names look wrong, save it as UTF-8 and open it again.`];
}

/** What was read from the file, with any doubt about its encoding first among its warnings. */
export function withDecodingWarnings<Read extends { warnings?: string[] }>(read: Read, file: InputFile): Read {
  const doubts = decodingWarnings(file);
  return doubts.length > 0 ? { ...read, warnings: [...doubts, ...(read.warnings ?? [])] } : read;
}

/** The line, counted from 1, of an offset into text with LF line ends. */
export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let end = text.indexOf("\n"); end !== -1 && end < offset; end = text.indexOf("\n", end + 1)) line++;
  return line;
}
