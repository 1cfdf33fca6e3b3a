import { z } from "zod";
import { fges, fgesParameters } from "../fges/learner.ts";
import type { DataShape, Learner } from "../learner.ts";
import { described } from "../scores/parameters.ts";
import type { TestName } from "../tests/independence.ts";

const TEST_LABELS: Record<TestName, string> = {
  "fisher-z": "Fisher z (continuous)",
  "chi-square": "Chi-square (discrete)",
  "g-square": "G-square (discrete)",
  "degenerate-gaussian": "Degenerate Gaussian (mixed)",
};

const testParameters = z.object({
  alpha: described(z.number().gt(0).lt(1).default(0.01), {
    title: "Significance level (alpha)",
    description: "An edge is removed when a test's p-value is above this. Lower values give fewer edges.",
  }),
  test: described(z.enum(Object.keys(TEST_LABELS) as TestName[]), {
    title: "Test",
    description: "How two variables are judged to be independent given others.",
    labels: TEST_LABELS,
    advanced: true,
  }),
  depth: described(z.int().min(-1).default(-1), {
    title: "Depth",
    description: "The most variables held fixed in one test. −1 sets no limit; 3 is much faster on dense graphs.",
    advanced: true,
  }),
});

const pagShape = {
  completeRuleSet: described(z.boolean().default(true), {
    title: "Complete rule set",
    description: "Also uses the three rules that turn o→ into →, so that every implied mark is shown.",
    advanced: true,
  }),
  possibleDsepDepth: described(z.int().min(-1).default(2), {
    title: "Possible-D-Sep depth",
    description: "The most variables held fixed when distant ones are tried. Each step up is many times slower.",
    when: { possibleDsep: [true] },
    advanced: true,
  }),
};

function possibleDsep(byDefault: boolean): z.ZodDefault<z.ZodBoolean> {
  return described(z.boolean().default(byDefault), {
    title: "Possible-D-Sep step",
    description: "Also tests each edge given variables that are not its neighbours, which some hidden causes call for.",
    advanced: true,
  });
}

const pcParameters = testParameters.extend({
  colliderRule: described(z.enum(["max-p", "sepset"]).default("max-p"), {
    title: "Collider rule",
    description: "Which separating set decides whether two edges meet head to head. The likeliest is more accurate.",
    labels: { "max-p": "Largest p-value", sepset: "First set found" },
    advanced: true,
  }),
});
const fciParameters = testParameters.extend({ possibleDsep: possibleDsep(true), ...pagShape });
const gfciParameters = testParameters.extend({
  ...fgesParameters.shape,
  faithfulnessAssumed: fgesParameters.shape.faithfulnessAssumed
    .unwrap()
    .default(false)
    .meta(fgesParameters.shape.faithfulnessAssumed.meta()!),
  possibleDsep: possibleDsep(false),
  ...pagShape,
});

export type TestParameters = z.output<typeof testParameters>;
export type PcParameters = z.output<typeof pcParameters>;
export type FciParameters = z.output<typeof fciParameters>;
export type GfciParameters = z.output<typeof gfciParameters>;

export function defaultTest({ continuous, discrete }: DataShape): TestName {
  if (discrete === 0) return "fisher-z";
  return continuous === 0 ? "chi-square" : "degenerate-gaussian";
}

function whyTestUnfit(shape: DataShape, { test }: TestParameters): string | undefined {
  if (shape.isCovariance && test !== "fisher-z") {
    return "This test needs rows, and a covariance matrix has none. Choose the test Fisher z, or open the table itself.";
  }
  if (test === "fisher-z" && shape.discrete > shape.ordinal) {
    return "Fisher z needs numbers, and some variables are categories. Choose the test Degenerate Gaussian or chi-square, or make those variables continuous or ordinal.";
  }
  return undefined;
}

const pc: Learner<typeof pcParameters> = {
  id: "pc",
  label: "PC",
  assumption: "Assumes no hidden common causes and no feedback loops, and that a test finds every real dependence.",
  usesWeights: true,
  parameters: pcParameters,
  defaultsFor: (shape) => ({ test: defaultTest(shape) }),
  whyUnfit: whyTestUnfit,
  run: async (input, options) => (await import("./run.ts")).runPc(input, options),
};

const fci: Learner<typeof fciParameters> = {
  id: "fci",
  label: "FCI",
  assumption:
    "Allows hidden common causes. Assumes no feedback loops or selection bias, and that a test finds every real dependence.",
  usesWeights: true,
  parameters: fciParameters,
  defaultsFor: (shape) => ({ test: defaultTest(shape) }),
  whyUnfit: whyTestUnfit,
  run: async (input, options) => (await import("./run.ts")).runFci(input, options),
};

const gfci: Learner<typeof gfciParameters> = {
  id: "gfci",
  label: "GFCI",
  assumption:
    "Allows hidden common causes. Assumes no feedback loops or selection bias, and straight-line effects among continuous variables.",
  usesWeights: true,
  parameters: gfciParameters,
  defaultsFor: (shape) => ({ ...fges.defaultsFor(shape), test: defaultTest(shape) }),
  whyUnfit: (shape, parameters) => fges.whyUnfit(shape, parameters) ?? whyTestUnfit(shape, parameters),
  run: async (input, options) => (await import("./run.ts")).runGfci(input, options),
};

export const constraintLearners: readonly Learner[] = [gfci, pc, fci];
