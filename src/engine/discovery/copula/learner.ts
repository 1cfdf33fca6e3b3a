import { z } from "zod";
import type { Learner } from "../learner.ts";
import { described } from "../scores/parameters.ts";

const FEWEST_KEPT_SWEEPS = 20;

export const copulaParameters = z.object({
  alpha: described(z.number().gt(0).lt(1).default(0.05), {
    title: "Significance level (alpha)",
    description: "An edge is removed when a test's p-value is above this. Lower values give fewer edges.",
  }),
  colliderRule: described(z.enum(["majority", "conservative"]).default("majority"), {
    title: "Collider rule",
    description: "Whether most of the separating sets, or all of them, must agree before two edges meet head to head.",
    labels: { majority: "Majority", conservative: "Conservative" },
    advanced: true,
  }),
  sweeps: described(z.int().min(FEWEST_KEPT_SWEEPS).max(1_000_000).default(1000), {
    title: "Sweeps",
    description: "The length of each chain, burn-in included. Raise it when the chains mix badly.",
    advanced: true,
  }),
  burnIn: described(z.int().min(0).default(500), {
    title: "Burn-in",
    description: "The first sweeps of each chain, which are thrown away.",
    advanced: true,
  }),
  chains: described(z.int().min(1).max(8).default(2), {
    title: "Chains",
    description: "Independent chains are compared to check convergence, then pooled. A bootstrap replicate runs one.",
    advanced: true,
  }),
  depth: described(z.int().min(-1).default(-1), {
    title: "Depth",
    description: "The most factors held fixed in one test. −1 sets no limit.",
    advanced: true,
  }),
  effectiveN: described(z.number().min(0).default(0), {
    title: "Effective sample size",
    description: "The number of rows that the tests assume. 0 estimates it from the spread of the draws.",
    advanced: true,
  }),
  forbiddenEdges: described(z.enum(["constrain", "discard"]).default("constrain"), {
    title: "Forbidden edges in a bootstrap",
    description: "Knowledge can steer each search, or, as in Galaina, throw away the replicates that go against it.",
    labels: { constrain: "Steer the search", discard: "Discard replicates that have one" },
    advanced: true,
  }),
});

export type CopulaParameters = z.output<typeof copulaParameters>;

export const copulaFactorPc: Learner<typeof copulaParameters> = {
  id: "copula-factor-pc",
  label: "Copula factor PC",
  assumption:
    "Assumes that each variable reflects one factor and has ordered values, that gaps are random, and that the factors have no hidden common causes or feedback loops.",
  usesWeights: false,
  usesFactorModel: true,
  averagingRule: "direction",
  parameters: copulaParameters,
  defaultsFor: () => ({}),
  whyUnfit(shape, { sweeps, burnIn, effectiveN }) {
    if (shape.isCovariance) return "It needs rows, and a covariance matrix has none. Open the table itself.";
    if (sweeps - burnIn < FEWEST_KEPT_SWEEPS)
      return `A burn-in of ${burnIn} leaves too few of the ${sweeps} sweeps. Make sweeps at least ${FEWEST_KEPT_SWEEPS} more than burnIn.`;
    if (effectiveN > 0 && effectiveN < 4)
      return `No test can be made with an effective sample size of ${effectiveN}. Give at least 4, or 0 to estimate it.`;
    return undefined;
  },
  run: async (input, options) => (await import("./run.ts")).runCopulaFactorPc(input, options),
};
