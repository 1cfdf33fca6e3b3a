import type { Network } from "../../network/network.ts";
import { MOST_QUBITS } from "../../network/quantum/parts.ts";
import type { Cost, InferenceEstimate } from "../cost.ts";
import { MOST_BYTES } from "../exact/plan.ts";
import { entriesOf } from "../indexed-network.ts";
import type { InferenceQuery } from "../query.ts";
import { checkFields, resolveQuestion } from "../question.ts";
import { settingsOf, targetsOf, type InferenceSettings } from "../settings.ts";
import { planCircuits, variationalCost } from "../variational/plan.ts";
import { doubled } from "./doubled.ts";
import { experimentsFor, fittingTree, type Experiment } from "./exact.ts";
import { liveQubits } from "./sampling.ts";
import { coherentVariables, indexQuantum, systemOf, withMeasured } from "./system.ts";

/** The clique entries that `auto` accepts: some seconds' worth. */
const MOST_AUTO_WORK = 5e7;
const NANOSECONDS = { cliqueEntry: 100, factorEntry: 30, message: 4000, draw: 15 };

function total(costs: readonly Cost[]): Cost {
  return {
    operations: costs.reduce((sum, cost) => sum + cost.operations, 0),
    bytes: costs.reduce((most, cost) => Math.max(most, cost.bytes), 0),
    seconds: costs.reduce((sum, cost) => sum + cost.seconds, 0),
    fits: costs.every((cost) => cost.fits),
  };
}

/** Undefined when an experiment does not fit in memory. */
export function exactCost(experiments: readonly Experiment[]): Cost | undefined {
  const trees = experiments.map(({ system }) => fittingTree(doubled(system)));
  if (!trees.every((tree) => tree !== undefined)) return undefined;
  return total(
    trees.map(({ work, bytes, messages }) => ({
      operations: work,
      bytes,
      seconds: (work * NANOSECONDS.cliqueEntry + messages.length * NANOSECONDS.message) * 1e-9,
      fits: true,
    })),
  );
}

export function isQuick(cost: Cost | undefined): boolean {
  return cost !== undefined && cost.operations <= MOST_AUTO_WORK;
}

export function loopyCost(experiments: readonly Experiment[], { maxIterations }: InferenceSettings): Cost {
  return total(
    experiments.map(({ system }) => {
      const { scopes, sizes } = doubled(system);
      const operations = maxIterations * scopes.reduce((sum, scope) => sum + scope.length * entriesOf(scope, sizes), 0);
      const bytes = 48 * scopes.reduce((sum, scope) => sum + entriesOf(scope, sizes), 0);
      const seconds =
        (operations * NANOSECONDS.factorEntry + 4 * maxIterations * scopes.flat().length * NANOSECONDS.message) * 1e-9;
      return { operations, bytes, seconds, fits: bytes <= MOST_BYTES };
    }),
  );
}

function samplingCost({ system }: Experiment, samples: number): Cost {
  const qubits = liveQubits(system);
  const operations = samples * system.mechanisms.length * 2 ** qubits;
  // Samples with the same outcomes so far share a state vector, so the count of operations is an upper bound.
  const shared = Math.min(samples, 2 ** system.mechanisms.length) * 2 ** (qubits / 2);
  const seconds = (samples + shared) * system.mechanisms.length * NANOSECONDS.draw * 1e-9;
  return { operations, bytes: 16 * 2 ** qubits, seconds, fits: qubits <= MOST_QUBITS };
}

export function estimateQuantum(network: Network, query: InferenceQuery): InferenceEstimate {
  const model = indexQuantum(network);
  checkFields(query);
  const settings = settingsOf(query);
  const { question, constraints } = resolveQuestion(model, query, targetsOf(model, query));
  const system = withMeasured(
    systemOf(model, question, query.prepare),
    constraints.map(({ node }) => node),
  );
  const experiments = experimentsFor(system, question.targets);
  const exact = exactCost(experiments);
  const circuits = planCircuits(model, question, settings, coherentVariables(system));
  return {
    auto: isQuick(exact) ? "exact" : "sampling",
    exact: exact && { ...exact, route: "junction-tree" },
    "belief-propagation": settings.cliques && isQuick(exact) ? exact! : loopyCost(experiments, settings),
    sampling: total(experiments.map((experiment) => samplingCost(experiment, settings.samples))),
    variational: variationalCost(circuits, settings, exact !== undefined),
  };
}
