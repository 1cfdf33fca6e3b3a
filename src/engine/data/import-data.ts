import { WhenceError } from "../errors.ts";
import { readCovariance } from "../formats/covariance.ts";
import { sniffDiscoveryFile } from "../formats/sniff.ts";
import { checkLimit } from "../limits.ts";
import type { InputFile, RunOptions } from "../run.ts";
import type { Dataset } from "./dataset.ts";
import { prepare } from "./prepare/prepare.ts";
import { type ImportRecipe, parseRecipe } from "./recipe.ts";
import { checksumOf } from "./table/checksum.ts";
import { readTable } from "./table/read-table.ts";
import { typeColumns } from "./table/type-columns.ts";

/** Refuses a table too small to relate anything in. */
export function checkSize(name: string, rows: number, columns: number): void {
  if (columns < 2) {
    throw new WhenceError(
      "one-column",
      `${name} has only one column, and a graph needs at least two. If the values are run together, choose the separator; otherwise add columns.`,
    );
  }
  if (rows < 2) {
    throw new WhenceError(
      "too-few-rows",
      `${name} has ${rows === 0 ? "no rows" : "only one row"} of data, and relations show only across many rows. Add rows, or check the header, sample and transpose settings.`,
    );
  }
}

/** The last stage of an import: filters, gaps, weights, aggregates and thresholds. */
export function finishImport(typed: Dataset, recipe: ImportRecipe, options?: RunOptions): Dataset {
  checkSize(typed.name, typed.rows, typed.variables.length);
  return prepare(typed, recipe, options);
}

/** Reads a table, or a covariance matrix, into a data set. Whatever the recipe leaves out is detected. */
export async function importData(
  file: InputFile,
  recipe: ImportRecipe = {},
  options: RunOptions = {},
): Promise<Dataset> {
  checkLimit("sourceBytes", file.bytes.length, file.name);
  const checked = parseRecipe(recipe);
  if (sniffDiscoveryFile(file) === "covariance") {
    return { ...readCovariance(file), checksum: await checksumOf(file.bytes), sourceBytes: file.bytes.length };
  }
  const table = await readTable(file, checked, options);
  checkSize(table.name, table.rows, table.columns.length);
  options.onProgress?.({ stage: "Typing columns", fraction: 0.9 });
  options.signal?.throwIfAborted();
  const data = finishImport(typeColumns(table, checked), checked, options);
  options.onProgress?.({ stage: "Imported", fraction: 1 });
  return data;
}
