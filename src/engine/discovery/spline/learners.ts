import type { Random } from "../../numeric/random.ts";
import type { DataShape, Learner, LearnerInput } from "../learner.ts";
import { climbingParameters, nnsrParameters, type SplineParameters } from "./parameters.ts";

function whyUnfit({ isCovariance, panel }: DataShape, { time }: SplineParameters): string | undefined {
  if (isCovariance) return "Curves are fitted to rows, which a covariance matrix lacks. Open the original table.";
  if (time === "static" || time === "paired") return undefined;
  if (!panel?.hasTime)
    return "A model over time needs a time column. Give one the type Time in the import, or ignore time.";
  if (time.startsWith("expanded") && panel.subjects === undefined)
    return "An expanded model takes one sample from each subject. Give a column the type Subject in the import, or use a dynamic model.";
  return undefined;
}

const common = {
  usesWeights: false,
  resolvesKnowledge: true,
  defaultsFor: ({ panel, rows }: DataShape): Partial<SplineParameters> => ({
    time: panel?.hasTime ? "dynamic" : "static",
    bootstrapMode: (panel?.subjects ?? rows) < rows ? "pid" : "pseudo",
  }),
  whyUnfit,
  resample: async (input: LearnerInput<SplineParameters>, random: Random) =>
    (await import("./resample.ts")).resampleRows(input, random),
};

export const splineClimbing: Learner<typeof climbingParameters> = {
  ...common,
  id: "spline-climbing",
  label: "Spline hill climbing",
  assumption:
    "Assumes no hidden common causes, and that each variable is a sum of smooth curves of its causes, plus noise.",
  parameters: climbingParameters,
  run: async (input, options) => (await import("./search/climbing.ts")).runClimbing(input, options),
};

const sampling = (): Promise<typeof import("./search/nnsr.ts")> => import("./search/nnsr.ts");

export const nnsr: Learner<typeof nnsrParameters> = {
  ...common,
  id: "nnsr",
  label: "Spline sampling (NNSR)",
  assumption:
    "Assumes no hidden common causes and a sparse network of smooth effects, which it pieces together from many small ones.",
  parameters: nnsrParameters,
  split: {
    plan: async (input) => (await sampling()).planStage(input),
    runPart: async (input, part, options) => (await sampling()).runPart(input, part, options),
  },
  run: async (input, options) => (await sampling()).runNnsr(input, options),
};
