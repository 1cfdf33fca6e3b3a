import type { Network } from "../../network/network.ts";
import { Random } from "../../numeric/random.ts";
import type { RunOptions } from "../../run.ts";
import { countOf } from "../../wording.ts";
import { InferenceError, tooComplex } from "../errors.ts";
import { fitConstraints } from "../fixed-findings.ts";
import { byName, resultOf } from "../named.ts";
import type { InferenceQuery, InferenceResult } from "../query.ts";
import { checkFields, resolveQuestion, type Answer, type Approximation, type Question } from "../question.ts";
import { settingsOf, targetsOf, type InferenceSettings } from "../settings.ts";
import { answerVariationally } from "../variational/answer.ts";
import { factorGraph } from "./clusters.ts";
import { doubled } from "./doubled.ts";
import { exactCost, isQuick, loopyCost } from "./estimate.ts";
import { answerOf, experimentsFor, fittingTree, jointOf, merged, solveExactly, type Experiment } from "./exact.ts";
import { Propagation } from "./propagation.ts";
import { sampleExperiment } from "./sampling.ts";
import { quantumDetails } from "./states.ts";
import { coherentVariables, indexQuantum, systemOf, withMeasured, type QuantumModel } from "./system.ts";

const FEWEST_EFFECTIVE_SAMPLES = 100;

function propagate(
  experiments: readonly Experiment[],
  targets: readonly number[],
  settings: InferenceSettings,
  options: RunOptions,
): Approximation {
  const usesCliques = settings.cliques && isQuick(exactCost(experiments));
  if (!usesCliques && !loopyCost(experiments, settings).fits) throw tooComplex();
  const changes: number[] = [];
  let isConverged = true;
  const answers = experiments.map((experiment) => {
    const network = doubled(experiment.system);
    const propagation = new Propagation(network, usesCliques ? fittingTree(network)! : factorGraph(network));
    const own = propagation.iterate(settings, options);
    own.forEach((change, sweep) => (changes[sweep] = Math.max(change, changes[sweep] ?? 0)));
    isConverged &&= usesCliques || own.at(-1)! <= settings.tolerance;
    return propagation.answer(experiment.targets);
  });
  const warnings = usesCliques
    ? []
    : ["This answer is approximate: where the network has loops, belief propagation has no error bound."];
  if (!isConverged)
    warnings.push(
      `The beliefs had not settled after ${countOf(changes.length, "iteration")}. Allow more iterations, or use sampling.`,
    );
  const convergence = { isConverged, changes, graph: usesCliques ? "cliques" : "factors" } as const;
  return {
    answer: answerOf(experiments, answers, targets),
    details: { algorithm: "belief-propagation", warnings, convergence },
  };
}

function sample(
  model: QuantumModel,
  experiments: readonly Experiment[],
  targets: readonly number[],
  { samples, seed }: InferenceSettings,
  options: RunOptions,
): Approximation {
  const answers = experiments.map((experiment, index) => {
    options.onProgress?.({ stage: "Sampling", fraction: index / experiments.length });
    const answer = sampleExperiment(experiment, samples, new Random(seed, index), options);
    if (answer) return answer;
    throw new InferenceError(
      "no-accepted-sample",
      `None of ${countOf(samples, "sample")} agrees with the evidence, which is very unlikely or impossible. Draw more samples, or use another algorithm.`,
    );
  });
  const effectiveSamples = Math.min(...answers.map((answer) => answer.effectiveSamples));
  const warnings = [`This answer is approximate: it comes from ${countOf(samples, "simulated run")}.`];
  if (effectiveSamples < FEWEST_EFFECTIVE_SAMPLES)
    warnings.push("Few runs carry weight, so even the standard errors are unsure. Draw more samples.");
  const standardErrors = byName(
    model,
    targets,
    merged(
      experiments,
      answers.map((answer) => answer.standardErrors),
      targets,
    ),
  );
  return {
    answer: answerOf(experiments, answers, targets),
    details: {
      algorithm: "sampling",
      warnings,
      sampling: { samples, effectiveSamples, standardErrors, backend: "wasm" },
    },
  };
}

/** `infer` for a network with quantum nodes. */
export async function inferQuantum(
  network: Network,
  query: InferenceQuery,
  options: RunOptions,
): Promise<InferenceResult> {
  const model = indexQuantum(network);
  checkFields(query);
  const settings = settingsOf(query);
  const { question, constraints } = resolveQuestion(model, query, targetsOf(model, query));
  const { targets } = question;
  const system = withMeasured(
    systemOf(model, question, query.prepare),
    constraints.map(({ node }) => node),
  );
  const solve = ({ likelihoods, targets: asked }: Question): Answer =>
    solveExactly({ ...system, likelihoods }, asked, options);
  // This adds to the likelihoods that `system` holds.
  fitConstraints(model, question, constraints, solve);
  const experiments = experimentsFor(system, targets);

  async function run(): Promise<Approximation> {
    const { algorithm } = settings;
    const cost = exactCost(experiments);
    if (algorithm === "auto" ? isQuick(cost) : algorithm === "exact" && cost)
      return { answer: solve(question), details: { algorithm: "exact", warnings: [] } };
    if (algorithm === "variational") {
      const { logEvidence } = solve({ ...question, targets: [] });
      const source = {
        logEvidence,
        apart: coherentVariables(system),
        joint: (nodes: readonly number[]) => jointOf(system, nodes, options),
      };
      return answerVariationally(model, question, source, settings, options);
    }
    // Neither approximation can be relied on to notice impossible evidence.
    if (isQuick(exactCost(experimentsFor(system, [])))) solve({ ...question, targets: [] });
    if (algorithm === "belief-propagation") return propagate(experiments, targets, settings, options);
    const sampled = sample(model, experiments, targets, settings, options);
    if (algorithm !== "sampling")
      sampled.details.warnings.unshift("An exact answer would need over 1 GB of memory, or too long a time.");
    return sampled;
  }
  return {
    ...resultOf(model, question, constraints, await run()),
    quantum: quantumDetails(model, system, targets, options),
  };
}
