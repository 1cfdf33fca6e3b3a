import { prepareJob } from "../discovery/job.ts";
import { resolveParameters } from "../discovery/parameters.ts";
import { learnerOf, LEARNERS } from "../discovery/registry.ts";
import { shapeOf } from "../discovery/shape.ts";
import { messageOf } from "../errors.ts";
import { simulate } from "../simulate/simulate.ts";
import { type Entrant, type LabSuite, trialOf } from "./suite.ts";

export interface Fitness {
  /** The methods that take the suite's data at their defaults. */
  methods: string[];
  /** Per learner of the suite, its parameters with the defaults written out, and why it cannot run. */
  learners: { parameters?: Record<string, unknown>; problem?: string }[];
}

const SAMPLE = { variables: [4], densities: [0.5], sizes: [100] };

/** Tries the learners' checks on a small sample of the suite's kind of data. */
export async function fitnessOf(suite: LabSuite): Promise<Fitness> {
  const { data, job } = await simulate(trialOf({ ...suite, ...SAMPLE, hidden: 0 }, 0).simulation);
  function tryOut(entrant: Entrant): Fitness["learners"][number] {
    let parameters;
    try {
      parameters = resolveParameters(learnerOf(entrant.method), shapeOf(data), entrant.parameters);
      if (job?.factorModel && !learnerOf(entrant.method).usesFactorModel)
        return {
          parameters,
          problem: `${learnerOf(entrant.method).label} relates the items, and the true graph relates their factors. Use copula factor PC.`,
        };
      return { parameters: prepareJob(data, { ...job, ...entrant }).input.parameters };
    } catch (error) {
      return { parameters, problem: messageOf(error) };
    }
  }
  return {
    methods: LEARNERS.map(({ id }) => id).filter((method) => !tryOut({ method }).problem),
    learners: suite.learners.map(tryOut),
  };
}
