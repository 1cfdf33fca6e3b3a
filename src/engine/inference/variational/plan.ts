import { reach } from "../../graph/ancestry.ts";
import { MOST_QUBITS, qubitsFor } from "../../network/quantum/parts.ts";
import type { Cost } from "../cost.ts";
import { onlyState } from "../distribution.ts";
import type { Model } from "../indexed-network.ts";
import type { Question } from "../question.ts";
import type { InferenceSettings } from "../settings.ts";
import type { Shape } from "./state-vector.ts";

/** One circuit. Its first node has the least significant qubits. */
export interface CircuitPlan extends Shape {
  nodes: number[];
  /** Those of its nodes whose marginals are read from it. */
  targets: number[];
}

const USUAL_LAYERS = 3;
const MOST_OWN_LAYERS = 12;
const NANOSECONDS_PER_OPERATION = 1.2;

/** The state that evidence or do() leaves the node, or −1. */
export function fixedState({ sizes }: Model, { forced, likelihoods }: Question, node: number): number {
  return forced.get(node) ?? (sizes[node] === 1 ? 0 : likelihoods.has(node) ? onlyState(likelihoods.get(node)!) : -1);
}

/** The nodes, the evidence and the ancestors of both, once do() has cut its arcs. */
export function ancestralSet(
  { parents }: Model,
  { forced, likelihoods }: Question,
  nodes: readonly number[],
): Set<number> {
  return reach([...nodes, ...likelihoods.keys()], (node) => (forced.has(node) ? [] : parents[node]));
}

/**
 * Shares the unobserved targets out among small circuits. `apart` is given for a quantum network, and holds the nodes
 * that cannot be measured together with others. Without it, the reverse loss takes in all unobserved ancestors.
 */
export function planCircuits(
  model: Model,
  question: Question,
  settings: InferenceSettings,
  apart?: ReadonlySet<number>,
): CircuitPlan[] {
  const isFree = (node: number): boolean => fixedState(model, question, node) === -1;
  const qubitsOf = (nodes: readonly number[]): number =>
    nodes.reduce((sum, node) => sum + qubitsFor(model.sizes[node]), 0);
  const free = [...new Set(question.targets)].filter(isFree);
  const batches: number[][] = [];
  for (const node of free) {
    const hasRoom = (batch: number[]): boolean =>
      !apart?.has(batch[0]) && qubitsOf([...batch, node]) <= settings.qubitsPerCircuit;
    const batch = apart?.has(node) ? undefined : batches.find(hasRoom);
    if (batch) batch.push(node);
    else batches.push([node]);
  }
  const plans = new Map<string, CircuitPlan>();
  for (const targets of batches) {
    const needsAncestors = settings.loss === "reverse" && !apart;
    const nodes = needsAncestors
      ? [...ancestralSet(model, question, targets)].filter(isFree).sort((a, b) => a - b)
      : targets;
    const qubits = qubitsOf(nodes);
    // Enough angles for every amplitude, as far as is affordable.
    const layers =
      settings.layers ?? Math.min(MOST_OWN_LAYERS, Math.max(USUAL_LAYERS, Math.ceil(2 ** qubits / qubits)));
    plans.set(nodes.join(), {
      nodes,
      qubits,
      layers,
      targets: [...(plans.get(nodes.join())?.targets ?? []), ...targets],
    });
  }
  return [...plans.values()];
}

/** For one start of each circuit that uses all its iterations. */
export function variationalCost(
  plans: readonly CircuitPlan[],
  { maxIterations }: InferenceSettings,
  hasTarget: boolean,
): Cost {
  const operations =
    maxIterations * plans.reduce((sum, { qubits, layers }) => sum + 9 * qubits * (layers + 1) * 2 ** qubits, 0);
  const most = plans.reduce((widest, { qubits }) => Math.max(widest, qubits), 0);
  return {
    operations,
    // Three state vectors, the target and the circuit's probabilities.
    bytes: (3 * 16 + 2 * 8) * 2 ** most,
    seconds: operations * NANOSECONDS_PER_OPERATION * 1e-9 + plans.length * maxIterations * 1e-5,
    fits: hasTarget && most <= MOST_QUBITS,
  };
}
