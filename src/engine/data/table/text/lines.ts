const LF = 0x0a;
const CR = 0x0d;
const DOS_END = 0x1a;

/** The offset after `count` lines from the start, or the length if there are fewer. */
export function skipLines(bytes: Uint8Array, count: number): number {
  let at = 0;
  for (let line = 0; line < count && at < bytes.length; line++) {
    while (at < bytes.length && bytes[at] !== LF && bytes[at] !== CR) at++;
    at += bytes[at] === CR && bytes[at + 1] === LF ? 2 : 1;
  }
  return Math.min(at, bytes.length);
}

/** The whole lines within the first `size` bytes, but at least `leastLines` of them. */
export function headOf(bytes: Uint8Array, size: number, leastLines: number): Uint8Array {
  if (bytes.length <= size) return bytes;
  const cut = size + skipLines(bytes.subarray(size), 1);
  return bytes.subarray(0, Math.max(cut, skipLines(bytes, leastLines)));
}

export function withoutLastLine(bytes: Uint8Array): Uint8Array {
  return bytes.subarray(0, Math.max(bytes.lastIndexOf(LF), bytes.lastIndexOf(CR)) + 1);
}

/** The text without blank lines at its end. Its last line keeps one line end, if it has any. */
export function withoutBlankEnd(bytes: Uint8Array): Uint8Array {
  let end = bytes.length;
  while (end > 0 && [LF, CR, DOS_END, 0].includes(bytes[end - 1])) end--;
  return bytes.subarray(0, end > 0 && (bytes[end] === LF || bytes[end] === CR) ? end + 1 : end);
}

/** Turns a row terminator of the user's choice into LF, except between double quotes. */
export function replaceLineEnd(bytes: Uint8Array, lineEnd: string): Uint8Array {
  if (lineEnd === "\n" || lineEnd === "\r") return bytes;
  const terminator = `\\u${lineEnd.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const pattern = new RegExp(`("[^"]*")|${terminator}(?:\\r\\n?|\\n)?`, "g");
  const text = new TextDecoder().decode(bytes).replace(pattern, (_, quoted: string | undefined) => quoted ?? "\n");
  return new TextEncoder().encode(text);
}
