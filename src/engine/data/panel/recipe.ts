import { z } from "zod";
import { namedRecord } from "../named-record.ts";

const occasionSchema = z.strictObject({ variable: z.string().min(1), time: z.number() });

export const reshapeSchema = z
  .strictObject({
    /** The column that names the subjects, or null to number the rows. */
    subject: z.string().nullable(),
    /** By column, in place of what its name says. With null, the column is repeated at every visit. */
    columns: namedRecord(occasionSchema.nullable()),
  })
  .partial();

/** How a table with one row per subject becomes one with a row per visit. Whatever it leaves out is detected. */
export type ReshapeRecipe = z.infer<typeof reshapeSchema>;
/** What a column of a wide table measures, and when. */
export type Occasion = z.infer<typeof occasionSchema>;
