import { z } from "zod";
import type { Dataset } from "../data/dataset.ts";
import { WhenceError } from "../errors.ts";
import type { RunOptions } from "../run.ts";
import { listOf } from "../wording.ts";
import type { DiscoveryJob } from "./job.ts";
import { expectation } from "./parameters.ts";
import { learnerOf } from "./registry.ts";

const line = z.number().optional();
const arcs = z.array(z.object({ from: z.string(), to: z.string(), line })).default([]);
const tier = z.strictObject({
  variables: z.array(z.string()),
  forbidWithin: z.boolean().optional(),
  nextTierOnly: z.boolean().optional(),
  line,
});
/** Strict, since a misspelt field would be knowledge that the search ignores. */
const knowledgeSchema = z.strictObject({
  tiers: z.array(tier).default([]),
  forbidden: arcs,
  required: arcs,
  constraintGraphs: z.array(z.strictObject({ name: z.string(), nodes: z.array(z.string()), arcs })).optional(),
  variables: z
    .array(
      z.strictObject({
        name: z.string(),
        temporalIndex: z.int().optional(),
        coefficient: z.number().positive().optional(),
        virtualStates: z.int().min(2).optional(),
      }),
    )
    .optional(),
  priors: z.array(z.object({ from: z.string(), to: z.string(), prior: z.number().min(-1).max(1) })).optional(),
});

function refuse(message: string): never {
  throw new WhenceError("invalid-parameter", message);
}

function checkedKnowledge(knowledge: unknown): DiscoveryJob["knowledge"] {
  if (knowledge === undefined || knowledge === null) return undefined;
  if (knowledge instanceof Promise) refuse("knowledge is a promise. Await readKnowledge first.");
  const parsed = knowledgeSchema.safeParse(knowledge);
  if (parsed.success) return parsed.data;
  const [issue] = parsed.error.issues;
  const problem =
    issue.code === "unrecognized_keys" ? `has no field ${listOf(issue.keys)}` : `must be ${expectation(issue)}`;
  return refuse(
    `${["knowledge", ...issue.path.map(String)].join(".")} ${problem}. Write { tiers: [{ variables }], forbidden: [{ from, to }], required: [{ from, to }] }.`,
  );
}

/** Catches the slips of a script without types. Gives the job with the lists that its knowledge leaves out. */
export function checkedJob(data: Dataset, job: DiscoveryJob, { backend = "auto" }: RunOptions): DiscoveryJob {
  if (!Array.isArray(data?.variables))
    refuse("The first argument is not a data set. Pass the awaited result of importData.");
  if (typeof job?.method !== "string") refuse('The job names no method. Pass one such as { method: "fges" }.');
  if (!["auto", "wasm", "webgpu"].includes(backend)) refuse(`backend is "${backend}". Use "auto", "wasm" or "webgpu".`);
  const misplaced = Object.keys(learnerOf(job.method).parameters.shape).filter((name) => Object.hasOwn(job, name));
  if (misplaced.length > 0) refuse(`The job has no field ${listOf(misplaced)}. Put it in "parameters".`);
  return { ...job, parameters: job.parameters ?? undefined, knowledge: checkedKnowledge(job.knowledge) };
}
