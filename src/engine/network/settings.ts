import { z } from "zod";
import { WhenceError } from "../errors.ts";

export const MISSING_METHODS = [
  "as-imported",
  "em",
  "structural-em",
  "static",
  "dynamic",
  "entropy-static",
  "entropy-dynamic",
  "available",
] as const;

export type MissingMethod = (typeof MISSING_METHODS)[number];

export const fitSettingsSchema = z.strictObject({
  estimator: z.enum(["dirichlet", "maximum-likelihood"]).default("dirichlet"),
  /** How many cases the Dirichlet prior counts for. */
  equivalentSampleSize: z.number().positive().default(1),
  /** "as-imported" follows each variable's `inferMissing`, and uses EM where there is none. */
  missing: z.enum(MISSING_METHODS).default("as-imported"),
  /** Of EM. */
  maxIterations: z.int().min(1).default(200),
  /** EM stops when its objective changes by less than this share. */
  tolerance: z.number().min(0).default(1e-8),
  seed: z.int().default(1),
});

export type FitSettings = z.input<typeof fitSettingsSchema>;
export type ResolvedFitSettings = z.output<typeof fitSettingsSchema>;

export function parseSettings<Schema extends z.ZodObject>(schema: Schema, settings: unknown): z.output<Schema> {
  const parsed = schema.safeParse(settings);
  if (parsed.success) return parsed.data;
  const { path, message } = parsed.error.issues[0];
  const remedy =
    path.length > 0 ? `Correct ${path.join(".")}.` : `The settings are ${Object.keys(schema.shape).join(", ")}.`;
  throw new WhenceError("invalid-settings", `${message}. ${remedy}`);
}
