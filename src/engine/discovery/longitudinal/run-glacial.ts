import { chooseBackend, runOnBackend, type Work } from "../../compute/choice.ts";
import { WhenceError } from "../../errors.ts";
import type { Backend, Progress, RunOptions } from "../../run.ts";
import { countOf, listOf } from "../../wording.ts";
import type { LearnerInput, LearnerResult, PartsPlan } from "../learner.ts";
import { operationsOf } from "./cost.ts";
import { deltaTests } from "./delta-test.ts";
import type { LossCurve } from "./network/training.ts";
import { conclude } from "./result.ts";
import { runGranger } from "./run-granger.ts";
import type { GlacialParameters } from "./settings.ts";
import { Study, watcherOf, type FoldOutcome } from "./study.ts";

type Input = LearnerInput<GlacialParameters>;

const FEW_SUBJECTS = 50;
/** Some seconds of one core. Less would not pay for starting a GPU. */
const LARGE_OPERATIONS = 1e12;
/** The panels of the folds that are stacked on the GPU hold at most so many cells. */
const MOST_STACKED_CELLS = 2 ** 24;

/** A worker is given the same input for each of its parts. */
const studies = new WeakMap<Input, Study>();

export function studyOf(input: Input): Study {
  if (!studies.has(input)) studies.set(input, new Study(input));
  return studies.get(input)!;
}

function workOf(study: Study, options: RunOptions): Work<FoldOutcome[]> {
  const { foldCount, cohort, architecture, schedule } = study;
  const stackSize = Math.min(foldCount, Math.ceil(MOST_STACKED_CELLS / cohort.values.length));
  const numbersFrom = (first: number, count: number): number[] =>
    Array.from({ length: count }, (_, index) => first + index);
  // What the GPU finished before it failed is not done again.
  const outcomes: FoldOutcome[] = [];

  async function runOn(backend: Backend): Promise<FoldOutcome[]> {
    while (outcomes.length < foldCount) {
      const first = outcomes.length;
      const count = backend === "wasm" ? 1 : Math.min(stackSize, foldCount - first);
      const onProgress = (progress: Progress): void =>
        options.onProgress?.({
          ...progress,
          backend,
          fraction: (first + count * (progress.fraction ?? 0)) / foldCount,
        });
      outcomes.push(...(await study.run(numbersFrom(first, count), backend, { ...options, onProgress })));
    }
    return outcomes;
  }

  function trial(backend: Backend): Promise<unknown> {
    // The CPU shares the folds among its cores, so it is timed on one core's share.
    const cores = typeof navigator === "undefined" ? 1 : navigator.hardwareConcurrency || 1;
    const numbers = numbersFrom(0, backend === "wasm" ? Math.ceil(stackSize / cores) : stackSize);
    const folds = numbers.map((number) => study.fold(number));
    const steps = schedule.usesMinibatches ? 20 : 2;
    return study.train(folds, backend, watcherOf("", numbers, steps, { signal: options.signal }), {
      ...schedule,
      steps,
    });
  }

  return {
    kind: `glacial ${architecture.hiddenSize} ${schedule.usesMinibatches}`,
    isLarge: operationsOf(study) > LARGE_OPERATIONS,
    trial,
    wasm: () => runOn("wasm"),
    webgpu: () => runOn("webgpu"),
  };
}

function linearPreview(input: Input): LearnerResult | undefined {
  const { timeStep, alpha } = input.parameters;
  try {
    return runGranger({ ...input, parameters: { order: 2, clustered: true, timeStep, alpha } });
  } catch (error) {
    // Data too thin for the regression may still do for the network.
    if (error instanceof WhenceError) return undefined;
    throw error;
  }
}

/** On the CPU each fold is a part. The GPU takes them all at once. */
export async function planFolds(input: Input, options: RunOptions): Promise<PartsPlan> {
  const study = studyOf(input);
  const backend = await chooseBackend(workOf(study, options), options);
  return { count: backend === "wasm" ? study.foldCount : 0, noun: "folds", preview: linearPreview(input) };
}

export async function runFold(input: Input, number: number, options: RunOptions): Promise<FoldOutcome> {
  return (await studyOf(input).run([number], "wasm", options))[0];
}

function neverImproved({ untrained, checks }: LossCurve): boolean {
  return !checks.some(({ validation }) => validation < untrained);
}

function warningsOf({ cohort }: Study, outcomes: readonly FoldOutcome[]): string[] {
  const subjects = cohort.subjects.length;
  const stuck = outcomes.filter(({ curve }) => neverImproved(curve)).length;
  const unscored = cohort.variables.filter(
    (_, effect) =>
      !cohort.isFixed[effect] && outcomes.filter(({ main }) => Number.isNaN(main[effect])).length > outcomes.length / 2,
  );
  const fallback = outcomes[0].networkShares ? "Any edges rest mostly on the regression." : "Any edges are doubtful.";
  return [
    subjects < FEW_SUBJECTS &&
      `Only ${countOf(subjects, "subject")} ${subjects === 1 ? "has" : "have"} repeated visits. With fewer than ${FEW_SUBJECTS}, GLACIAL misses most edges, so a missing edge means little.`,
    stuck > outcomes.length / 2 &&
      `Validation loss never improved in ${stuck} of ${outcomes.length} folds: the network found little to learn, or the learning rate is too high. ${fallback}`,
    unscored.length > 0 &&
      `Too few later visits have ${listOf(unscored)}, so no cause of ${unscored.length === 1 ? "it" : "them"} could be found.`,
  ].filter((warning) => warning !== false);
}

export async function runGlacial(input: Input, options: RunOptions): Promise<LearnerResult> {
  const study = studyOf(input);
  const { cohort } = study;
  const size = cohort.variables.length;
  const {
    value: outcomes,
    backend,
    warning,
  } = input.parts
    ? { value: input.parts as FoldOutcome[], backend: "wasm" as const }
    : await runOnBackend(workOf(study, options), options);
  const tests = deltaTests(
    outcomes.map(({ main, aux }) => ({
      aux,
      main: main.map((error, effect) => (cohort.isFixed[effect] ? NaN : error)),
    })),
  );
  const networkShares =
    outcomes[0].networkShares &&
    new Float64Array(size).map(
      (_, effect) => outcomes.reduce((sum, fold) => sum + fold.networkShares![effect], 0) / outcomes.length,
    );
  const curves = outcomes.map(({ curve }) => curve);
  const { order } = outcomes[0];
  return {
    ...conclude(
      cohort,
      { ...tests, test: "t", curves, networkShares, order },
      input.parameters.alpha,
      input.constraints,
    ),
    rowsUsed: { fewest: cohort.rows, most: cohort.rows },
    strengthMeaning: "The share of folds in which hiding the cause worsened the forecast of the effect",
    warnings: [...cohort.warnings, ...warningsOf(study, outcomes), ...(warning ? [warning] : [])],
    backend,
  };
}
