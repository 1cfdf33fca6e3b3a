import { listOf } from "../wording.ts";
import { normalise } from "./distribution.ts";
import { InferenceError } from "./errors.ts";
import type { IndexedNetwork } from "./indexed-network.ts";
import type { Answer, Constraint, Question } from "./question.ts";

const MOST_SWEEPS = 1000;

/**
 * The distribution closest to `current`, in cross-entropy, that has the given mean: current(x) · exp(θ·value(x)).
 * Undefined when the mean lies outside the values that are still possible.
 */
function tiltToMean(current: readonly number[], values: readonly number[], mean: number): number[] | undefined {
  // A state without a value is neither above nor below the mean, so the tilt leaves it alone.
  const gaps = values.map((value, state) => (Number.isNaN(value) || current[state] === 0 ? 0 : value - mean));
  const [least, most] = [Math.min(...gaps), Math.max(...gaps)];
  if (least === 0 || most === 0) {
    const atMean = current.map((probability, state) => (values[state] === mean ? probability : 0));
    return atMean.some((probability) => probability > 0) ? normalise(atMean) : undefined;
  }
  const standardised = gaps.map((gap) => gap / (most - least));
  const tilt = (theta: number): number[] => {
    const logs = current.map((probability, state) => Math.log(probability) + theta * standardised[state]);
    const top = Math.max(...logs);
    return normalise(logs.map((log) => Math.exp(log - top)));
  };
  let [low, high, theta] = [-Infinity, Infinity, 0];
  for (let step = 0; step < 200; step++) {
    const tilted = tilt(theta);
    const excess = tilted.reduce((sum, probability, state) => sum + probability * standardised[state], 0);
    if (Math.abs(excess) < 1e-15) break;
    if (excess > 0) high = theta;
    else low = theta;
    const variance = tilted.reduce(
      (sum, probability, state) => sum + probability * (standardised[state] - excess) ** 2,
      0,
    );
    const reach = 1 + 2 * Math.abs(theta);
    const newton = theta - Math.max(-reach, Math.min(reach, excess / variance));
    theta = newton > low && newton < high ? newton : (low + high) / 2;
  }
  return tilt(theta);
}

/**
 * Iterative proportional fitting: adds to `question` the likelihoods under which every constraint holds at once.
 * The result is the minimum cross-entropy solution, in whatever order the constraints come.
 */
export function fitConstraints(
  model: IndexedNetwork,
  question: Question,
  constraints: readonly Constraint[],
  solve: (question: Question) => Answer,
  tolerance: number = 1e-9,
): void {
  const nameOf = (node: number): string => model.network.nodes[node].name;
  function conflict(): InferenceError {
    const own = constraints.map(({ node }) => node);
    const others = [...question.likelihoods.keys(), ...question.forced.keys()].filter((node) => !own.includes(node));
    const given = others.length > 0 ? `, given ${listOf(others.map(nameOf))}` : "";
    return new InferenceError(
      "conflicting-findings",
      `The network cannot reach what is fixed for ${listOf(own.map(nameOf))}${given}. Remove or loosen one of these findings.`,
    );
  }
  for (let sweep = 0; sweep < MOST_SWEEPS && constraints.length > 0; sweep++) {
    let largestGap = 0;
    for (const constraint of constraints) {
      const { node } = constraint;
      const [current] = solve({ ...question, targets: [node] }).marginals;
      const wanted =
        "mean" in constraint ? tiltToMean(current, constraint.values, constraint.mean) : constraint.probabilities;
      if (!wanted || wanted.some((probability, state) => probability > 0 && current[state] === 0)) throw conflict();
      const before = question.likelihoods.get(node) ?? current.map(() => 1);
      const logs = wanted.map((probability, state) => {
        largestGap = Math.max(largestGap, Math.abs(probability - current[state]));
        return probability === 0 ? -Infinity : Math.log(before[state] * probability) - Math.log(current[state]);
      });
      const top = Math.max(...logs);
      question.likelihoods.set(
        node,
        logs.map((log) => Math.exp(log - top)),
      );
    }
    if (largestGap < tolerance) return;
  }
  if (constraints.length > 0) throw conflict();
}
