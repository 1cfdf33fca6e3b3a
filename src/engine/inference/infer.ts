import type { Network } from "../network/network.ts";
import type { RunOptions } from "../run.ts";
import { answerApproximately } from "./approximate/answer.ts";
import { ExactSolver, MOST_WORK } from "./exact/solver.ts";
import { fitConstraints } from "./fixed-findings.ts";
import { indexNetwork } from "./indexed-network.ts";
import { byName } from "./named.ts";
import type { InferenceQuery, InferenceResult } from "./query.ts";
import { checkFields, resolveQuestion, withPlaceholders, type Answer, type Question } from "./question.ts";
import { settingsOf, targetsOf } from "./settings.ts";

/** Posterior marginals under evidence and interventions. The compiled form of `network` is kept between calls. */
export async function infer(
  network: Network,
  query: InferenceQuery = {},
  options: RunOptions = {},
): Promise<InferenceResult> {
  options.signal?.throwIfAborted();
  const model = indexNetwork(network);
  checkFields(query);
  const settings = settingsOf(query);
  const { question, constraints } = resolveQuestion(model, query, targetsOf(model, query));
  const { algorithm } = settings;
  const solver = algorithm === "auto" || algorithm === "exact" ? ExactSolver.of(model) : undefined;
  const mostWork = algorithm === "auto" ? MOST_WORK.auto : MOST_WORK.exact;

  let answer: Answer;
  let details: Pick<InferenceResult, "algorithm" | "warnings" | "sampling" | "convergence">;
  if (solver?.route(withPlaceholders(question, constraints), mostWork)) {
    const solve = (step: Question): Answer => solver.solve(step, options, solver.route(step, mostWork));
    fitConstraints(model, question, constraints, solve);
    answer = solve(question);
    details = { algorithm: "exact", warnings: [] };
  } else {
    ({ answer, details } = await answerApproximately(model, question, constraints, settings, options));
  }

  // With nothing observed the sum is 1 by construction, and its rounding would only puzzle.
  const logEvidence = question.likelihoods.size === 0 ? 0 : answer.logEvidence;
  const result: InferenceResult = {
    marginals: byName(model, question.targets, answer.marginals),
    evidenceProbability: Math.exp(logEvidence),
    logEvidenceProbability: logEvidence,
    isExact: details.algorithm === "exact",
    ...details,
  };
  if (constraints.length > 0) {
    const nodes = constraints.map(({ node }) => node);
    const fitted = nodes.map((node) => question.likelihoods.get(node)!);
    result.fittedLikelihoods = byName(model, nodes, fitted);
  }
  return result;
}
