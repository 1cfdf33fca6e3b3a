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

/** With LF line ends, and without the code fence that text from a chat or a README brings along. The lines stay. */
export function tidyText(written: string): string {
  const text = written.replace(/\r\n?/g, "\n");
  const opening = /^```[\w-]*(?=\n)/.exec(text)?.[0];
  return opening ? text.slice(opening.length).replace(/\n```\s*$/, "\n") : text;
}

/** Enough to tell one format from another, and light enough for the start screen. Names may come out wrong. */
export function peekText(bytes: Uint8Array): string {
  return tidyText(new TextDecoder(utf16Encoding(bytes) ?? "utf-8").decode(bytes));
}
