import { z } from "zod";

/** Which table to take from a file that holds several. What is left out defaults to the largest. */
export const sourceSchema = z
  .strictObject({
    /** A file's path inside a zip archive. */
    member: z.string(),
    /** A sheet of a workbook. */
    sheet: z.string(),
    /** A table or view of an SQLite database. */
    table: z.string(),
    /** One SELECT statement, run on an SQLite database in place of `table`. */
    query: z.string(),
  })
  .partial();

export type SourceRecipe = z.infer<typeof sourceSchema>;
