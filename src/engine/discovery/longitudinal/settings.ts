import { z } from "zod";
import { described } from "../scores/parameters.ts";

export const FOLDS = 5;
export const TRAINING_CURVE = "Training loss";
export const VALIDATION_CURVE = "Validation loss";

const alpha = described(z.number().gt(0).lt(1).default(0.05), {
  title: "Significance level",
  description: "Each pair is tested at this level divided by the square of the number of variables.",
  advanced: true,
});

const timeStep = described(z.number().min(0).default(0), {
  title: "Time step",
  description:
    "Visits are binned in steps of this length, in the time column's units (days for dates). 0 finds it from the visits.",
});

export const glacialParameters = z.object({
  profile: described(z.enum(["fast", "original"]).default("fast"), {
    title: "Profile",
    description:
      "Fast sets a linear forecast beside a small network. Original is the published method, and takes far longer.",
    resets: ["steps", "learningRate", "hiddenSize"],
    labels: { fast: "Fast", original: "Original, as published" },
  }),
  timeStep,
  steps: described(z.int().min(1).max(100_000).default(1000), {
    title: "Training steps",
    description: "The most Adam updates of each network. In the original profile, a step is an epoch.",
    advanced: true,
  }),
  learningRate: described(z.number().gt(0).max(1).default(0.02), {
    title: "Learning rate",
    description: "Adam's step size. In the fast profile it falls to 0 over the steps.",
    advanced: true,
  }),
  hiddenSize: described(z.int().min(1).max(1024).default(32), {
    title: "Hidden size",
    description: "The number of units in the network's memory.",
    advanced: true,
  }),
  repetitions: described(z.int().min(1).max(100).default(4), {
    title: "Repetitions",
    description:
      "How often the subjects are dealt into five folds. Fewer than 4 lose true edges; more let in weak ones.",
    advanced: true,
  }),
  earlyStopping: described(z.boolean().default(true), {
    title: "Stop early",
    description: "Ends a fold's training once its validation loss no longer falls.",
    advanced: true,
  }),
  linearPath: described(z.boolean().default(true), {
    title: "Linear path",
    description: "Without it, the network forecasts alone.",
    advanced: true,
    when: { profile: ["fast"] },
  }),
  order: described(z.int().min(0).max(12).default(0), {
    title: "Visits remembered",
    description: "How many earlier steps the linear path reads. 0 chooses up to 4 from the data.",
    advanced: true,
    when: { profile: ["fast"], linearPath: [true] },
  }),
  alpha,
});

export const grangerParameters = z.object({
  order: described(z.int().min(1).max(12).default(2), {
    title: "Visits remembered",
    description: "How many earlier steps each variable is regressed on.",
  }),
  timeStep,
  clustered: described(z.boolean().default(true), {
    title: "Cluster by subject",
    description:
      "Allows for subjects that differ in noise, and for errors that are alike within one. Otherwise a plain F test.",
    advanced: true,
  }),
  alpha,
});

export type GlacialParameters = z.output<typeof glacialParameters>;
export type GrangerParameters = z.output<typeof grangerParameters>;

export const ORIGINAL_SEED = 999;
export const ORIGINAL_DEFAULTS: Partial<GlacialParameters> = { steps: 2000, learningRate: 3e-4, hiddenSize: 256 };
