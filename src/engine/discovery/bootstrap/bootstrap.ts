import type { Dataset } from "../../data/dataset.ts";
import { WhenceError } from "../../errors.ts";
import type { Graph } from "../../graph/graph.ts";
import { IndexedGraph } from "../../graph/indexed-graph.ts";
import { cpdagOf } from "../../graph/orientation.ts";
import type { Constraints } from "../../knowledge/knowledge.ts";
import { Random } from "../../numeric/random.ts";
import type { RunOptions } from "../../run.ts";
import type { Learner, LearnerInput, LearnerResult } from "../learner.ts";
import { averagedTally, estimateThreshold, type AveragingRule } from "./averaging.ts";
import { recycle, resample } from "./resample.ts";
import { checkSomeCounted, emptyTally, mergeTallies, replicatesRun, supportOf, tallyOf, type Tally } from "./tally.ts";

export const MOST_REPLICATES = 100_000;
const MOST_WARNINGS = 5;

type Input = LearnerInput<Record<string, unknown>>;

/** One replicate, or several combined. */
export interface Replicates extends Pick<LearnerResult, "rowsUsed" | "warnings" | "backend"> {
  tally: Tally;
}

export interface BootstrapResult extends LearnerResult {
  bootstrap: { tally: Tally; threshold: number };
}

/** Refuses a bootstrap that cannot be run, before any work is spent on it. */
export function checkBootstrap(data: Dataset, replicates: number): void {
  if (!Number.isInteger(replicates) || replicates < 1 || replicates > MOST_REPLICATES) {
    const range = `from 1 to ${MOST_REPLICATES.toLocaleString("en-US")}`;
    throw new WhenceError("invalid-parameter", `bootstrap.replicates is ${replicates}. Give a whole number ${range}.`);
  }
  if (data.covariance) {
    throw new WhenceError(
      "bootstrap-needs-rows",
      `${data.name} is a covariance matrix, so it has no rows to resample. Use the original table, or turn the bootstrap off.`,
    );
  }
}

/** A DAG's arbitrary directions would pass for evidence, so it is counted as its equivalence class. */
function countable(graph: Graph, constraints: Constraints): Graph {
  if (graph.kind !== "dag" || graph.isOriented) return graph;
  return cpdagOf(IndexedGraph.from(graph), (from, to) => constraints.isForbidden(to, from)).toGraph(
    graph.nodes,
    "cpdag",
  );
}

/** The resample and the seed of one replicate. They depend only on the job's seed and on `replicate`, counted from 0. */
export async function replicateInput<Given extends Input>(
  learner: Pick<Learner, "resample">,
  input: Given,
  replicate: number,
): Promise<Given> {
  const { data, panel } = input;
  const random = new Random(input.seed, replicate + 1);
  const rows = learner.resample ? await learner.resample(input, random) : { data: resample(data, random) };
  return { ...input, ...rows, original: { data, panel }, seed: random.uint32(), isReplicate: true };
}

/** Runs the learner on one resample. */
export async function runReplicate(
  learner: Learner,
  input: Input,
  replicate: number,
  options: RunOptions = {},
): Promise<Replicates> {
  options.signal?.throwIfAborted();
  checkBootstrap(input.data, replicate + 1);
  const resampled = await replicateInput(learner, input, replicate);
  const { graph, rowsUsed, warnings, backend, isDiscarded } = await learner.run(resampled, {
    ...options,
    onProgress: undefined,
  });
  recycle(resampled.data);
  if (isDiscarded)
    return { tally: { ...emptyTally(graph.nodes), discarded: [replicate] }, rowsUsed, warnings: [], backend };
  return { tally: tallyOf(countable(graph, input.constraints), replicate), rowsUsed, warnings, backend };
}

/** The order of the parts does not matter. */
export function combineReplicates(first: Replicates, second: Replicates): Replicates {
  return {
    tally: mergeTallies(first.tally, second.tally),
    rowsUsed: {
      fewest: Math.min(first.rowsUsed.fewest, second.rowsUsed.fewest),
      most: Math.max(first.rowsUsed.most, second.rowsUsed.most),
    },
    warnings: [...new Set([...first.warnings, ...second.warnings])].sort().slice(0, MOST_WARNINGS),
    backend: first.backend === second.backend ? first.backend : "webgpu",
  };
}

/** The averaged graph at the estimated threshold. */
export function bootstrapResult(
  { tally, rowsUsed, warnings, backend }: Replicates,
  rule?: AveragingRule,
): BootstrapResult {
  checkSomeCounted(tally);
  const discards = tally.discarded
    ? [`${tally.replicates.length} of the ${replicatesRun(tally)} replicates remain. The others had a forbidden edge.`]
    : [];
  const support = supportOf(tally);
  const threshold = estimateThreshold(tally.nodes, support);
  return {
    graph: averagedTally(tally, support, threshold, rule),
    rowsUsed,
    strengthMeaning: "The share of bootstrap replicates that have the edge",
    warnings: [...discards, ...warnings.map((warning) => `In at least one replicate: ${warning}`)],
    backend,
    bootstrap: { tally, threshold },
  };
}

/** Runs replicates 0 to `replicates` − 1, one after another. */
export async function runBootstrap(
  learner: Learner,
  input: Input,
  replicates: number,
  options: RunOptions = {},
): Promise<BootstrapResult> {
  checkBootstrap(input.data, replicates);
  let done: Replicates | undefined;
  for (let replicate = 0; replicate < replicates; replicate++) {
    options.onProgress?.({ stage: `Replicate ${replicate + 1} of ${replicates}`, fraction: replicate / replicates });
    const next = await runReplicate(learner, input, replicate, options);
    done = done ? combineReplicates(done, next) : next;
  }
  return bootstrapResult(done!, learner.averagingRule);
}
