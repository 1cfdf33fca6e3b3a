import { analyse } from "chardet";
import { WhenceError } from "../errors.ts";
import type { InputFile } from "../run.ts";
import { utf16Encoding } from "./peek.ts";

export interface EncodingGuess {
  encoding: string;
  reason: string;
  /** Nothing in the file marks or proves it. */
  isUncertain: boolean;
}

export const ENCODINGS: readonly { id: string; label: string }[] = [
  { id: "utf-8", label: "UTF-8" },
  { id: "utf-16le", label: "UTF-16, little-endian" },
  { id: "utf-16be", label: "UTF-16, big-endian" },
  { id: "utf-32le", label: "UTF-32, little-endian" },
  { id: "utf-32be", label: "UTF-32, big-endian" },
  { id: "windows-1252", label: "Western (Windows-1252)" },
  { id: "iso-8859-15", label: "Western (ISO 8859-15)" },
  { id: "macintosh", label: "Western (Mac Roman)" },
  { id: "windows-1250", label: "Central European (Windows-1250)" },
  { id: "windows-1251", label: "Cyrillic (Windows-1251)" },
  { id: "koi8-r", label: "Cyrillic (KOI8-R)" },
  { id: "windows-1253", label: "Greek (Windows-1253)" },
  { id: "windows-1254", label: "Turkish (Windows-1254)" },
  { id: "windows-1255", label: "Hebrew (Windows-1255)" },
  { id: "windows-1256", label: "Arabic (Windows-1256)" },
  { id: "shift_jis", label: "Japanese (Shift-JIS)" },
  { id: "euc-jp", label: "Japanese (EUC-JP)" },
  { id: "gbk", label: "Simplified Chinese (GBK)" },
  { id: "big5", label: "Traditional Chinese (Big5)" },
  { id: "euc-kr", label: "Korean (EUC-KR)" },
];

const CHUNK_BYTES = 1 << 22;
const SAMPLE_BYTES = 1 << 15;

export function encodingLabel(encoding: string): string {
  return ENCODINGS.find(({ id }) => id === encoding)?.label ?? encoding;
}

function startsWith(bytes: Uint8Array, ...mark: number[]): boolean {
  return mark.every((byte, index) => bytes[index] === byte);
}

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** The first byte from `start` on that is not ASCII, or the length. */
function skipAscii(bytes: Uint8Array, start: number, view: DataView = viewOf(bytes)): number {
  let at = start;
  for (const last = bytes.length - 16; at <= last; at += 16) {
    const first = view.getInt32(at, true) | view.getInt32(at + 4, true);
    if ((first | view.getInt32(at + 8, true) | view.getInt32(at + 12, true)) & 0x80808080) break;
  }
  while (at < bytes.length && bytes[at] < 0x80) at++;
  return at;
}

/** The end of the well-formed UTF-8 character at `at`, or -1. It may lie past the end of the bytes. */
function characterEnd(bytes: Uint8Array, at: number): number {
  const lead = bytes[at];
  if (lead < 0xc2 || lead > 0xf4) return -1;
  const end = at + (lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4);
  // These bounds on the second byte rule out overlong forms, surrogates and what lies past U+10FFFF.
  let least = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  let most = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  for (let next = at + 1; next < end && next < bytes.length; next++, least = 0x80, most = 0xbf) {
    if (bytes[next] < least || bytes[next] > most) return -1;
  }
  return end;
}

/** Many times quicker than decoding, which makes strings. */
function isUtf8(bytes: Uint8Array, isHead: boolean): boolean {
  const view = viewOf(bytes);
  let at = skipAscii(bytes, 0, view);
  while (at < bytes.length) {
    at = characterEnd(bytes, at);
    if (at === -1) return false;
    at = skipAscii(bytes, at, view);
  }
  return isHead || at === bytes.length;
}

/** `isHead` forgives a character that is cut off at the end. */
export function decodesAs(bytes: Uint8Array, encoding: string, isHead: boolean = false): boolean {
  if (encoding === "utf-8") return isUtf8(bytes, isHead);
  const decoder = new TextDecoder(encoding, { fatal: true });
  try {
    for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
      decoder.decode(bytes.subarray(at, at + CHUNK_BYTES), { stream: true });
    }
    if (!isHead) decoder.decode();
    return true;
  } catch {
    return false;
  }
}

/** The stretches of the file that hold other than ASCII, cut where no character of any code page can be split. */
function foreignSample(bytes: Uint8Array): Uint8Array {
  const sample: number[] = [];
  for (let at = skipAscii(bytes, 0); at < bytes.length && sample.length < SAMPLE_BYTES; at = skipAscii(bytes, at)) {
    if (at > 0) sample.push(bytes[at - 1]);
    while (at < bytes.length && bytes[at] >= 0x30 && sample.length < 2 * SAMPLE_BYTES) sample.push(bytes[at++]);
    sample.push(0x20);
  }
  return Uint8Array.from(sample);
}

function countMatches(text: string, pattern: RegExp): number {
  return text.match(pattern)?.length ?? 0;
}

