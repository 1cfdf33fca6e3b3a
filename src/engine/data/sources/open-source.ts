import { WhenceError } from "../../errors.ts";
import { checkLimit } from "../../limits.ts";
import type { InputFile, RunOptions } from "../../run.ts";
import { choosePart } from "./choose.ts";
import { noteMadeMissing } from "./columns.ts";
import { type Container, recogniseContainer } from "./recognise.ts";
import { reportingDamage, type Source, type SourceColumns, type SourceFormat, type SourceRecipe } from "./source.ts";

const KINDS: Record<Container, string> = {
  gzip: "gzip file",
  zip: "zip archive or workbook",
  xls: "Excel workbook",
  parquet: "Parquet file",
  spss: "SPSS file",
  stata: "Stata file",
  sqlite: "SQLite database",
  npy: "NumPy file",
};
const MOST_LAYERS = 4;
const SYSTEM_FILE = /(^|\/)(__MACOSX\/|\.[^/]+$|Thumbs\.db$)|\/$/;
const TABLE_NAME = /\.(csv|tsv|tab|txt|dat|data|xls[xmb]?|ods|parquet|z?sav|dta|npy|sqlite3?|db)(\.gz)?$/i;
const COMPANION_NAME = /(^|\/)(readme|licen[cs]e|codebook)[^/]*$/i;

/** Unpacks a file and takes one table from it. Plain text passes through. Each reader loads when first needed. */
export async function openSource(
  file: InputFile,
  recipe: SourceRecipe = {},
  options: RunOptions = {},
): Promise<Source> {
  checkLimit("sourceBytes", file.bytes.length, file.name);
  return openLayer(file, recipe, options, 0);
}

async function openLayer(file: InputFile, recipe: SourceRecipe, options: RunOptions, layer: number): Promise<Source> {
  const container = recogniseContainer(file.bytes);
  if (!container) return { kind: "text", format: "text", file, chosen: {}, notes: [] };
  if (layer === MOST_LAYERS)
    throw new WhenceError(
      "unsupported-format",
      `${file.name} lies inside ${layer} archives. Unpack them, and open the table itself.`,
    );
  const guarded = <Result>(read: () => Result | Promise<Result>): Promise<Result> =>
    reportingDamage(file.name, KINDS[container], read, options.signal);
  async function openWorkbook(): Promise<Source> {
    options.onProgress?.({ stage: "Reading the workbook" });
    const { readWorkbook } = await import("./workbook.ts");
    return guarded(() => readWorkbook(file, recipe));
  }

  switch (container) {
    case "gzip": {
      const { gunzip } = await import("./gzip.ts");
      return openLayer(await guarded(() => gunzip(file, options)), recipe, options, layer + 1);
    }
    case "zip": {
      const { isWorkbook, listZip, unzipMember } = await import("./zip.ts");
      const all = await guarded(() => listZip(file));
      if (isWorkbook(all)) {
        // The workbook library checks neither sizes nor checksums.
        await guarded(() => all.forEach((member) => unzipMember(file, member, { signal: options.signal })));
        return openWorkbook();
      }
      const members = all.filter(({ name }) => !SYSTEM_FILE.test(name));
      const ranked = members.map((member) => {
        const isTable = TABLE_NAME.test(member.name) && !COMPANION_NAME.test(member.name);
        return { member, name: member.name, size: isTable ? member.size : -1 / (1 + member.size) };
      });
      // Next month's archive may name its only file differently.
      const { part, notes } = choosePart(file.name, "member", ranked, members.length > 1 ? recipe.member : undefined);
      const bytes = await guarded(() => unzipMember(file, part.member, options));
      const inner = await openLayer({ name: part.name, bytes }, { ...recipe, member: undefined }, options, layer + 1);
      return {
        ...inner,
        members: members.map(({ name }) => name),
        chosen: { ...inner.chosen, member: part.name },
        notes: [...notes, ...inner.notes],
      };
    }
    case "xls":
      return openWorkbook();
    case "parquet": {
      const { readParquet } = await import("./parquet.ts");
      return columnSource(container, await guarded(() => readParquet(file, options)));
    }
    case "spss": {
      const { readSpss } = await import("./spss.ts");
      return columnSource(container, await guarded(() => readSpss(file, options)));
    }
    case "stata": {
      const { readStata } = await import("./stata.ts");
      return columnSource(container, await guarded(() => readStata(file, options)));
    }
    case "npy": {
      const { readNpy } = await import("./npy.ts");
      return columnSource(container, await guarded(() => readNpy(file)));
    }
    case "sqlite": {
      const { readSqlite } = await import("./sqlite.ts");
      return columnSource(container, await guarded(() => readSqlite(file, recipe, options)));
    }
  }
}

function columnSource(format: SourceFormat, table: SourceColumns): Source {
  for (const { name, values = [] } of table.columns) {
    let infinite = 0;
    for (let row = 0; row < values.length; row++) {
      if (Math.abs(values[row]) !== Infinity) continue;
      values[row] = NaN;
      infinite++;
    }
    noteMadeMissing(table.notes, name, infinite, "with an infinite value");
  }
  return { kind: "columns", format, chosen: {}, ...table };
}
