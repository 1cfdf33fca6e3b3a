import { Gunzip } from "fflate";
import type { InputFile } from "../../run.ts";
import { utf16Encoding } from "../peek.ts";

export type NetworkFormat = "bif" | "xmlbif" | "net" | "xdsl" | "dne" | "json";

const HEAD_BYTES = 65_536;

export function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

function headOf(bytes: Uint8Array): Uint8Array {
  let head = bytes;
  if (isGzip(bytes)) {
    try {
      new Gunzip((chunk) => void (head = chunk)).push(bytes.subarray(0, 4096));
    } catch {
      // A damaged archive is no network; whoever opens it says what is wrong.
    }
  }
  return head.subarray(0, HEAD_BYTES);
}

/** Blanks, comments of every format, and an XML prolog. */
const PREAMBLE = /\s+|(?:\/\/|%)[^\r\n]*|\/\*[^]*?\*\/|<!--[^]*?-->|<\?[^]*?\?>|<!DOCTYPE[^[>]*(?:\[[^]*?\]\s*)?>/y;

const OPENINGS: [NetworkFormat, RegExp][] = [
  ["json", /^\{[^]*?"format"\s*:\s*"whence-network"/],
  ["xmlbif", /^<BIF[\s>]/i],
  ["xdsl", /^<smile[\s>]/],
  ["dne", /^bnet\s+\w+\s*\{/],
  ["net", /^(net|class\s+\w+|((discrete|continuous)\s+)?node\s+\w+)\s*(%[^\r\n]*[\r\n]\s*)?\{/],
  ["bif", /^(network|variable)(\s+("(\\.|[^"\\])*"|[^\s"{,;][^\r\n"{,;]{0,200}))?\s*\{|^probability\s*\([^)]*\)\s*\{/],
];

/** The network format that a file opens with, if any. It looks at the head alone, and through gzip. */
export function sniffNetwork(file: InputFile): NetworkFormat | undefined {
  const head = headOf(file.bytes);
  const text = new TextDecoder(utf16Encoding(head) ?? "utf-8").decode(head);
  let start = 0;
  for (PREAMBLE.lastIndex = 0; PREAMBLE.test(text);) start = PREAMBLE.lastIndex;
  if (text.slice(0, start).includes("~->[DNET")) return "dne";
  const opening = text.slice(start);
  return OPENINGS.find(([, pattern]) => pattern.test(opening))?.[0];
}
