import { runOnBackend, type Outcome } from "../../compute/choice.ts";
import type { RunOptions } from "../../run.ts";
import { countOf } from "../../wording.ts";
import { InferenceError } from "../errors.ts";
import { ExactSolver } from "../exact/solver.ts";
import { fitConstraints } from "../fixed-findings.ts";
import type { IndexedNetwork } from "../indexed-network.ts";
import { byName } from "../named.ts";
import type { Answer, Approximation, Constraint, Question } from "../question.ts";
import type { InferenceSettings } from "../settings.ts";
import { propagateBeliefs } from "./belief-propagation.ts";
import { prepareSampler, readTally, sampleOnCpu, type Sampler, type Tally } from "./sampling.ts";

/** Below this, the standard errors are themselves too uncertain to go by. */
const FEWEST_EFFECTIVE_SAMPLES = 100;
/** An exact side question is worth asking up to this much work. */
const SIDE_WORK = 1e7;
const TRIAL_DRAWS = 2e6;

function solveIfCheap(model: IndexedNetwork, question: Question): Answer | undefined {
  const solver = ExactSolver.of(model);
  const route = solver.route(question, SIDE_WORK);
  return route && solver.solve(question, {}, route);
}

function propagate(
  model: IndexedNetwork,
  question: Question,
  settings: InferenceSettings,
  options: RunOptions,
): Approximation {
  const answer = propagateBeliefs(model, question, settings, options);
  const { isConverged, changes } = answer;
  const warnings = ["This answer is approximate: where the network has loops, belief propagation has no error bound."];
  if (!isConverged) {
    const iterations = countOf(changes.length, "iteration");
    warnings.push(`The beliefs had not settled after ${iterations}. Allow more iterations, or use sampling.`);
  }
  return { answer, details: { algorithm: "belief-propagation", warnings, convergence: { isConverged, changes } } };
}

function drawSamples(sampler: Sampler, samples: number, seed: number, options: RunOptions): Promise<Outcome<Tally>> {
  const nodes = sampler.nodes.length;
  const onGpu = async (count: number, runOptions?: RunOptions): Promise<Tally> =>
    (await import("./sampling-gpu.ts")).sampleOnGpu(sampler, count, seed, runOptions);
  const trialSamples = Math.ceil(TRIAL_DRAWS / nodes);
  return runOnBackend(
    {
      kind: "likelihood-weighting",
      isLarge: samples * nodes > 20 * TRIAL_DRAWS,
      trial: (backend) => (backend === "webgpu" ? onGpu(trialSamples) : sampleOnCpu(sampler, trialSamples, seed)),
      wasm: () => sampleOnCpu(sampler, samples, seed, options),
      webgpu: () => onGpu(samples, options),
    },
    nodes === 0 ? { backend: "wasm" } : options,
  );
}

/** Undefined when no sample agrees with the evidence. */
async function sample(
  model: IndexedNetwork,
  question: Question,
  { samples, seed }: InferenceSettings,
  options: RunOptions,
): Promise<Approximation | undefined> {
  const sampler = prepareSampler(model, question);
  const { value: tally, backend, warning } = await drawSamples(sampler, samples, seed, options);
  if (tally.weight === 0) return undefined;
  const answer = readTally(sampler, tally, question, samples);
  const { effectiveSamples } = answer;
  const warnings = [`This answer is approximate: it comes from ${countOf(samples, "weighted sample")}.`];
  if (warning) warnings.push(warning);
  if (effectiveSamples < FEWEST_EFFECTIVE_SAMPLES) {
    const worth = countOf(Math.round(effectiveSamples), "independent one");
    warnings.push(`The samples are worth only ${worth}, so even the standard errors are unsure. Draw more samples.`);
  }
  const standardErrors = byName(model, question.targets, answer.standardErrors);
  return {
    answer,
    details: { algorithm: "sampling", warnings, sampling: { samples, effectiveSamples, standardErrors, backend } },
  };
}

/** The algorithm that was asked for or, in place of an exact one, sampling, and belief propagation if that starves. */
export async function answerApproximately(
  model: IndexedNetwork,
  question: Question,
  constraints: readonly Constraint[],
  settings: InferenceSettings,
  options: RunOptions,
): Promise<Approximation> {
  const { algorithm } = settings;
  // Neither method can be relied on to notice impossible evidence.
  if (question.likelihoods.size > 0) solveIfCheap(model, { ...question, targets: [] });
  // Noisy samples would never settle, so fixed findings are fitted by a deterministic method.
  const solveStep = (step: Question): Answer =>
    (algorithm === "belief-propagation" ? undefined : solveIfCheap(model, step)) ??
    propagateBeliefs(model, step, settings, { signal: options.signal });
  fitConstraints(model, question, constraints, solveStep, Math.max(1e-9, 10 * settings.tolerance));

  if (algorithm === "belief-propagation") return propagate(model, question, settings, options);
  const sampled = await sample(model, question, settings, options);
  if (algorithm === "sampling") {
    if (sampled) return sampled;
    throw new InferenceError(
      "no-accepted-sample",
      `None of ${countOf(settings.samples, "sample")} agrees with the evidence, which is very unlikely or impossible. Draw more samples, or use another algorithm.`,
    );
  }
  const isUsable = sampled && sampled.details.sampling!.effectiveSamples >= FEWEST_EFFECTIVE_SAMPLES;
  const fallback = isUsable ? sampled : propagate(model, question, settings, options);
  fallback.details.warnings.unshift("An exact answer would need over 1 GB of memory, or too long a time.");
  return fallback;
}
