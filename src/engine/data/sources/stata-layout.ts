import { WhenceError } from "../../errors.ts";
import { type ByteReader, type FieldDecoder, fieldDecoder } from "./byte-reader.ts";
import { checkTableSize } from "./columns.ts";

export type StataNumber = "byte" | "int" | "long" | "float" | "double";

export interface StataVariable {
  name: string;
  comment: string;
  type: StataNumber | "text" | "strL";
  width: number;
  format: string;
  labelSet: string;
}

export interface StataLayout {
  release: number;
  rows: number;
  variables: StataVariable[];
  data: Uint8Array;
  labelSets: Map<string, Map<number, string>>;
  /** Long texts, by "variable,row" of their first use. */
  longTexts: Map<string, string>;
  decode: FieldDecoder;
}

type StoredType = Pick<StataVariable, "type" | "width">;

export const UNTAGGED_RELEASES = [104, 105, 108, 110, 111, 113, 114, 115];
const NUMBERS: StoredType[] = [
  { type: "byte", width: 1 },
  { type: "int", width: 2 },
  { type: "long", width: 4 },
  { type: "float", width: 4 },
  { type: "double", width: 8 },
];

/** Finds the parts of a .dta file. From release 117 (Stata 13) on, they stand between tags. */
export function readStataLayout(reader: ByteReader): StataLayout {
  const isTagged = reader.accept("<stata_dta>");
  function section<Content>(tag: string, read: () => Content): Content {
    if (isTagged) reader.expect(`<${tag}>`);
    const content = read();
    if (isTagged) reader.expect(`</${tag}>`);
    return content;
  }

  const { release, count, rows } = isTagged
    ? section("header", () => readTaggedHeader(reader))
    : readPlainHeader(reader);
  checkTableSize(reader.fileName, rows, count);
  if (count === 0 && rows > 0) throw reader.damage("it declares rows but no variables");
  const decode = fieldDecoder();
  const texts = (tag: string, width: number): string[] => section(tag, () => reader.fields(count, width).map(decode));
  const nameWidth = release >= 118 ? 129 : release > 108 ? 33 : 9;

  if (isTagged) section("map", () => reader.skip(14 * 8));
  const types = section("variable_types", () => Array.from({ length: count }, () => readType(reader, release)));
  const names = texts("varnames", nameWidth);
  section("sortlist", () => reader.skip((count + 1) * countWidth(release)));
  const formats = texts("formats", release >= 118 ? 57 : release > 113 ? 49 : release > 104 ? 12 : 7);
  const labelNames = texts("value_label_names", nameWidth);
  const comments = texts("variable_labels", release >= 118 ? 321 : release > 105 ? 81 : 32);
  section("characteristics", () => skipCharacteristics(reader, release));
  const data = section("data", () => reader.take(rows * types.reduce((sum, { width }) => sum + width, 0)));

  const longTexts = new Map<string, string>();
  if (isTagged)
    section("strls", () => {
      while (reader.accept("GSO")) {
        const key = `${reader.unsigned(4)},${reader.unsigned(release === 117 ? 4 : 8)}`;
        reader.skip(1);
        longTexts.set(key, decode(reader.take(reader.unsigned(4))));
      }
    });
  const labelSets: StataLayout["labelSets"] = new Map();
  section("value_labels", () => {
    while (isTagged ? reader.accept("<lbl>") : reader.remaining > 0) {
      labelSets.set(...(release > 105 ? readLabelSet(reader, nameWidth, decode) : readEarlyLabelSet(reader, decode)));
      if (isTagged) reader.expect("</lbl>");
    }
  });
  if (isTagged) reader.expect("</stata_dta>");

  const variables = types.map((type, index) => ({
    ...type,
    name: names[index],
    comment: comments[index],
    format: formats[index],
    labelSet: labelNames[index],
  }));
  return { release, rows, variables, data, labelSets, longTexts, decode };
}

/** Releases 119 and 121 allow more than 32,767 variables. */
export function countWidth(release: number): number {
  return release === 119 || release === 121 ? 4 : 2;
}

function readTaggedHeader(reader: ByteReader): { release: number; count: number; rows: number } {
  reader.expect("<release>");
  const release = Number(String.fromCharCode(...reader.take(3)));
  if (!(release >= 117 && release <= 121))
    throw new WhenceError(
      "unsupported-format",
      `${reader.fileName} is in a Stata format that is not known. Save it with "saveold".`,
    );
  reader.expect("</release><byteorder>");
  reader.littleEndian = reader.accept("LSF");
  if (!reader.littleEndian) reader.expect("MSF");
  reader.expect("</byteorder><K>");
  const count = reader.unsigned(countWidth(release));
  reader.expect("</K><N>");
  const rows = reader.unsigned(release === 117 ? 4 : 8);
  reader.expect("</N><label>");
  reader.skip(reader.unsigned(release === 117 ? 1 : 2));
  reader.expect("</label><timestamp>");
  reader.skip(reader.unsigned(1));
  reader.expect("</timestamp>");
  return { release, count, rows };
}

function readPlainHeader(reader: ByteReader): { release: number; count: number; rows: number } {
  const [release, byteOrder] = reader.take(4);
  reader.littleEndian = byteOrder !== 1;
  const count = reader.unsigned(2);
  const rows = reader.unsigned(4);
  reader.skip((release > 105 ? 81 : 32) + (release > 104 ? 18 : 0));
  return { release, count, rows };
}

function readType(reader: ByteReader, release: number): StoredType {
  const code = reader.unsigned(release >= 117 ? 2 : 1);
  if (code === 32768) return { type: "strL", width: 8 };
  const number =
    NUMBERS[release >= 117 ? 65530 - code : release >= 111 ? code - 251 : "bilfd".indexOf(String.fromCharCode(code))];
  if (number) return number;
  const width = release >= 111 ? code : code - 127;
  if (width < 1 || width > 2045) throw reader.damage(`a variable has the unknown type ${code}`);
  return { type: "text", width };
}

function skipCharacteristics(reader: ByteReader, release: number): void {
  if (release >= 117) {
    while (reader.accept("<ch>")) {
      reader.skip(reader.unsigned(4));
      reader.expect("</ch>");
    }
  } else if (release > 104) {
    for (let type = 1; type !== 0;) {
      type = reader.unsigned(1);
      reader.skip(reader.unsigned(release > 108 ? 4 : 2));
    }
  }
}

function readLabelSet(reader: ByteReader, nameWidth: number, decode: FieldDecoder): [string, Map<number, string>] {
  reader.skip(4);
  const name = decode(reader.take(nameWidth));
  reader.skip(3);
  const count = reader.unsigned(4);
  const textLength = reader.unsigned(4);
  const offsets = reader.over(reader.take(4 * count));
  const values = reader.over(reader.take(4 * count));
  const text = reader.take(textLength);
  return [
    name,
    new Map(Array.from({ length: count }, () => [values.int32(), decode(text.subarray(offsets.unsigned(4)))])),
  ];
}

function readEarlyLabelSet(reader: ByteReader, decode: FieldDecoder): [string, Map<number, string>] {
  const count = reader.unsigned(2);
  const name = decode(reader.take(10));
  const values = Array.from({ length: count }, () => reader.view.getInt16(reader.skip(2), reader.littleEndian));
  return [name, new Map(reader.fields(count, 8).map((label, index) => [values[index], decode(label)]))];
}
