import type { Network } from "../network/network.ts";
import { ExactSolver, MOST_WORK } from "./exact/solver.ts";
import { indexNetwork } from "./indexed-network.ts";
import type { InferenceAlgorithm, InferenceQuery } from "./query.ts";
import { checkFields, resolveQuestion, withPlaceholders } from "./question.ts";
import { settingsOf, targetsOf } from "./settings.ts";

export interface Cost {
  /** Multiplications or draws. For belief propagation, if it uses all its iterations. */
  operations: number;
  bytes: number;
  /** A rough guide, for one core of a present-day laptop. */
  seconds: number;
}

export interface InferenceEstimate {
  /** What `auto` would start with. */
  auto: InferenceAlgorithm;
  /** Absent when no exact route fits. */
  exact?: Cost & { route: "junction-tree" | "pruned" | "conditioned" };
  "belief-propagation": Cost;
  sampling: Cost;
}

const NANOSECONDS = { product: 1.5, tableEntry: 4, message: 500, draw: 20 };

/** What each algorithm would cost for this query, found without running any of them. */
export function estimateInference(network: Network, query: InferenceQuery = {}): InferenceEstimate {
  const model = indexNetwork(network);
  checkFields(query);
  const { samples, maxIterations } = settingsOf(query);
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
    },
    "belief-propagation": {
      operations: 4 * maxIterations * entries,
      bytes: 100 * messages,
      seconds: 2 * maxIterations * (entries * NANOSECONDS.tableEntry + messages * NANOSECONDS.message) * 1e-9,
    },
    sampling: { operations: draws, bytes: 12 * entries, seconds: draws * NANOSECONDS.draw * 1e-9 },
  };
}
