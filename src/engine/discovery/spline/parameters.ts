import { z } from "zod";
import { described } from "../scores/parameters.ts";

export const TIME_LABELS = {
  static: "Ignore time",
  dynamic: "Dynamic: each time acts on the next",
  hybrid: "Dynamic, plus edges within a time",
  expanded: "Expanded: a network per step",
  "expanded-hybrid": "Expanded, plus edges within a time",
  paired: "Paired: first half acts on second half",
} as const;

export type TimeMode = keyof typeof TIME_LABELS;

function limit(byDefault: number, title: string, description: string): z.ZodDefault<z.ZodInt> {
  const schema = z.int().min(-1).default(byDefault);
  return described(schema, { title, description: `${description} −1 sets no limit.`, advanced: true });
}

const shared = {
  time: described(z.enum(Object.keys(TIME_LABELS) as [TimeMode, ...TimeMode[]]).default("static"), {
    title: "Time",
    description:
      "A dynamic model has the same relations at every step. An expanded one lets them change, and needs many subjects.",
    labels: TIME_LABELS,
  }),
  maxParents: limit(10, "Maximum parents", "The most direct causes that one variable may have."),
  maxContinuousParents: limit(-1, "Maximum continuous parents", "Of those, the most that are numbers."),
  maxDiscreteParents: limit(2, "Maximum discrete parents", "Of those, the most that are categories."),
  candidates: limit(
    10,
    "Parent candidates",
    "Only this many variables, those that explain it best alone, are tried as a variable's causes.",
  ),
  continuousCandidates: limit(-1, "Continuous candidates", "Of those, the most that are numbers."),
  discreteCandidates: limit(-1, "Discrete candidates", "Of those, the most that are categories."),
  fixRanges: described(z.boolean().default(false), {
    title: "Fix the ranges from the data",
    description: "Every curve spans its cause's values in the whole table, in each resample and at each time.",
    advanced: true,
  }),
  ranges: described(z.array(z.object({ name: z.string(), min: z.number(), max: z.number() })).default([]), {
    title: "Ranges from a file",
    description: "A line per variable: its name, minimum and maximum. A curve is flat outside its range.",
    file: "ranges",
    advanced: true,
  }),
  memoryLimit: described(z.number().min(1).default(1000), {
    title: "Memory limit (MB)",
    description:
      "For the search's tables and caches, in each worker. A lower limit is slower, and gives the same graph.",
    advanced: true,
  }),
  replicateId: described(z.int().min(0).default(0), {
    title: "Replicate ID",
    description:
      "Learns from the resample that a bootstrap with this seed draws as that replicate. 0 uses the data itself.",
    advanced: true,
  }),
  bootstrapMode: described(z.enum(["pseudo", "pid", "list"]).default("pseudo"), {
    title: "Resample",
    description:
      "Draw whole subjects when each was followed over time, and rows when every measurement came from another individual.",
    labels: {
      pseudo: "Rows, at each time apart (pseudo)",
      pid: "Whole subjects (pid)",
      list: "Listed groups of subjects (list)",
    },
    bootstrap: true,
  }),
  subjectLists: described(z.array(z.array(z.string()).min(1)).default([]), {
    title: "Groups of subjects",
    description: "A line per group, naming the subjects that are drawn together.",
    file: "subject-lists",
    when: { bootstrapMode: ["list"] },
    bootstrap: true,
  }),
  blocks: described(z.int().min(0).default(0), {
    title: "Blocks",
    description: "How many rows, series, subjects or groups each resample draws. 0 draws as many as there are.",
    bootstrap: true,
  }),
};

const { time, ...rest } = shared;

export const climbingParameters = z.object({
  time,
  trials: described(z.int().min(1).max(100_000).default(10), {
    title: "Trials",
    description: "How many searches to make, each in another random order. The best graph is kept.",
    when: { time: ["static", "hybrid", "expanded-hybrid"] },
  }),
  ...rest,
});

export const nnsrParameters = z.object({
  time,
  rounds: described(z.int().min(1).max(1_000_000).default(1000), {
    title: "Rounds",
    description: "How many small networks to learn. Allow at least one for every two variables.",
  }),
  threshold: described(z.number().positive().max(1).default(0.2), {
    title: "Least frequency",
    description: "An edge is kept if found in this share of the small networks that hold both its ends.",
  }),
  subsetSize: described(z.int().min(2).default(50), {
    title: "Variables per round",
    description: "The size of each small network.",
    advanced: true,
  }),
  screen: described(z.boolean().default(true), {
    title: "Screen all pairs first",
    description: "Steers the sampling to related variables. Without it, most pairs of a wide table never meet.",
    advanced: true,
  }),
  prune: described(z.boolean().default(true), {
    title: "Drop edges that others explain",
    description: "Fits each variable to all its frequent parents at once, and drops those that add nothing.",
    advanced: true,
  }),
  ...rest,
});

export type SplineParameters = z.output<z.ZodObject<typeof shared>>;
export type ClimbingParameters = z.output<typeof climbingParameters>;
export type NnsrParameters = z.output<typeof nnsrParameters>;
