import type { Network } from "../network/network.ts";
import { isQuantum } from "../network/quantum/parts.ts";
import type { Cost, InferenceEstimate } from "./cost.ts";
import { ExactSolver, MOST_WORK } from "./exact/solver.ts";
import { indexNetwork } from "./indexed-network.ts";
import { estimateQuantum } from "./quantum/estimate.ts";
import type { InferenceQuery } from "./query.ts";
import { checkFields, resolveQuestion, withPlaceholders } from "./question.ts";
import { settingsOf, targetsOf } from "./settings.ts";
import { planCircuits, variationalCost } from "./variational/plan.ts";

export type { Cost, InferenceEstimate };

const NANOSECONDS = { product: 1.5, tableEntry: 4, message: 500, draw: 20 };

/** What each algorithm would cost for this query, found without running any of them. */
export function estimateInference(network: Network, query: InferenceQuery = {}): InferenceEstimate {
  if (isQuantum(network) || query?.prepare !== undefined) return estimateQuantum(network, query);
  const model = indexNetwork(network);
  checkFields(query);
  const settings = settingsOf(query);
  const { samples, maxIterations } = settings;
  const { question, constraints } = resolveQuestion(model, query, targetsOf(model, query));
  const route = ExactSolver.of(model).route(withPlaceholders(question, constraints));
  const entries = model.tables.reduce((sum, table) => sum + table.length, 0);
  const messages = model.parents.reduce((sum, parents) => sum + parents.length + 1, 0);
  const draws = samples * model.sizes.length;
  const isConditioned = route && "parts" in route && route.parts.some((part) => part.cutset.length > 0);
  return {
    auto: route && route.work <= MOST_WORK.auto ? "exact" : "sampling",
    exact: route && {
      route: isConditioned ? "conditioned" : "parts" in route ? "pruned" : "junction-tree",
      operations: 3 * route.work + entries,
      bytes: route.bytes,
      seconds: (3 * route.work + entries) * NANOSECONDS.product * 1e-9,
      fits: true,
    },
    "belief-propagation": {
      operations: 4 * maxIterations * entries,
      bytes: 100 * messages,
      seconds: 2 * maxIterations * (entries * NANOSECONDS.tableEntry + messages * NANOSECONDS.message) * 1e-9,
      fits: true,
    },
    sampling: { operations: draws, bytes: 12 * entries, seconds: draws * NANOSECONDS.draw * 1e-9, fits: true },
    variational: variationalCost(
      planCircuits(model, question, settings),
      settings,
      route !== undefined || settings.loss === "reverse",
    ),
  };
}
