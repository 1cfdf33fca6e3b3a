import type { RunOptions } from "../../run.ts";
import { normalise, zeros } from "../distribution.ts";
import { impossibleEvidence } from "../errors.ts";
import type { IndexedNetwork } from "../indexed-network.ts";
import { cutArcs, type Answer, type Question } from "../question.ts";

export interface PropagationSettings {
  maxIterations: number;
  tolerance: number;
}

export interface PropagationAnswer extends Answer {
  changes: number[];
  isConverged: boolean;
}

/** A product of messages, as logarithms with the zeros counted apart, so that one message can be taken out again. */
class Belief {
  private readonly logs: number[];
  private readonly zeroCounts: number[];

  constructor(size: number) {
    this.logs = zeros(size);
    this.zeroCounts = zeros(size);
  }

  multiply(message: readonly number[], power: 1 | -1): void {
    for (let state = 0; state < message.length; state++) {
      if (message[state] === 0) this.zeroCounts[state] += power;
      else this.logs[state] += power * Math.log(message[state]);
    }
  }

  distribution(): number[] {
    const logs = this.logs.map((log, state) => (this.zeroCounts[state] > 0 ? -Infinity : log));
    const top = logs.reduce((most, log) => Math.max(most, log));
    if (top === -Infinity) throw impossibleEvidence();
    // Only a true zero may rule a state out, or an extreme belief would pass for a contradiction.
    return normalise(logs.map((log) => (log === -Infinity ? 0 : Math.max(Math.exp(log - top), 1e-30))));
  }
}

/** For each variable of a table, the sum over the others of the table times their incoming messages. */
function outgoing(table: Float64Array, incoming: readonly number[][]): number[][] {
  const sums = incoming.map((message) => zeros(message.length));
  const last = incoming.length - 1;
  let entry = 0;
  function descend(depth: number, above: number): number {
    const message = incoming[depth];
    const sum = sums[depth];
    let total = 0;
    for (let state = 0; state < message.length; state++) {
      const below = depth === last ? table[entry++] : descend(depth + 1, above * message[state]);
      sum[state] += above * below;
      total += message[state] * below;
    }
    return total;
  }
  descend(0, 1);
  return sums;
}

/** Σ weights · ln(numbers), where a weight of 0 cancels any number. */
function expectedLog(weights: readonly number[], numbers: readonly number[]): number {
  return weights.reduce((sum, weight, state) => (weight > 0 ? sum + weight * Math.log(numbers[state]) : sum), 0);
}

/**
 * Loopy belief propagation. An iteration visits the tables from the roots down and back up. Messages are damped from
 * the first sign of oscillation. ln P(evidence) is the Bethe approximation. All is exact on a polytree.
 */
export function propagateBeliefs(
  network: IndexedNetwork,
  question: Question,
  { maxIterations, tolerance }: PropagationSettings,
  options: RunOptions = {},
): PropagationAnswer {
  const { sizes, parents, tables } = cutArcs(network, question.forced);
  const families = parents.map((list, node) => [...list, node]);
  const beliefs = sizes.map((size) => new Belief(size));
  for (const [node, likelihood] of question.likelihoods) beliefs[node].multiply(likelihood, 1);
  const messages = families.map((family) => family.map((node) => zeros(sizes[node]).fill(1 / sizes[node])));
  families.forEach((family, table) => family.forEach((node, at) => beliefs[node].multiply(messages[table][at], 1)));

  function incomingTo(table: number): number[][] {
    return families[table].map((node, at) => {
      beliefs[node].multiply(messages[table][at], -1);
      return beliefs[node].distribution();
    });
  }

  const schedule = [...network.order, ...network.order.toReversed()];
  const changes: number[] = [];
  let damping = 0;
  let isConverged = false;
  while (!isConverged && changes.length < maxIterations) {
    options.signal?.throwIfAborted();
    let change = 0;
    for (const table of schedule) {
      outgoing(tables[table], incomingTo(table)).forEach((sums, at) => {
        if (!sums.some((sum) => sum > 0)) throw impossibleEvidence();
        const message = messages[table][at];
        normalise(sums).forEach((fresh, state) => {
          change = Math.max(change, Math.abs(fresh - message[state]));
          message[state] = fresh === 0 ? 0 : damping * message[state] + (1 - damping) * fresh;
        });
        beliefs[families[table][at]].multiply(message, 1);
      });
    }
    if (changes.length >= 3 && change > 0.9 * changes[changes.length - 1]) damping = 0.5;
    changes.push(change);
    isConverged = change <= tolerance;
    options.onProgress?.({
      stage: "Propagating beliefs",
      fraction: changes.length / maxIterations,
      points: [{ curve: "Largest change", step: changes.length, value: change }],
    });
  }

  const marginals = beliefs.map((belief) => belief.distribution());
  let logEvidence = 0;
  families.forEach((family, table) => {
    const incoming = incomingTo(table);
    outgoing(tables[table], incoming).forEach((sums, at) => {
      const joint = sums.map((sum, state) => sum * incoming[at][state]);
      if (at === 0) logEvidence += Math.log(joint.reduce((total, term) => total + term));
      const marginal = marginals[family[at]];
      logEvidence += expectedLog(marginal, marginal) - expectedLog(normalise(joint), incoming[at]);
      beliefs[family[at]].multiply(messages[table][at], 1);
    });
    logEvidence -= expectedLog(marginals[table], marginals[table]);
  });
  for (const [node, likelihood] of question.likelihoods) logEvidence += expectedLog(marginals[node], likelihood);
  return { marginals: question.targets.map((node) => marginals[node]), logEvidence, changes, isConverged };
}