/** The share of the sample's foreign characters that are two bytes from the everyday part of a code page. */
function everydayShare(
  sample: Uint8Array,
  encoding: string,
  isEveryday: (lead: number, trail: number) => boolean,
): number {
  if (!decodesAs(sample, encoding, true)) return 0;
  let everyday = 0;
  let all = 0;
  for (let at = 0; at < sample.length; at++) {
    if (sample[at] < 0x80) continue;
    all++;
    if (encoding === "shift_jis" && sample[at] >= 0xa1 && sample[at] <= 0xdf) continue;
    // One such character against a Latin letter is far more often an accent or a curly quote.
    const isAlone = !(sample[at - 1] >= 0x80 || sample[at - 2] >= 0x80 || sample[at + 2] >= 0x80);
    const touchesLatin = /[a-z]/i.test(String.fromCharCode(sample[at - 1], sample[at + 2]));
    if (isEveryday(sample[at], sample[at + 1]) && !(isAlone && touchesLatin)) everyday++;
    at++;
  }
  return everyday / all;
}

function likeliestCodePage(sample: Uint8Array): string {
  const japanese = everydayShare(sample, "shift_jis", (lead) => lead <= 0x83 || (lead >= 0x88 && lead <= 0x98));
  const chinese = everydayShare(
    sample,
    "gbk",
    (lead, trail) => trail >= 0xa1 && ((lead >= 0xa1 && lead <= 0xa3) || (lead >= 0xb0 && lead <= 0xd7)),
  );
  if (japanese > 0.7 && japanese >= chinese) return "shift_jis";
  const inRuns = sample.filter((byte, at) => byte >= 0x80 && sample[at + 1] >= 0x80).length;
  const isLatin = inRuns < 0.4 * sample.filter((byte) => byte >= 0x80).length;
  if (isLatin && chinese <= 0.7) return "windows-1252";
  const matches = analyse(sample).map(({ name, confidence }) => ({ id: name.toLowerCase(), confidence }));
  const other = matches.find(({ id }) => ["euc-kr", "euc-jp", "big5", "gb18030"].includes(id));
  if (other && other.confidence > 50) return other.id === "gb18030" ? "gbk" : other.id;
  if (chinese > 0.7) return "gbk";
  if (inRuns < 8) return "windows-1252";
  const alphabet = matches.find(({ id, confidence }) => /^(windows-125[1356]|koi8-r)$/.test(id) && confidence > 20);
  return alphabet?.id ?? "windows-1251";
}

export function detectEncoding(bytes: Uint8Array, isHead: boolean): EncodingGuess {
  const certain = (encoding: string, reason: string): EncodingGuess => ({ encoding, reason, isUncertain: false });
  const marked = "The file starts with its byte order mark.";
  if (startsWith(bytes, 0xff, 0xfe, 0, 0)) return certain("utf-32le", marked);
  if (startsWith(bytes, 0, 0, 0xfe, 0xff)) return certain("utf-32be", marked);
  const utf16 = utf16Encoding(bytes);
  if (utf16) return certain(utf16, bytes[0] >= 0xfe ? marked : "Every other byte is zero.");
  if (decodesAs(bytes, "utf-8", isHead)) return certain("utf-8", "All of the text is valid UTF-8.");
  const sample = foreignSample(bytes);
  const asUtf8 = new TextDecoder().decode(sample);
  if (
    startsWith(bytes, 0xef, 0xbb, 0xbf) ||
    countMatches(asUtf8, /[\x80-\ufffc]/g) > 4 * countMatches(asUtf8, /\ufffd/g)
  ) {
    return { encoding: "utf-8", reason: "The text is UTF-8 but for a few damaged characters.", isUncertain: true };
  }
  const reason = "The text is not UTF-8, and this is the likeliest reading of its special characters.";
  return { encoding: likeliestCodePage(sample), reason, isUncertain: true };
}

function decodeUtf32(chunk: Uint8Array, isLittleEndian: boolean): string {
  const view = viewOf(chunk);
  return Array.from({ length: chunk.length >> 2 }, (_, index) => {
    const point = view.getUint32(4 * index, isLittleEndian);
    return point <= 0x10ffff ? String.fromCodePoint(point) : "\ufffd";
  }).join("");
}

function chunkDecoder(fileName: string, encoding: string): (chunk: Uint8Array) => string {
  if (/^utf-32[lb]e$/.test(encoding)) return (chunk) => decodeUtf32(chunk, encoding === "utf-32le");
  try {
    const decoder = new TextDecoder(encoding);
    return (chunk) => decoder.decode(chunk, { stream: true });
  } catch {
    throw new WhenceError(
      "unknown-encoding",
      `${fileName} cannot be read as "${encoding}", which is no known encoding. Choose one such as utf-8 or windows-1252.`,
    );
  }
}

/** The file's text as UTF-8 without a byte order mark. UTF-8 input is not copied. */
export function toUtf8({ name, bytes }: InputFile, encoding: string): Uint8Array {
  let utf8 = bytes;
  if (encoding !== "utf-8") {
    const decode = chunkDecoder(name, encoding);
    const parts: Uint8Array[] = [];
    for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
      parts.push(new TextEncoder().encode(decode(bytes.subarray(at, at + CHUNK_BYTES))));
    }
    utf8 = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
    let length = 0;
    for (const part of parts) {
      utf8.set(part, length);
      length += part.length;
    }
  }
  const start = startsWith(utf8, 0xef, 0xbb, 0xbf) ? 3 : 0;
  // A plain view, since a Node Buffer would make the scanner's array accesses polymorphic.
  return new Uint8Array(utf8.buffer, utf8.byteOffset + start, utf8.length - start);
}
