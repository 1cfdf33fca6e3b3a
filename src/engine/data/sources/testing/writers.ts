import { utils, write } from "@e965/xlsx";
import { zlibSync } from "fflate";
import { parquetWriteBuffer } from "hyparquet-writer";
import initSqlJs from "sql.js";

/** Each writer stores this table: a number with a gap, a labelled code and a text. */
export const PEOPLE = {
  height: [1.5, null, 172, 99],
  smoker: ["yes", "no", "no", "yes"],
  town: ["Zürich", "Oslo", null, "Saint-Étienne"],
};
const SMOKER_CODES = [2, 1, 1, 2];

const sized = (size: number, fill: (bytes: Buffer) => unknown) => {
  const bytes = Buffer.alloc(size);
  fill(bytes);
  return bytes;
};
const int = (size: number, ...values: number[]) =>
  Buffer.concat(values.map((value) => sized(8, (bytes) => bytes.writeBigInt64LE(BigInt(value))).subarray(0, size)));
const double = (value: number) => sized(8, (bytes) => bytes.writeDoubleLE(value));
const padded = (text: string, size: number, fill = 0) => sized(size, (bytes) => bytes.fill(fill).write(text));
const join = (...parts: (Uint8Array | string)[]) => Buffer.concat(parts.map((part) => Buffer.from(part)));

/** The gap in `height` is stored as -9, which the file declares missing. */
export function spssFile(compression: 0 | 1 | 2): Uint8Array {
  const variable = (width: number, name: string, ...missing: number[]) =>
    join(int(4, 2, width, 0, missing.length, 5 << 16, 5 << 16), padded(name, 8, 32), ...missing.map(double));
  const longNames = "V1=height\tV2=smoker\tV3=town";
  const dictionary = join(
    padded(compression === 2 ? "$FL3" : "$FL2", 64, 32),
    int(4, 2, 4, compression, 0, 4),
    double(100),
    padded("", 84),
    variable(0, "V1", -9),
    variable(0, "V2"),
    variable(16, "V3"),
    variable(-1, ""),
    join(int(4, 3, 2), double(1), padded("\x02no", 8), double(2), padded("\x03yes", 8), int(4, 4, 1, 2)),
    join(int(4, 7, 13, 1, longNames.length), longNames, int(4, 7, 20, 1, 5), "UTF-8", int(4, 999, 0)),
  );
  const cases = PEOPLE.height.map((height, row) => {
    const town = padded(PEOPLE.town[row] ?? "", 16, 32);
    if (compression === 0) return join(double(height ?? -9), double(SMOKER_CODES[row]), town);
    const isBlank = PEOPLE.town[row] === null;
    const opcodes = int(1, 253, 100 + SMOKER_CODES[row], isBlank ? 254 : 253, isBlank ? 254 : 253, 0, 0, 0, 0);
    return join(opcodes, double(height ?? -9), isBlank ? "" : town);
  });
  if (compression < 2) return join(dictionary, ...cases);
  const block = zlibSync(join(...cases));
  const start = dictionary.length;
  const index = join(
    int(8, -100, 0),
    int(4, 0x3ff000, 1),
    int(8, start, start + 24),
    int(4, join(...cases).length, block.length),
  );
  return join(dictionary, int(8, start, start + 24 + block.length, 48), block, index);
}

export function stataFile(release: 114 | 118): Uint8Array {
  const isTagged = release === 118;
  const tag = (name: string, ...parts: (Uint8Array | string)[]) =>
    isTagged ? join(`<${name}>`, ...parts, `</${name}>`) : join(...parts);
  const texts = (size: number, ...values: string[]) => join(...values.map((value) => padded(value, size)));
  const nameSize = isTagged ? 129 : 33;
  const header = isTagged
    ? join(
        tag(
          "header",
          tag("release", "118"),
          tag("byteorder", "LSF"),
          tag("K", int(2, 3)),
          tag("N", int(8, 4)),
          tag("label", int(2, 0)),
          tag("timestamp", int(1, 0)),
        ),
        tag("map", padded("", 112)),
      )
    : join(int(1, 114, 2, 1, 0), int(2, 3), int(4, 4), padded("", 99));
  const rows = PEOPLE.height.map((height, row) =>
    join(double(height ?? 2 ** 1023), int(1, SMOKER_CODES[row]), padded(PEOPLE.town[row] ?? "", 16)),
  );
  return tag(
    "stata_dta",
    header,
    tag("variable_types", isTagged ? int(2, 65526, 65530, 16) : int(1, 255, 251, 16)),
    tag("varnames", texts(nameSize, ...Object.keys(PEOPLE))),
    tag("sortlist", padded("", 8)),
    tag("formats", texts(isTagged ? 57 : 49, "%9.0g", "%8.0g", "%16s")),
    tag("value_label_names", texts(nameSize, "", "yesno", "")),
    tag("variable_labels", texts(isTagged ? 321 : 81, "", "", "")),
    tag("characteristics", isTagged ? "" : padded("", 5)),
    tag("data", ...rows),
    tag("strls"),
    tag("value_labels", tag("lbl", int(4, 31), padded("yesno", nameSize + 3), int(4, 2, 7, 0, 3, 1, 2), "no\0yes\0")),
  );
}

export function parquetFile(columns: Record<string, unknown[]> = PEOPLE): Uint8Array {
  const columnData = Object.entries(columns).map(([name, data]) => ({ name, data }));
  return new Uint8Array(parquetWriteBuffer({ columnData }));
}

export function workbookFile(
  sheets: Record<string, unknown[][]>,
  bookType: "xlsx" | "xls" | "ods" = "xlsx",
): Uint8Array {
  const book = utils.book_new();
  for (const [name, rows] of Object.entries(sheets)) utils.book_append_sheet(book, utils.aoa_to_sheet(rows), name);
  return new Uint8Array(write(book, { type: "array", bookType, compression: true }));
}

export const PEOPLE_SQL = `PRAGMA page_size = 512;
  CREATE TABLE people (height, smoker, town);
  INSERT INTO people VALUES (1.5, 'yes', 'Zürich'), (NULL, 'no', 'Oslo'), (172, 'no', NULL), (99, 'yes', 'Saint-Étienne');
  CREATE TABLE "odd ""name""" (id); INSERT INTO "odd ""name""" VALUES (9007199254740993), (1);`;

export async function sqliteFile(sql: string = PEOPLE_SQL): Promise<Uint8Array> {
  return new (await initSqlJs()).Database().run(sql).export();
}
