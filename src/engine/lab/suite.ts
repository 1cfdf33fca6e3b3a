import { checkParameters } from "../discovery/parameters.ts";
import { learnerOf } from "../discovery/registry.ts";
import { WhenceError } from "../errors.ts";
import { Random } from "../numeric/random.ts";
import { checkCount, pairsAmong } from "../simulate/dags.ts";
import { generatorOf } from "../simulate/registry.ts";
import type { SimulationJob } from "../simulate/simulate.ts";

export interface Entrant {
  method: string;
  parameters?: Record<string, unknown>;
}

/** Every learner is run on `repeats` random DAGs for each combination of `variables`, `densities` and `sizes`. */
export interface LabSuite {
  generator: string;
  /** Of the generator. Its sample size comes from `sizes`. */
  parameters?: Record<string, unknown>;
  learners: Entrant[];
  variables: number[];
  /** Edges per variable. */
  densities: number[];
  /** Rows, or subjects of a cohort. */
  sizes: number[];
  repeats: number;
  /** Hidden common causes in each graph. Default 0. */
  hidden?: number;
  /** Default 0. */
  seed?: number;
}

/** One random DAG with its data. */
export interface Trial {
  variables: number;
  density: number;
  size: number;
  simulation: SimulationJob;
}

const MOST_TRIALS = 5000;
const MOST_VARIABLES = 1000;

export function countTrials({ variables, densities, sizes, repeats }: LabSuite): number {
  return variables.length * densities.length * sizes.length * repeats;
}

function refuse(message: string): never {
  throw new WhenceError("invalid-parameter", message);
}

function edgesOf(variables: number, density: number): number {
  return Math.max(1, Math.round(density * variables));
}

export function checkSuite(suite: LabSuite): void {
  const { learners, variables, densities, sizes, repeats, hidden = 0, seed = 0 } = suite;
  const generator = generatorOf(suite.generator);
  for (const [name, list] of Object.entries({ learners, variables, densities, sizes })) {
    if (!Array.isArray(list) || list.length === 0) refuse(`The suite lists no ${name}. Add at least one.`);
    if (new Set<unknown>(list).size < list.length) refuse(`The suite's ${name} repeat a value. List each once.`);
  }
  for (const { method } of learners) learnerOf(method);
  if (!Number.isSafeInteger(seed)) refuse(`The seed is ${seed}. Give a whole number.`);
  checkCount("graphs per setting", repeats, 1, MOST_TRIALS);
  checkCount("hidden causes", hidden, 0, MOST_VARIABLES);
  checkCount("graphs in the suite", countTrials(suite), 2, MOST_TRIALS);
  for (const size of sizes) checkParameters(generator, { ...suite.parameters, [generator.sizeParameter]: size });
  for (const count of variables) {
    checkCount("variables", count, 2, MOST_VARIABLES);
    const misfit = densities.find((density) => !(density > 0) || edgesOf(count, density) > pairsAmong(count));
    if (misfit !== undefined)
      refuse(
        `${count} variables cannot have ${misfit} edges each. Give a density above 0 and at most ${(count - 1) / 2}.`,
      );
  }
}

/** Trial `index` of the suite. Settings take turns, so that a suite stopped early still covers them evenly. */
export function trialOf(suite: LabSuite, index: number): Trial {
  let rest = index;
  const [size, density, variables] = [suite.sizes, suite.densities, suite.variables].map((values) => {
    const value = values[rest % values.length];
    rest = Math.floor(rest / values.length);
    return value;
  });
  const { generator, hidden, seed = 0 } = suite;
  const simulation = {
    generator,
    graph: { nodes: variables, edges: edgesOf(variables, density) },
    hidden,
    parameters: { ...suite.parameters, [generatorOf(generator).sizeParameter]: size },
    seed: new Random(seed, index).uint32(),
  };
  return { variables, density, size, simulation };
}

/** The learners' labels, numbered where one method is entered more than once. */
export function labelsOf(learners: readonly Entrant[]): string[] {
  return learners.map((entrant) => {
    const same = learners.filter(({ method }) => method === entrant.method);
    return learnerOf(entrant.method).label + (same.length > 1 ? ` (${same.indexOf(entrant) + 1})` : "");
  });
}
