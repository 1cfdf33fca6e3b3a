import { errorAtLine, messageOf, WhenceError } from "../../errors.ts";
import { checkLimit, LIMITS } from "../../limits.ts";
import type { InputFile } from "../../run.ts";
import { errorAt, numberAt, type Source } from "./source.ts";

export interface XmlElement {
  /** In lower case, as are the attributes' names. */
  tag: string;
  attributes: Map<string, string>;
  children: XmlElement[];
  /** Trimmed. */
  text: string;
  at: number;
}

/** The encoding that the file declares, where that is to be believed. A byte order mark hides it, and so wins. */
export function declaredEncoding({ bytes }: InputFile): string | undefined {
  const head = String.fromCharCode(...bytes.subarray(0, 200));
  const label = /^\s*<\?xml[^>]*encoding\s*=\s*["']([^"']+)/.exec(head)?.[1] ?? "utf-8";
  // Editors save UTF-8 under a Latin-1 declaration, and the reverse. The bytes tell more.
  return /^(utf|iso-8859-1$|latin-?1$|windows-1252$|(us-)?ascii$)/i.test(label) ? undefined : label;
}

export function decodeAsDeclared(file: InputFile, label: string): string {
  checkLimit("sourceBytes", file.bytes.length, file.name);
  try {
    return new TextDecoder(label, { fatal: true }).decode(file.bytes).replace(/\r\n?/g, "\n");
  } catch {
    throw errorAtLine(
      "unknown-encoding",
      file.name,
      1,
      `The file cannot be read in the encoding it declares, ${label}. Save it as UTF-8.`,
    );
  }
}

const ENTITIES = new Map(Object.entries({ amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" }));

/** Entities that the file defines itself stay as they are written, so they cannot blow up or reach outside it. */
function unescaped(text: string): string {
  return text.replace(/&(?:#(x[\da-f]+|\d+)|(\w+));/gi, (whole, code?: string, name?: string) =>
    code && Number(`0${code}`) <= 0x10ffff ? String.fromCodePoint(Number(`0${code}`)) : (ENTITIES.get(name!) ?? whole),
  );
}

type Parsed = Record<string | symbol, unknown>;

function elementOf(tag: string, parsed: Parsed, metadata: symbol): XmlElement {
  const attributes = Object.entries((parsed[":@"] ?? {}) as Record<string, string>);
  const element: XmlElement = {
    tag: tag.toLowerCase(),
    attributes: new Map(attributes.map(([name, value]) => [name.slice("@_".length).toLowerCase(), unescaped(value)])),
    children: [],
    text: "",
    at: (parsed[metadata] as { startIndex?: number } | undefined)?.startIndex ?? 0,
  };
  for (const child of parsed[tag] as Parsed[]) {
    const key = Object.keys(child).find((name) => name !== ":@")!;
    if (key === "#text") element.text += unescaped(child[key] as string);
    else if (key === "#cdata") element.text += (child[key] as Parsed[])[0]["#text"] as string;
    else element.children.push(elementOf(key, child, metadata));
  }
  element.text = element.text.trim();
  return element;
}

/** Spaces of the same length, with the line ends kept, so that offsets and lines stay true. */
function blanked(text: string): string {
  return text.replace(/[^\n]/g, " ");
}

export async function parseXml(source: Source): Promise<XmlElement> {
  const { XMLParser, XMLValidator } = await import("fast-xml-parser");
  const rootAt = Math.max(0, source.text.replace(/<!--[^]*?(-->|$)/g, blanked).search(/<[a-z]/i));
  const text = blanked(source.text.slice(0, rootAt)) + source.text.slice(rootAt);
  let depth = 0;
  for (const [tag] of text.matchAll(/<!--[^]*?(?:-->|$)|<!\[CDATA\[[^]*?(?:\]\]>|$)|<[^<>]*>/g)) {
    if (tag[1] === "/") depth--;
    else if (tag[1] !== "!" && tag[1] !== "?" && !tag.endsWith("/>")) checkLimit("nesting", ++depth, source.name);
  }
  const verdict = XMLValidator.validate(text);
  if (verdict !== true) {
    if (depth > 0 && !/<\/(bif|smile)>/i.test(text)) {
      throw errorAt(
        source,
        text.length,
        "The file ends before its tags are closed. It may have been cut short: save it again.",
      );
    }
    throw errorAtLine("invalid-network", source.name, verdict.err.line, `${verdict.err.msg} Correct the XML here.`);
  }
  const parser = new XMLParser({
    preserveOrder: true,
    captureMetaData: true,
    ignoreAttributes: false,
    ignorePiTags: true,
    parseTagValue: false,
    processEntities: false,
    trimValues: false,
    cdataPropName: "#cdata",
    maxNestedTags: LIMITS.nesting.most + 1,
  });
  try {
    return elementOf("root", { root: parser.parse(text) }, XMLParser.getMetaDataSymbol() as symbol).children[0];
  } catch (cause) {
    throw new WhenceError(
      "invalid-network",
      `${source.name} is not XML that can be read (${messageOf(cause)}). Export it again.`,
      { cause },
    );
  }
}

export function childrenOf(element: XmlElement | undefined, ...tags: string[]): XmlElement[] {
  return element?.children.filter((child) => tags.includes(child.tag)) ?? [];
}

export function childOf(element: XmlElement | undefined, tag: string): XmlElement | undefined {
  return element?.children.find((child) => child.tag === tag);
}

export function requiredChild(source: Source, element: XmlElement, tag: string): XmlElement {
  const child = childOf(element, tag);
  if (child) return child;
  throw errorAt(source, element.at, `This <${element.tag}> has no <${tag}>. Add one.`);
}

export function wordsOf(element: XmlElement | undefined): string[] {
  return element?.text.match(/\S+/g) ?? [];
}

export function numbersOf(source: Source, element: XmlElement): Float64Array {
  return Float64Array.from(wordsOf(element), (word) => numberAt(source, element.at, word));
}
