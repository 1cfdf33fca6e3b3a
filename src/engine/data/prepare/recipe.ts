import { z } from "zod";

export const DISCRETIZATION_METHODS = [
  "r2-genopt",
  "r2-genopt-star",
  "k-means",
  "density",
  "normalized-equal-distance",
  "equal-distance",
  "equal-frequency",
  "tree",
  "perturbed-tree",
  "supervised-multivariate",
  "unsupervised-multivariate",
] as const;
export type DiscretizationMethod = (typeof DISCRETIZATION_METHODS)[number];

export const MOST_INTERVALS = 100;

const seed = z.int().nonnegative();

export const automaticDiscretizationSchema = z.strictObject({
  method: z.enum(DISCRETIZATION_METHODS),
  /** The number asked for; fewer may be obtained. Default 3. */
  intervals: z.int().min(2).max(MOST_INTERVALS).optional(),
  /** The least share of the data that an interval may hold. Default 0.01. */
  minWeight: z.number().min(0).max(0.5).optional(),
  /** Choose the thresholds on a logarithmic scale. */
  log: z.boolean().optional(),
  isolateZeros: z.boolean().optional(),
  /** The variable that a supervised method predicts. */
  target: z.string().optional(),
  /** Tried first when `method` finds no threshold. */
  fallback: z.enum(DISCRETIZATION_METHODS).optional(),
  seed: seed.optional(),
});
export type AutomaticDiscretization = z.infer<typeof automaticDiscretizationSchema>;

export const discretizationSchema = z.discriminatedUnion("method", [
  automaticDiscretizationSchema,
  z.strictObject({
    method: z.literal("manual"),
    thresholds: z
      .array(z.number())
      .max(MOST_INTERVALS - 1)
      .refine((cuts) => cuts.every((cut, index) => index === 0 || cut > cuts[index - 1]), "must increase"),
  }),
]);
export type Discretization = z.infer<typeof discretizationSchema>;

export const DEFAULT_DISCRETIZATION: AutomaticDiscretization = { method: "r2-genopt", intervals: 3 };

/** Excludes the rows that hold one of `exclude`, or a number outside `min` to `max`. A gap never excludes its row. */
const rowFilterSchema = z.strictObject({
  exclude: z.array(z.string()).optional(),
  min: z.number().optional(),
  max: z.number().optional(),
});
export type RowFilter = z.infer<typeof rowFilterSchema>;

export const INFERENCE_METHODS = ["structural-em", "static", "dynamic", "entropy-static", "entropy-dynamic"] as const;

const missingProcessingSchema = z.discriminatedUnion("action", [
  z.strictObject({ action: z.literal("filter") }),
  /** Without `value`: the mean of a continuous variable, the mode of any other. */
  z.strictObject({ action: z.literal("replace"), value: z.union([z.string(), z.number()]).optional() }),
  z.strictObject({ action: z.literal("infer"), method: z.enum(INFERENCE_METHODS), seed: seed.optional() }),
]);
export type MissingProcessing = z.infer<typeof missingProcessingSchema>;

/** Several values that become one state. Without `name`, it is named like "_Audi+BMW". */
const aggregateSchema = z.strictObject({ name: z.string().min(1).optional(), values: z.array(z.string()).min(1) });
export type Aggregate = z.infer<typeof aggregateSchema>;

/** The fields of one variable's recipe. One that does not suit the variable's type is ignored. */
export const variablePreparationShape = {
  filter: rowFilterSchema.optional(),
  whenMissing: missingProcessingSchema.optional(),
  discretization: discretizationSchema.optional(),
  aggregates: z.array(aggregateSchema).optional(),
};
export type VariablePreparation = z.infer<z.ZodObject<typeof variablePreparationShape>>;

/** How a column is read as a node of a network. */
const linkSchema = z.strictObject({
  column: z.string(),
  node: z.string(),
  /** The node's states, without the filtered one. */
  states: z.array(z.string()),
  /** The name of the node's filtered state. */
  filteredState: z.string().optional(),
  thresholds: z.array(z.number()).optional(),
  /** The state of each value. Rows with any other value are removed. Without it, numbers go by `thresholds`. */
  values: z.array(z.tuple([z.string(), z.string()])).optional(),
  /** The state of the filtered cells. Without it, their rows are removed. */
  filteredCells: z.string().optional(),
  /** Rows with a number beyond these are removed. */
  min: z.number().optional(),
  max: z.number().optional(),
});
export type Link = z.infer<typeof linkSchema>;

/** Fits a table to a network. A modelled column that is in neither list becomes unused. */
const associationSchema = z.strictObject({
  links: z.array(linkSchema),
  /** The columns that became nodes, with the nodes' names. */
  added: z.array(z.strictObject({ column: z.string(), node: z.string() })),
  /** The nodes without a column. No column may keep such a name, or the node would read it. */
  hidden: z.array(z.string()).optional(),
});
export type AssociationRecipe = z.infer<typeof associationSchema>;

/** "or" removes a row when any condition would, "and" only when all would. */
const combinationSchema = z.enum(["or", "and"]);

/** The fields at the top of a recipe. */
export const preparationShape = {
  /** Default "or". */
  combineFilters: combinationSchema.optional(),
  /** Over the variables whose gaps delete rows. Default "or". */
  combineMissingFilters: combinationSchema.optional(),
  /** For the continuous variables with none of their own. */
  defaultDiscretization: automaticDiscretizationSchema.optional(),
  /** Puts each continuous variable in a class named after its method. Default false. */
  discretizationClasses: z.boolean().optional(),
  /** Scales the weights to sum to the number of rows. Default true. */
  normalizeWeights: z.boolean().optional(),
  association: associationSchema.optional(),
};

/** The part of an import recipe that applies once the table is read and typed. */
export interface Preparation extends z.infer<z.ZodObject<typeof preparationShape>> {
  variables?: Record<string, VariablePreparation>;
}
