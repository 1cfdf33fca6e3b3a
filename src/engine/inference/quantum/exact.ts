import type { Complex } from "../../numeric/complex.ts";
import type { RunOptions } from "../../run.ts";
import { tooComplex } from "../errors.ts";
import { MOST_BYTES } from "../exact/plan.ts";
import { entriesOf } from "../indexed-network.ts";
import type { Answer } from "../question.ts";
import { cliqueTree, type CliqueTree } from "./clusters.ts";
import { doubled, ketsAndBras, type Doubled, type Factor } from "./doubled.ts";
import { Propagation } from "./propagation.ts";
import { coherentVariables, laterThan, pruned, withMeasured, type System } from "./system.ts";

/** One propagation, or one set of samples. */
export interface Experiment {
  system: System;
  targets: number[];
}

/**
 * The first experiment leaves the network as it is, and gives P(evidence). Measuring a carried node disturbs what
 * follows, so each such target has an experiment of its own.
 */
export function experimentsFor(system: System, targets: readonly number[]): Experiment[] {
  const coherent = coherentVariables(system);
  const distinct = [...new Set(targets)];
  const plain = distinct.filter((target) => !coherent.has(target));
  return [
    { system: pruned(system, plain), targets: plain },
    ...distinct
      .filter((target) => coherent.has(target))
      .map((target) => ({ system: pruned(withMeasured(system, [target]), [target]), targets: [target] })),
  ];
}

/** One vector per target, from those that each experiment gave for its own. */
export function merged(
  experiments: readonly Experiment[],
  vectors: readonly number[][][],
  targets: readonly number[],
): number[][] {
  const byTarget = new Map(
    experiments.flatMap((each, index) => each.targets.map((target, at) => [target, vectors[index][at]] as const)),
  );
  return targets.map((target) => byTarget.get(target)!);
}

export function answerOf(
  experiments: readonly Experiment[],
  answers: readonly Answer[],
  targets: readonly number[],
): Answer {
  return {
    marginals: merged(
      experiments,
      answers.map(({ marginals }) => marginals),
      targets,
    ),
    logEvidence: answers[0].logEvidence,
  };
}

/** Undefined when it would not fit in memory. */
export function fittingTree(network: Doubled, root?: readonly number[]): CliqueTree | undefined {
  const tree = cliqueTree(network, root);
  return tree && tree.bytes <= MOST_BYTES ? tree : undefined;
}

function calibrated(network: Doubled, tree: CliqueTree | undefined, options: RunOptions): Propagation {
  if (!tree) throw tooComplex();
  const propagation = new Propagation(network, tree);
  propagation.sweep(options);
  return propagation;
}

export function solveExactly(system: System, targets: readonly number[], options: RunOptions = {}): Answer {
  const experiments = experimentsFor(system, targets);
  const answers = experiments.map((experiment) => {
    const network = doubled(experiment.system);
    return calibrated(network, fittingTree(network), options).answer(experiment.targets);
  });
  return answerOf(experiments, answers, targets);
}

function beliefOver(
  network: Doubled,
  nodes: readonly number[],
  tree: CliqueTree | undefined,
  options: RunOptions,
): Factor {
  return calibrated(network, tree, options).belief(tree!.scopes.length - 1, nodes);
}

/** The joint distribution of the nodes if all of them are measured; the first varies slowest. */
export function jointOf(system: System, nodes: readonly number[], options: RunOptions = {}): Float64Array {
  const network = doubled(pruned(withMeasured(system, nodes), nodes));
  const { re } = beliefOver(network, nodes, fittingTree(network, nodes), options);
  const joint = new Float64Array(entriesOf(nodes, system.sizes));
  ketsAndBras(network, nodes)[0].forEach((state, entry) => (joint[state] = Math.max(0, re[entry])));
  return joint;
}

/** The state of the nodes as they come about, before anything later acts or is seen. Undefined past `mostWork`. */
export function densityOf(
  system: System,
  nodes: readonly number[],
  mostWork: number,
  options: RunOptions = {},
): Complex[][] | undefined {
  const later = laterThan(system, nodes);
  for (const node of nodes) later.delete(node);
  const earlier: System = {
    ...system,
    mechanisms: system.mechanisms.filter(({ outputs }) => !outputs.some((output) => later.has(output))),
    likelihoods: new Map([...system.likelihoods].filter(([node]) => !later.has(node))),
  };
  const network = doubled(pruned(earlier, nodes), nodes);
  const tree = fittingTree(network, nodes);
  if (!tree || tree.work > mostWork) return undefined;
  const { re, im } = beliefOver(network, nodes, tree, options);
  const length = entriesOf(nodes, system.sizes);
  const density = Array.from({ length }, () => Array.from({ length }, (): Complex => [0, 0]));
  const [kets, bras] = ketsAndBras(network, nodes);
  kets.forEach((ket, entry) => (density[ket][bras[entry]] = [re[entry] + 0, im[entry] + 0]));
  return density;
}
