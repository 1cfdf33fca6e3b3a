import type { IndexedNetwork } from "./indexed-network.ts";
import type { InferenceResult, Marginals } from "./query.ts";
import type { Approximation, Constraint, Question } from "./question.ts";

/** Plain assignment, which is several times faster than Object.fromEntries, but safe for any name. */
function setOwn<Value>(record: Record<string, Value>, key: string, value: Value): void {
  if (key !== "__proto__") record[key] = value;
  else Object.defineProperty(record, key, { value, enumerable: true, writable: true, configurable: true });
}

/** One vector per node, keyed by the names of the nodes and their states. */
export function byName(model: IndexedNetwork, nodes: readonly number[], vectors: readonly number[][]): Marginals {
  const marginals: Marginals = {};
  for (let position = 0; position < nodes.length; position++) {
    const { name, states } = model.network.nodes[nodes[position]];
    const byState: Record<string, number> = {};
    for (let state = 0; state < states.length; state++) setOwn(byState, states[state], vectors[position][state]);
    setOwn(marginals, name, byState);
  }
  return marginals;
}

export function resultOf(
  model: IndexedNetwork,
  question: Question,
  constraints: readonly Constraint[],
  { answer, details }: Approximation,
): InferenceResult {
  // With nothing observed the sum is 1 by construction, and its rounding would only puzzle.
  const logEvidence = question.likelihoods.size === 0 ? 0 : answer.logEvidence;
  const result: InferenceResult = {
    marginals: byName(model, question.targets, answer.marginals),
    evidenceProbability: Math.exp(logEvidence),
    logEvidenceProbability: logEvidence,
    isExact: details.algorithm === "exact" || details.convergence?.graph === "cliques",
    ...details,
  };
  if (constraints.length > 0) {
    const nodes = constraints.map(({ node }) => node);
    const fitted = nodes.map((node) => question.likelihoods.get(node)!);
    result.fittedLikelihoods = byName(model, nodes, fitted);
  }
  return result;
}
