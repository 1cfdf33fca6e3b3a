import { checkLimit } from "../limits.ts";
import type { InputFile } from "../run.ts";

/** UTF-16 by its byte order mark, or by the zero bytes that ASCII characters leave in it. */
export function utf16Encoding(bytes: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const head = bytes.subarray(0, 2048);
  const zeros = [0, 0];
  head.forEach((byte, index) => void (zeros[index % 2] += byte === 0 ? 1 : 0));
  if (zeros[1] > head.length / 4 && zeros[0] < head.length / 50) return "utf-16le";
  if (zeros[0] > head.length / 4 && zeros[1] < head.length / 50) return "utf-16be";
  return undefined;
}

/** Windows-1252, unless most of what is not ASCII reads as UTF-8: then only the stray bytes are. */
function decodeMixed(bytes: Uint8Array): string {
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
  return lead >= 0 ? mixed : legacy;
}

/** The text of a small file, such as a graph or a network, with LF line ends and no byte order mark. */
export function decodeText(file: InputFile): string {
  checkLimit("sourceBytes", file.bytes.length, file.name);
  let text: string;
  try {
    text = new TextDecoder(utf16Encoding(file.bytes) ?? "utf-8", { fatal: true }).decode(file.bytes);
  } catch {
    text = decodeMixed(file.bytes);
  }
  return withoutFence(text.replace(/\r\n?/g, "\n"));
}

/** Text copied from a chat or a README brings its code fence along. The lines stay, so that their numbers hold. */
function withoutFence(text: string): string {
  const opening = /^```[\w-]*(?=\n)/.exec(text)?.[0];
  return opening ? text.slice(opening.length).replace(/\n```\s*$/, "\n") : text;
}

/** The line, counted from 1, of an offset into text with LF line ends. */
export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let end = text.indexOf("\n"); end !== -1 && end < offset; end = text.indexOf("\n", end + 1)) line++;
  return line;
}
