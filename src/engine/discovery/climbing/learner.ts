import { z } from "zod";
import type { DataShape, Learner } from "../learner.ts";
import * as shared from "../scores/parameters.ts";

const climbingParameters = z.object({
  score: shared.scoreChoice(["bic", "bdeu", "mdl", "sem-bic", "degenerate-gaussian"]),
  penaltyDiscount: shared.penaltyDiscount(1),
  samplePrior: shared.samplePrior,
  structurePrior: shared.structurePrior(0),
  structurePriorCount: shared.structurePriorCount,
  structuralCoefficient: shared.described(z.number().min(0).max(150).default(1), {
    title: "Structural coefficient",
    description: "The price of a complex network. Below 1 gives more edges, as more rows would; above 1 gives fewer.",
    when: { score: ["mdl"] },
  }),
  restarts: shared.described(z.int().min(0).max(100_000).default(0), {
    title: "Restarts",
    description:
      "How often to shake the best graph and climb again. More restarts find better graphs, and take longer.",
  }),
  perturbations: shared.described(z.int().min(1).default(8), {
    title: "Changes per restart",
    description: "How many neighbouring edges each restart reverses or removes at random.",
    advanced: true,
  }),
  maxParents: shared.described(z.int().min(-1).default(-1), {
    title: "Maximum parents",
    description: "The most direct causes that one variable may have. −1 sets no limit.",
    advanced: true,
  }),
  output: shared.described(z.enum(["cpdag", "dag"]).default("cpdag"), {
    title: "Directions",
    description: "The search ends on one graph of arrows, but the data supports only some of their directions.",
    labels: { cpdag: "Only those the data supports", dag: "All, even arbitrary ones" },
    advanced: true,
  }),
  verbose: shared.verbose,
});

const tabuParameters = climbingParameters.extend({
  tabuLength: shared.described(z.int().min(1).default(10), {
    title: "Tabu length",
    description: "How many steps in a row the search may take without finding a better graph.",
  }),
});

export type ClimbingParameters = z.output<typeof climbingParameters> & { tabuLength?: number };

const common = {
  usesWeights: true,
  acceptsStart: true,
  defaultsFor: () => ({ score: "bic" as const }),
  whyUnfit: (shape: DataShape, { score }: ClimbingParameters) =>
    shared.whyTooWide(shape) ?? shared.whyScoreUnfit(shape, score),
  run: async (input, options) => (await import("./run.ts")).runClimbing(input, options),
} satisfies Partial<Learner<typeof climbingParameters>>;

export const hillClimbing: Learner<typeof climbingParameters> = {
  ...common,
  id: "hill-climbing",
  label: "Hill climbing",
  assumption:
    "Assumes no hidden common causes and no feedback loops, and stops at the first graph that no single change improves.",
  parameters: climbingParameters,
};

export const tabu: Learner<typeof tabuParameters> = {
  ...common,
  id: "tabu",
  label: "Tabu search",
  assumption:
    "Assumes no hidden common causes and no feedback loops, and tries a few worse graphs in the hope of a better one.",
  parameters: tabuParameters,
};
