import type { Network } from "../network/network.ts";
import type { RunOptions } from "../run.ts";
import { InferenceError } from "./errors.ts";
import { ExactSolver } from "./exact/solver.ts";
import { fitConstraints } from "./fixed-findings.ts";
import { entriesOf, indexNetwork, nodeIndex, type IndexedNetwork } from "./indexed-network.ts";
import type { Conditions } from "./query.ts";
import { checkFields, resolveQuestion, type Question } from "./question.ts";

const MOST_JOINT_ENTRIES = 1e7;

/** The conditions as likelihoods, with fixed probabilities and means fitted exactly. */
export function exactQuestion(model: IndexedNetwork, conditions: Conditions, options: RunOptions = {}): Question {
  const { question, constraints } = resolveQuestion(model, conditions, []);
  fitConstraints(model, question, constraints, (step) => ExactSolver.of(model).solve(step, options));
  return question;
}

/** The exact joint distribution of a few nodes; the first varies slowest. */
export function jointDistribution(
  network: Network,
  nodes: readonly string[],
  conditions: Conditions = {},
  options: RunOptions = {},
): Float64Array {
  const model = indexNetwork(network);
  const targets = nodes.map((name) => nodeIndex(model, name));
  return jointUnder(model, exactQuestion(model, conditions, options), targets, options);
}

/** `jointDistribution` on node indices. */
export function jointUnder(
  model: IndexedNetwork,
  conditions: Question,
  targets: readonly number[],
  options: RunOptions,
): Float64Array {
  if (entriesOf(targets, model.sizes) > MOST_JOINT_ENTRIES) {
    throw new InferenceError("limit-exceeded", "These nodes have over 10 million joint states. Ask for fewer nodes.");
  }
  const solver = ExactSolver.of(model);
  const joint = new Float64Array(entriesOf(targets, model.sizes));

  // The chain rule: each node's marginal, given every possible state of the nodes before it.
  function expand(question: Question, depth: number, entry: number, probability: number): void {
    options.signal?.throwIfAborted();
    if (depth === targets.length) return void (joint[entry] = probability);
    const node = targets[depth];
    const [marginal] = solver.solve({ ...question, targets: [node] }, options).marginals;
    marginal.forEach((share, state) => {
      if (share === 0) return;
      const observed = marginal.map((_, other) => (other === state ? 1 : 0));
      const likelihoods = new Map(question.likelihoods).set(node, observed);
      expand({ ...question, likelihoods }, depth + 1, entry * marginal.length + state, probability * share);
    });
  }
  expand(conditions, 0, 0, 1);
  return joint;
}

export interface MostProbableExplanation {
  /** A state for every node. */
  assignment: Record<string, string>;
  /** P(assignment | evidence). */
  probability: number;
  /** ln P(assignment, evidence). */
  logJoint: number;
}

/** The likeliest joint state of all nodes. It need not give each node its own likeliest state. */
export async function mostProbableExplanation(
  network: Network,
  conditions: Conditions = {},
  options: RunOptions = {},
): Promise<MostProbableExplanation> {
  options.signal?.throwIfAborted();
  const model = indexNetwork(network);
  checkFields(conditions);
  const solver = ExactSolver.of(model);
  const question = exactQuestion(model, conditions, options);
  const { logEvidence } = solver.solve(question, options);
  const { states, logJoint } = solver.explain(question, options);
  return {
    assignment: Object.fromEntries(network.nodes.map((node, index) => [node.name, node.states[states[index]]])),
    probability: Math.min(1, Math.exp(logJoint - logEvidence)),
    logJoint,
  };
}
