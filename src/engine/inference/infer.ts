import type { Network } from "../network/network.ts";
import { isQuantum } from "../network/quantum/parts.ts";
import type { RunOptions } from "../run.ts";
import { answerApproximately } from "./approximate/answer.ts";
import { ExactSolver, MOST_WORK } from "./exact/solver.ts";
import { fitConstraints } from "./fixed-findings.ts";
import { indexNetwork } from "./indexed-network.ts";
import { resultOf } from "./named.ts";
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
  if (isQuantum(network) || query?.prepare !== undefined)
    return (await import("./quantum/infer.ts")).inferQuantum(network, query, options);
  const model = indexNetwork(network);
  checkFields(query);
  const settings = settingsOf(query);
  const { question, constraints } = resolveQuestion(model, query, targetsOf(model, query));
  const { algorithm } = settings;
  const solver = algorithm === "auto" || algorithm === "exact" ? ExactSolver.of(model) : undefined;
  const mostWork = algorithm === "auto" ? MOST_WORK.auto : MOST_WORK.exact;

  if (solver?.route(withPlaceholders(question, constraints), mostWork)) {
    const solve = (step: Question): Answer => solver.solve(step, options, solver.route(step, mostWork));
    fitConstraints(model, question, constraints, solve);
    return resultOf(model, question, constraints, {
      answer: solve(question),
      details: { algorithm: "exact", warnings: [] },
    });
  }
  const approximate =
    algorithm === "variational" ? (await import("./variational/classical.ts")).answerClassically : answerApproximately;
  return resultOf(model, question, constraints, await approximate(model, question, constraints, settings, options));
}
