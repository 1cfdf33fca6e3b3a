import { discover } from "../discovery/discover.ts";
import { messageOf, WhenceError } from "../errors.ts";
import { Random } from "../numeric/random.ts";
import type { RunOptions } from "../run.ts";
import { observedNodes } from "../simulate/dags.ts";
import { generatorOf } from "../simulate/registry.ts";
import { simulate, type Simulated } from "../simulate/simulate.ts";
import { type Measure, type Score, scoreGraph } from "./scores.ts";
import { type Entrant, type LabSuite, trialOf } from "./suite.ts";

export type Attempt =
  | { scores: Record<Measure, Score>; edges: number; seconds: number; error?: undefined }
  | { error: string };

export interface TrialOutcome {
  /** The trial's index in its suite. */
  trial: number;
  /** In the order of the suite's learners. */
  attempts: Attempt[];
}

/** Below the streams that generators take. */
const SHUFFLE_STREAM = 9;

/** Runs every learner on one trial's data. A learner's failure is an outcome, and does not stop the others. */
export async function runTrial(
  suite: LabSuite,
  trial: number,
  { signal, backend }: RunOptions = {},
): Promise<TrialOutcome> {
  const { simulation } = trialOf(suite, trial);
  const { seed = 0 } = simulation;
  const { isTemporal = false } = generatorOf(suite.generator);

  async function attempt({ data, truth, job }: Simulated, entrant: Entrant): Promise<Attempt> {
    const start = performance.now();
    // A data set of its own, so that no learner is timed on what another left in a cache.
    const { graph } = await discover({ ...data }, { ...job, ...entrant, seed }, { signal, backend });
    const seconds = (performance.now() - start) / 1000;
    if (!observedNodes(truth).some((name) => graph.nodes.includes(name)))
      throw new WhenceError(
        "method-unfit",
        "Its graph is over other variables than the true one. Choose another learner.",
      );
    const scores = scoreGraph(graph, truth, isTemporal, new Random(seed, SHUFFLE_STREAM));
    return { scores, edges: graph.edges.length, seconds };
  }

  const simulated = await simulate(simulation, { signal });
  const attempts: Attempt[] = [];
  for (const entrant of suite.learners) {
    attempts.push(await attempt(simulated, entrant).catch((error: unknown) => ({ error: messageOf(error) })));
    signal?.throwIfAborted();
  }
  return { trial, attempts };
}
