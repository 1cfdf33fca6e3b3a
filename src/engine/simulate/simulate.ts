import { isModelled, MISSING, type Variable } from "../data/dataset.ts";
import { checkParameters } from "../discovery/parameters.ts";
import { WhenceError } from "../errors.ts";
import type { Graph } from "../graph/graph.ts";
import { checkLimit } from "../limits.ts";
import { Random } from "../numeric/random.ts";
import type { RunOptions } from "../run.ts";
import { addHiddenCauses, causalDagOf, type RandomGraph, randomDag } from "./dags.ts";
import type { Generated } from "./generator.ts";
import { generatorOf } from "./registry.ts";

export interface SimulationJob {
  /** The id of a generator, such as "linear", "nonlinear", "discrete" or "longitudinal". */
  generator: string;
  /** A causal graph, or the size of a random one. */
  graph: Graph | RandomGraph;
  /** Hidden common causes to add to the graph. Default 0. */
  hidden?: number;
  /** What is left out takes its default. */
  parameters?: Record<string, unknown>;
  /** Default 0. */
  seed?: number;
}

export interface Simulated extends Generated {
  /** The graph behind the data, with the hidden variables as its `latents`. */
  truth: Graph;
  /** With the defaults written out. */
  parameters: Record<string, unknown>;
}

const STREAMS = { graph: 0, hidden: 1, missing: 2 };

/** The DAG that a job draws its data from. */
export function trueGraphOf({ graph, hidden = 0, seed = 0 }: SimulationJob): Graph {
  if (!Number.isSafeInteger(seed))
    throw new WhenceError("invalid-parameter", `The seed is ${seed}. Give a whole number.`);
  const dag = Array.isArray(graph.nodes)
    ? causalDagOf(graph as Graph)
    : randomDag(graph as RandomGraph, new Random(seed, STREAMS.graph));
  return addHiddenCauses(dag, hidden, new Random(seed, STREAMS.hidden));
}

function blankCells({ values, codes }: Variable, rows: number, rate: number, random: Random): void {
  for (let row = 0; row < rows; row++) {
    if (random.uniform() >= rate) continue;
    if (values) values[row] = NaN;
    if (codes) codes[row] = MISSING;
  }
}

/** Data from a known graph. The same job always gives the same data. */
export async function simulate(job: SimulationJob, options: RunOptions = {}): Promise<Simulated> {
  options.signal?.throwIfAborted();
  const generator = generatorOf(job.generator);
  const parameters = checkParameters(generator, job.parameters);
  const truth = trueGraphOf(job);
  const { seed = 0 } = job;
  const rows = generator.rowsOf?.(parameters) ?? Number(parameters[generator.sizeParameter]);
  checkLimit("cells", rows * truth.nodes.length, "The simulation");
  const generated = await generator.run({ dag: truth, parameters, seed }, options);

  const variables = generated.data.variables.filter(({ name }) => !truth.latents?.includes(name));
  const rate = Number(parameters.missingRate ?? 0);
  const random = new Random(seed, STREAMS.missing);
  if (rate > 0)
    for (const variable of variables.filter(isModelled)) blankCells(variable, generated.data.rows, rate, random);
  return { ...generated, data: { ...generated.data, variables }, truth, parameters };
}
