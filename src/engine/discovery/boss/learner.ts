import { z } from "zod";
import { fges, fgesParameters } from "../fges/learner.ts";
import type { Learner } from "../learner.ts";
import * as shared from "../scores/parameters.ts";

const parameters = z.object({
  score: fgesParameters.shape.score,
  penaltyDiscount: shared.penaltyDiscount(2),
  samplePrior: shared.samplePrior,
  structurePrior: shared.structurePrior(1),
  structurePriorCount: shared.structurePriorCount,
  numStarts: shared.described(z.int().min(1).max(10_000).default(1), {
    title: "Starts",
    description: "How many orders of the variables to start from. The best result is kept.",
  }),
  useDataOrder: shared.described(z.boolean().default(true), {
    title: "Start from the column order",
    description: "Otherwise the first start is shuffled, as the later ones are.",
    advanced: true,
  }),
  useBes: shared.described(z.boolean().default(false), {
    title: "Prune at the end",
    description: "Finishes with the edge-removing phase of FGES.",
    advanced: true,
  }),
  verbose: shared.verbose,
});

export type BossParameters = z.output<typeof parameters>;

export const boss: Learner<typeof parameters> = {
  id: "boss",
  label: "BOSS",
  assumption: fges.assumption,
  usesWeights: true,
  parameters,
  defaultsFor: (shape) => ({ score: shared.defaultScore(shape) }),
  whyUnfit: (shape, { score }) => shared.whyTooWide(shape) ?? shared.whyClassScoreUnfit(shape, score),
  run: async (input, options) => (await import("./run.ts")).runBoss(input, options),
};
