import { counterfactualQuery } from "../../engine/causal/counterfactual/counterfactual.ts";
import type { Counterfactual, CounterfactualQuery } from "../../engine/causal/counterfactual/query.ts";
import { estimateCausalEffect, type CausalEffect, type EffectQuery } from "../../engine/causal/estimation/effect.ts";
import type { ContrastQuery } from "../../engine/causal/estimation/question.ts";
import { effectOverGraphs, type EffectSpread } from "../../engine/causal/estimation/spread.ts";
import { identifyEffect, type Identification } from "../../engine/causal/identification/identify.ts";
import type { Independence } from "../../engine/causal/structure/independencies.ts";
import { pathsBetween, type Path, type PathReport } from "../../engine/causal/structure/paths.ts";
import {
  relationBetween,
  reportIndependencies,
  type IndependenceReport,
  type Relation,
} from "../../engine/causal/structure/seeing.ts";
import type { Dataset } from "../../engine/data/dataset.ts";
import { replicateGraphs, type Tally } from "../../engine/discovery/bootstrap/tally.ts";
import { WhenceError } from "../../engine/errors.ts";
import type { Graph } from "../../engine/graph/graph.ts";
import { fitNetwork } from "../../engine/network/fit.ts";
import type { Network } from "../../engine/network/network.ts";
import type { RunOptions } from "../../engine/run.ts";

/** An answer of the Ask panel. Projects store these. */
export type Finding =
  | ({ topic: "relation" } & Relation)
  | ({ topic: "independencies" } & IndependenceReport)
  | ({ topic: "identification"; treatments: string[]; outcomes: string[]; given: string[] } & Identification &
      Omit<PathReport, "isSeparated">)
  | ({ topic: "effect"; paths: Path[] } & CausalEffect)
  | ({ topic: "spread" } & EffectSpread)
  | ({ topic: "counterfactual" } & Counterfactual);

/** That a question has no answer is itself an answer, not a failed job. */
export type Reply = Finding | { topic: "explanation"; summary: string };

interface Source {
  graph: Graph;
  data?: Dataset;
  network?: Network;
}

async function explained(work: () => Finding | Promise<Finding>): Promise<Reply> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof WhenceError) return { topic: "explanation", summary: error.message };
    throw error;
  }
}

/** An effect can be known where the graph as a whole has no consistent reading, and so no paths to show. */
function pathsIfAny(
  graph: Graph,
  treatment: string,
  outcome: string,
  held: readonly string[],
): Omit<PathReport, "isSeparated"> {
  try {
    const { paths, isComplete } = pathsBetween(graph, treatment, outcome, held);
    return { paths, isComplete };
  } catch (error) {
    if (error instanceof WhenceError) return { paths: [], isComplete: false };
    throw error;
  }
}

export function relate(
  { graph, data, statement }: Source & { statement: Independence },
  options: RunOptions,
): Promise<Reply> {
  return explained(() => ({ topic: "relation", ...relationBetween(graph, statement, data, options) }));
}

export function listIndependencies({ graph, data }: Source, options: RunOptions): Promise<Reply> {
  return explained(() => ({ topic: "independencies", ...reportIndependencies(graph, data, options) }));
}

export function identify(input: {
  graph: Graph;
  /** Given when it has quantum nodes, whose arcs mean more than the graph shows. */
  network?: Network;
  treatments: string[];
  outcome: string;
  given: string[];
  adjustFor?: string[];
}): Promise<Reply> {
  const { graph, network, treatments, outcome, given, adjustFor } = input;
  return explained(() => ({
    topic: "identification",
    treatments,
    outcomes: [outcome],
    given,
    ...identifyEffect(network ?? graph, { treatment: treatments, outcome, given, adjustFor }),
    ...pathsIfAny(graph, treatments[0], outcome, [...(adjustFor ?? []), ...given]),
  }));
}

export function estimate(
  { graph, data, network, query }: Source & { query: EffectQuery },
  options: RunOptions,
): Promise<Reply> {
  return explained(async () => {
    const effect = await estimateCausalEffect(network ?? graph, { ...query, data, checks: true }, options);
    const [{ method, variables }, other] = effect.candidates;
    const isAdjusted = !other && ["regression", "doubly-robust", "network"].includes(method);
    return {
      topic: "effect",
      ...effect,
      paths: pathsIfAny(graph, query.treatment, query.outcome, isAdjusted ? variables : []).paths,
    };
  });
}

export function spread(
  { tally, data, query }: { tally: Tally; data: Dataset; query: ContrastQuery },
  options: RunOptions,
): Promise<Reply> {
  return explained(() => ({ topic: "spread", ...effectOverGraphs(replicateGraphs(tally), query, data, options) }));
}

/** Where states stand between the cause and the outcome there are no residuals, so a network is fitted on the way. */
export function imagine(
  { graph, data, network, query }: Source & { query: CounterfactualQuery },
  options: RunOptions,
): Promise<Reply> {
  return explained(async () => {
    try {
      return { topic: "counterfactual", ...(await counterfactualQuery(network ?? graph, { ...query, data }, options)) };
    } catch (error) {
      if (!(error instanceof WhenceError && error.code === "not-continuous")) throw error;
      const fitted = await fitNetwork(graph, data!, {}, options);
      const answer = await counterfactualQuery(fitted, { ...query, data }, options);
      const assumptions = [
        ...answer.assumptions,
        `The probabilities were estimated from ${data!.name}, and are taken as exact.`,
      ];
      return {
        topic: "counterfactual",
        ...answer,
        assumptions,
        warnings: [...answer.warnings, ...(fitted.warnings ?? [])],
      };
    }
  });
}
