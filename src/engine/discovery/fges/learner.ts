import { z } from "zod";
import type { Learner } from "../learner.ts";
import * as shared from "../scores/parameters.ts";

export const fgesParameters = z.object({
  score: shared.scoreChoice(["sem-bic", "bdeu", "degenerate-gaussian", "bic"]),
  penaltyDiscount: shared.penaltyDiscount(4),
  samplePrior: shared.samplePrior,
  structurePrior: shared.structurePrior(1),
  structurePriorCount: shared.structurePriorCount,
  faithfulnessAssumed: shared.described(z.boolean().default(true), {
    title: "Assume faithfulness",
    description:
      "Skips most pairs that look unrelated on their own. Faster, but can miss an edge whose effects cancel out.",
    advanced: true,
  }),
  maxDegree: shared.described(z.int().min(-1).default(100), {
    title: "Maximum degree",
    description: "The most edges that one variable may have. −1 sets no limit.",
    advanced: true,
  }),
  verbose: shared.verbose,
});

export type FgesParameters = z.output<typeof fgesParameters>;

export const fges: Learner<typeof fgesParameters> = {
  id: "fges",
  label: "FGES",
  assumption:
    "Assumes no hidden common causes and no feedback loops, and straight-line effects among continuous variables.",
  usesWeights: true,
  parameters: fgesParameters,
  defaultsFor: (shape) => ({ score: shared.defaultScore(shape) }),
  whyUnfit: (shape, { score }) => shared.whyClassScoreUnfit(shape, score),
  run: async (input, options) => (await import("./run.ts")).runFges(input, options),
};
