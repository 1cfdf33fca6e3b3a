import { z } from "zod";
import { described } from "../discovery/scores/parameters.ts";
import { type Generator, missingRateParameter, rowsParameter } from "./generator.ts";

const cohortParameters = z.object({
  subjects: described(z.int().min(1).default(300), {
    title: "Subjects",
    description: "Each has a history of its own.",
  }),
  timePoints: described(z.int().min(2).max(81).default(6), {
    title: "Time points",
    description: "The visits of each subject.",
  }),
  links: described(z.enum(["linear", "absolute", "mixed"]).default("linear"), {
    title: "Links",
    description: "How a cause's earlier value enters its effect.",
    labels: { linear: "Linear", absolute: "Nonlinear: V-shaped", mixed: "Nonlinear: mixed shapes" },
  }),
  missingRate: missingRateParameter,
  roots: described(z.enum(["mixed", "sigmoid", "brownian", "autoregressive"]).default("mixed"), {
    title: "Roots",
    description: "The course of the variables that have no cause.",
    labels: {
      mixed: "Brownian and sigmoid, by turns",
      sigmoid: "Sigmoid",
      brownian: "Brownian",
      autoregressive: "Autoregressive",
    },
    advanced: true,
  }),
  noise: described(z.number().min(0).max(1000).default(0.02), {
    title: "Noise",
    description: "The standard deviation added to every variable at every time.",
    advanced: true,
  }),
  lag: described(z.int().min(1).max(50).default(1), {
    title: "Lag",
    description: "The time that a cause takes to act.",
    advanced: true,
  }),
  gap: described(z.int().min(1).max(80).default(1), {
    title: "Gap",
    description: "The time between visits.",
    advanced: true,
  }),
});

const continuousParameters = z.object({
  rows: rowsParameter,
  missingRate: missingRateParameter,
  noiseShape: described(z.enum(["normal", "uniform", "skewed"]).default("normal"), {
    title: "Noise shape",
    description: "The distribution of what the causes leave unexplained.",
    labels: { normal: "Normal", uniform: "Uniform", skewed: "Skewed (exponential)" },
    advanced: true,
  }),
  noise: described(z.number().positive().max(1000).default(1), {
    title: "Noise",
    description: "Scales the noise of the variables that have causes. Less makes the links stronger.",
    advanced: true,
  }),
});

const discreteParameters = z.object({
  rows: rowsParameter,
  states: described(z.int().min(2).max(10).default(3), { title: "States", description: "Of each variable." }),
  missingRate: missingRateParameter,
  strength: described(z.number().positive().max(10).default(1.5), {
    title: "Link strength",
    description: "About how much a cause raises the log odds of the state that it favours.",
    advanced: true,
  }),
});

export type CohortParameters = z.output<typeof cohortParameters>;
export type ContinuousParameters = z.output<typeof continuousParameters>;
export type DiscreteParameters = z.output<typeof discreteParameters>;

export const linear: Generator<typeof continuousParameters> = {
  id: "linear",
  label: "Linear",
  summary: "Independent rows. Each variable is a weighted sum of its causes, plus noise.",
  parameters: continuousParameters,
  sizeParameter: "rows",
  run: async (input) => (await import("./static.ts")).simulateContinuous(input, "linear"),
};

export const nonlinear: Generator<typeof continuousParameters> = {
  id: "nonlinear",
  label: "Nonlinear",
  summary: "Independent rows. Each cause acts through a V, a wave, a bump or a saturating curve.",
  parameters: continuousParameters,
  sizeParameter: "rows",
  run: async (input) => (await import("./static.ts")).simulateContinuous(input, "mixed"),
};

export const discrete: Generator<typeof discreteParameters> = {
  id: "discrete",
  label: "Discrete",
  summary: "Independent rows of categories. Each state of a cause favours another state of its effect.",
  parameters: discreteParameters,
  sizeParameter: "rows",
  run: async (input) => (await import("./static.ts")).simulateDiscrete(input),
};

export const longitudinal: Generator<typeof cohortParameters> = {
  id: "longitudinal",
  label: "Longitudinal",
  summary: "Subjects seen at a few visits. Each variable follows its causes after a lag.",
  isTemporal: true,
  methods: ["glacial", "linear-granger"],
  parameters: cohortParameters,
  sizeParameter: "subjects",
  rowsOf: ({ subjects, timePoints }) => subjects * timePoints,
  run: async (input, options) => (await import("./cohort.ts")).simulateCohort(input, options),
};

const questionnaireParameters = z.object({
  rows: rowsParameter,
  indicators: described(z.int().min(2).max(50).default(4), {
    title: "Items per factor",
    description: "Each node of the graph is a factor, seen only through this many items.",
  }),
  items: described(z.enum(["likert", "binary", "continuous", "mixed"]).default("likert"), {
    title: "Items",
    description: "How the answers are recorded.",
    labels: { likert: "Five-point scales", binary: "Yes or no", continuous: "Continuous", mixed: "Mixed, some skewed" },
  }),
  missingRate: missingRateParameter,
  loading: described(z.number().min(0.2).max(0.89).default(0.75), {
    title: "Loading",
    description: "An item's correlation with its factor, give or take 0.1.",
    advanced: true,
  }),
  reversed: described(z.number().min(0).max(1).default(0.2), {
    title: "Reverse-keyed share",
    description: "The chance that an item after a factor's first runs against it.",
    advanced: true,
  }),
});

export type QuestionnaireParameters = z.output<typeof questionnaireParameters>;

export const questionnaire: Generator<typeof questionnaireParameters> = {
  id: "factor-model",
  label: "Factor model (questionnaire)",
  summary: "Linear effects among latent factors, each measured by several noisy items.",
  parameters: questionnaireParameters,
  methods: ["copula-factor-pc"],
  sizeParameter: "rows",
  run: async (input) => (await import("./questionnaire.ts")).simulateQuestionnaire(input),
};
