import { z } from "zod";
import { entryOf } from "../entry-of.ts";
import { WhenceError } from "../errors.ts";
import { namedRecord } from "./named-record.ts";
import { reshapeSchema } from "./panel/recipe.ts";
import { preparationShape, variablePreparationShape } from "./prepare/recipe.ts";
import { sourceSchema } from "./sources/recipe.ts";
import { VARIABLE_TYPES } from "./variable-type.ts";

export const RECIPE_VERSION = 1;

const count = z.int().min(0);
const character = z.string().length(1);
const decimalMark = z.enum([".", ","]);
const quoteUse = z.enum(["delimit", "remove", "keep"]);

const textSchema = z
  .strictObject({
    /** A `TextDecoder` label. */
    encoding: z.string(),
    separators: z.array(character),
    /** `;;;` counts as one separator. */
    mergeIdentical: z.boolean(),
    /** `;,|` counts as one separator. */
    mergeDifferent: z.boolean(),
    doubleQuotes: quoteUse,
    singleQuotes: quoteUse,
    /** A backslash makes the next quote an ordinary character. */
    backslashEscapes: z.boolean(),
    /** A character that ends a row in place of LF, CRLF and CR. */
    lineEnd: character,
    /** Columns are told apart by their position under the header, and the separators are not used. */
    fixedWidth: z.boolean(),
  })
  .partial();

const layoutSchema = z
  .strictObject({
    /** Lines above the header, blank ones included. */
    titleLines: count,
    headerRows: count,
    /** Which header row gives the names, from 0. The others become comments. */
    nameRow: count,
    /** The header lacks a cell for the first column. */
    rowNames: z.boolean(),
    /** Lines below the last data row, not counting blank lines at the very end. */
    footerLines: count,
    /** Skip `#` comments, and headers that recur with their titles, among the data rows. */
    skipNotes: z.boolean(),
    /** Variables are in rows. */
    transpose: z.boolean(),
  })
  .partial();

/** One table of a join, all of which lie in the same file or archive. `key` names its identifier column. */
const joinPartSchema = z
  .strictObject({ source: sourceSchema, key: z.string(), text: textSchema, layout: layoutSchema })
  .partial();

const seed = z.int().optional();

const rowChoiceSchema = z.discriminatedUnion("by", [
  z.strictObject({ by: z.literal("percent"), percent: z.number().min(0).max(100), seed }),
  z.strictObject({ by: z.literal("count"), count, seed }),
  /** Data rows, counted from 1, both included. Without `last`, to the end. */
  z.strictObject({ by: z.literal("range"), first: z.int().min(1), last: z.int().min(1).optional() }),
]);

const typingSchema = z
  .strictObject({
    /** The type of every column that can have it, unless `variables` gives another. */
    all: z.enum(["discrete", "continuous"]),
    /** Whole numbers are continuous when they have more distinct values than this. */
    integerThreshold: count,
    maxStates: z.int().min(2),
    /** A column with more than this percentage of missing cells is unused. */
    maxMissingPercent: z.number().min(0).max(100),
  })
  .partial();

const variableSchema = z
  .strictObject({
    type: z.enum(VARIABLE_TYPES),
    /** States in order, lowest first. States that are not listed follow. */
    order: z.array(z.string()),
    /** Further missing codes of this column. Giving the list turns off proposals for it. */
    missingCodes: z.array(z.string()),
    decimalMark,
    /** Whether 01/02/2024 has its day or its month first. */
    dateOrder: z.enum(["dmy", "mdy"]),
    /** In a learning/test column, the value of the test rows. */
    testCode: z.string(),
    ...variablePreparationShape,
  })
  .partial();

const recipeSchema = z
  .strictObject({
    version: z.literal(RECIPE_VERSION),
    /** The file that the recipe was resolved on. On any other, encoding, titles and footer are checked anew. */
    checksum: z.string(),
    source: sourceSchema,
    /** Tables to join on an identifier, in place of `source`, `text` and `layout`. */
    join: z.array(joinPartSchema).min(2),
    text: textSchema,
    layout: layoutSchema,
    /** Turns one row per subject into one row per visit. What follows applies to the reshaped table. */
    reshape: reshapeSchema,
    decimalMark,
    missingCodes: z.array(z.string()),
    filteredCodes: z.array(z.string()),
    /** Proposed missing codes, such as -9999, that are to stay data. */
    declinedCodes: z.array(z.string()),
    sample: rowChoiceSchema,
    /** The test rows, among the sampled ones. */
    split: rowChoiceSchema,
    typing: typingSchema,
    /** The columns to model. The others are unused, unless `variables` gives them a type. */
    only: z.array(z.string()),
    ...preparationShape,
    /** By column name, after repair. */
    variables: namedRecord(variableSchema),
  })
  .partial();

/** How to turn a file into a data set. Whatever it leaves out is detected. */
export type ImportRecipe = z.infer<typeof recipeSchema>;
export type TextRecipe = z.infer<typeof textSchema>;
export type LayoutRecipe = z.infer<typeof layoutSchema>;
export type TypingRecipe = z.infer<typeof typingSchema>;
export type VariableRecipe = z.infer<typeof variableSchema>;
export type RowChoice = z.infer<typeof rowChoiceSchema>;

/** Checks a recipe that came from a script or a file. */
export function parseRecipe(input: unknown, label: string = "The import recipe"): ImportRecipe {
  const result = recipeSchema.safeParse(input);
  if (result.success) return result.data;
  const version = (input as { version?: unknown } | null)?.version;
  if (typeof version === "number" && version > RECIPE_VERSION) {
    throw new WhenceError(
      "recipe-too-new",
      `${label} was saved by a later release of Whence. Update Whence to use it.`,
    );
  }
  const [{ path, message }] = result.error.issues;
  const place = path.length > 0 ? ` at ${path.map(String).join(".")}` : "";
  throw new WhenceError(
    "invalid-recipe",
    `${label} is not valid${place}: ${message}. Correct that setting, or leave it out to have it detected.`,
  );
}

export function variableRecipe(recipe: ImportRecipe, name: string): VariableRecipe {
  return entryOf(recipe.variables, name) ?? {};
}
