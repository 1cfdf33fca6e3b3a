import { WhenceError } from "../../errors.ts";
import type { InputFile } from "../../run.ts";
import type { SourceRecipe } from "./recipe.ts";

export type { SourceRecipe };

export type SourceFormat = "text" | "workbook" | "parquet" | "spss" | "stata" | "sqlite" | "gdf" | "edf" | "npy";

/** A column of a file that stores its own types. It has numbers, states, or both when the numbers are labelled. */
export interface SourceColumn {
  name: string;
  comment?: string;
  /** NaN where missing. */
  values?: Float64Array;
  /** Text, ISO dates, or value labels in the order of their codes. */
  states?: string[];
  /** Per row, an index into `states`, or `MISSING`. */
  codes?: Int32Array;
  labelled?: boolean;
  /** The type that the column's place in the file gives it. */
  role?: "subject" | "time";
  /** The file declares the states to be ordered. */
  ordered?: boolean;
}

export interface SourceColumns {
  rows: number;
  columns: SourceColumn[];
  /** What was recoded or assumed, in sentences for the user. */
  notes: string[];
}

/** What a file holds, and which part of it was taken. */
export interface SourceContents {
  format: SourceFormat;
  chosen: SourceRecipe;
  members?: string[];
  sheets?: string[];
  tables?: string[];
}

export type Source = SourceContents & { notes: string[] } & (
    | { kind: "text"; file: InputFile; dialect?: { encoding: "utf-8"; delimiter: "\t"; decimal: "." } }
    | { kind: "columns"; rows: number; columns: SourceColumn[] }
  );

export function damaged(fileName: string, kind: string, cause: string, options?: ErrorOptions): WhenceError {
  const message = `${fileName} is a damaged ${kind}: ${cause}. Download or export it again.`;
  return new WhenceError("damaged-file", message, options);
}

/** Runs a reader, and names the file as damaged when a library gives up on it. */
export async function reportingDamage<Result>(
  fileName: string,
  kind: string,
  read: () => Result | Promise<Result>,
  signal?: AbortSignal,
): Promise<Result> {
  try {
    return await read();
  } catch (error) {
    signal?.throwIfAborted();
    if (error instanceof WhenceError) throw error;
    throw damaged(fileName, kind, "it is cut short, or part of it is garbled", { cause: error });
  }
}
