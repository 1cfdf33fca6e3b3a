import { WhenceError } from "../../../errors.ts";

const SIGNATURES: readonly [RegExp, string][] = [
  [/^\x89PNG/, "a PNG image"],
  [/^\xff\xd8\xff/, "a JPEG image"],
  [/^GIF8[79]a/, "a GIF image"],
  [/^RIFF.{4}WEBP/s, "a WebP image"],
  [/^%PDF-/, "a PDF document"],
];
const MARKUP: readonly [RegExp, string][] = [
  [/^\s*(?:<\?xml[^>]*>\s*)?<svg[\s>]/i, "an SVG image"],
  [/^\s*<(?:!doctype html|html[\s>])/i, "a web page"],
  [/^\s*<\?xml\s/, "an XML document"],
  [/^\s*(?:\[\s*)?\{\s*"[^"\n]*"\s*:/, "a JSON document"],
  [/^\{\\rtf/, "a rich text document"],
];

function notATable(fileName: string, content: string): WhenceError {
  return new WhenceError(
    "not-a-table",
    `${fileName} is ${content}, not a table of text. Export the data as CSV from the program that holds it, and open that file.`,
  );
}

export function refuseKnownBinary(fileName: string, bytes: Uint8Array): void {
  const start = String.fromCharCode(...bytes.subarray(0, 16));
  for (const [signature, content] of SIGNATURES) if (signature.test(start)) throw notATable(fileName, content);
}

/** Refuses decoded text that is a document, or binary data. */
export function refuseNonTable(fileName: string, utf8: Uint8Array): void {
  const head = utf8.subarray(0, 4096);
  // Bytes 1 and 28 to 31 serve as separators, and 26 ends old DOS files.
  const controls = head.filter((byte) => (byte < 9 && byte !== 1) || (byte > 13 && byte < 26)).length;
  if (controls > 1 && controls > head.length / 100) throw notATable(fileName, "binary data");
  const text = new TextDecoder().decode(head);
  for (const [signature, content] of MARKUP) if (signature.test(text)) throw notATable(fileName, content);
}
