import { z } from "zod";
import type { Leanings } from "../../knowledge/knowledge.ts";
import type { DataShape, ParameterMeta } from "../learner.ts";

const SCORE_LABELS = {
  "sem-bic": "SEM BIC (continuous)",
  bdeu: "BDeu (discrete)",
  "degenerate-gaussian": "Degenerate Gaussian (mixed)",
  bic: "BIC",
  mdl: "MDL (discrete)",
} as const;

export type ScoreName = keyof typeof SCORE_LABELS;

export function described<Schema extends z.ZodType>(schema: Schema, meta: ParameterMeta): Schema {
  return schema.meta({ ...meta });
}

export function scoreChoice<const Names extends readonly [ScoreName, ...ScoreName[]]>(
  names: Names,
): z.ZodEnum<{ [Name in Names[number]]: Name }> {
  return described(z.enum(names), {
    title: "Score",
    description: "How a graph's fit to the data is weighed against its number of edges.",
    labels: Object.fromEntries(names.map((name) => [name, SCORE_LABELS[name]])),
    advanced: true,
  });
}

export function penaltyDiscount(byDefault: number): z.ZodDefault<z.ZodNumber> {
  return described(z.number().positive().default(byDefault), {
    title: "Penalty discount",
    description: "The price of an edge. Higher values give fewer edges; 1 is the ordinary BIC.",
    when: { score: ["sem-bic", "degenerate-gaussian"] },
  });
}

export const samplePrior = described(z.number().positive().default(1), {
  title: "Sample prior",
  description: "How many imagined rows are spread evenly over each table. Higher values tend to give more edges.",
  when: { score: ["bdeu"] },
});

export function structurePrior(byDefault: number): z.ZodDefault<z.ZodNumber> {
  return described(z.number().min(0).default(byDefault), {
    title: "Structure prior",
    description: "The number of parents expected of each variable. 0 leaves this prior out.",
    when: { score: ["bdeu"] },
  });
}

export const structurePriorCount = described(z.enum(["variables", "rows"]).default("variables"), {
  title: "Structure prior counts",
  description: "What the expected parents are a share of. Rows makes edges dearer, as in Tetrad 7.",
  labels: { variables: "Variables", rows: "Rows" },
  when: { score: ["bdeu"] },
  advanced: true,
});

export const verbose = described(z.boolean().default(false), {
  title: "Verbose log",
  description: "Writes each step of the search to the job's log.",
  advanced: true,
});

export interface ScoreParameters {
  score: ScoreName;
  penaltyDiscount: number;
  samplePrior: number;
  structurePrior: number;
  structurePriorCount: "variables" | "rows";
  structuralCoefficient?: number;
  /** From the knowledge. Only MDL weighs them. */
  leanings?: Leanings;
}

export function defaultScore({ continuous, discrete }: DataShape): "sem-bic" | "bdeu" | "degenerate-gaussian" {
  if (discrete === 0) return "sem-bic";
  return continuous === 0 ? "bdeu" : "degenerate-gaussian";
}

export function whyScoreUnfit(shape: DataShape, score: ScoreName): string | undefined {
  if (shape.isCovariance && (score === "bdeu" || score === "mdl")) {
    return "A discrete score counts rows, and a covariance matrix has none. Choose the score SEM BIC, or open the table itself.";
  }
  if (score === "sem-bic" && shape.discrete > shape.ordinal) {
    return "SEM BIC needs numbers, and some variables are categories. Choose the score Degenerate Gaussian or BDeu, or make those variables continuous or ordinal.";
  }
  return undefined;
}

/** For a search over equivalence classes, whose members must all score the same. */
export function whyClassScoreUnfit(shape: DataShape, score: ScoreName): string | undefined {
  return score === "bic" && shape.continuous > 0
    ? "This method takes BIC only when every variable is discrete. Choose the score SEM BIC or Degenerate Gaussian, which with a penalty discount of 1 play the same part."
    : whyScoreUnfit(shape, score);
}

const MOST_VARIABLES = 8000;

/** For a search that keeps a number for every pair of variables. */
export function whyTooWide({ continuous, discrete }: DataShape): string | undefined {
  return continuous + discrete > MOST_VARIABLES
    ? `This method is limited to ${MOST_VARIABLES.toLocaleString("en-US")} variables. Use FGES, or fewer columns.`
    : undefined;
}
