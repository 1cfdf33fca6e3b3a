import { countOf } from "../../wording.ts";
import type { DataShape, Learner } from "../learner.ts";
import { glacialParameters, grangerParameters, ORIGINAL_DEFAULTS, ORIGINAL_SEED } from "./settings.ts";

/** Every variable has a copy of the data and a regression on all the others, so work grows with the fourth power. */
const MOST_VARIABLES = 150;

export function whyNoCohort({ panel, continuous, discrete }: DataShape): string | undefined {
  if (!panel?.hasTime || panel.subjects === undefined) {
    return "It follows subjects over time. In the import wizard, give one column the type Subject and one the type Time, or reshape a wide table.";
  }
  const width = continuous + discrete;
  if (width <= MOST_VARIABLES) return undefined;
  return `It takes at most ${MOST_VARIABLES} variables, and there are ${countOf(width, "variable")}. Leave some out.`;
}

const shared = {
  usesWeights: false,
  whyUnfit: whyNoCohort,
  resample: async (input, random) => (await import("./cohort.ts")).resampleSubjects(input, random),
} satisfies Partial<Learner>;

const glacialRun = (): Promise<typeof import("./run-glacial.ts")> => import("./run-glacial.ts");

export const glacial: Learner<typeof glacialParameters> = {
  ...shared,
  id: "glacial",
  label: "GLACIAL",
  assumption:
    "Assumes that a cause shows before its effect, by at least one visit, and that nothing unmeasured drives both. Effects may be nonlinear.",
  parameters: glacialParameters,
  defaultsFor: (_shape, given) => (given?.profile === "original" ? ORIGINAL_DEFAULTS : {}),
  defaultSeed: ({ profile }) => (profile === "original" ? ORIGINAL_SEED : undefined),
  split: {
    plan: async (input, options) => (await glacialRun()).planFolds(input, options),
    runPart: async (input, part, options) => (await glacialRun()).runFold(input, part, options),
  },
  run: async (input, options) => (await glacialRun()).runGlacial(input, options),
};

export const linearGranger: Learner<typeof grangerParameters> = {
  ...shared,
  id: "linear-granger",
  label: "Linear Granger",
  assumption:
    "Assumes linear effects that show after at least one visit, and that nothing unmeasured drives both cause and effect.",
  parameters: grangerParameters,
  defaultsFor: () => ({}),
  run: async (input) => (await import("./run-granger.ts")).runGranger(input),
};
