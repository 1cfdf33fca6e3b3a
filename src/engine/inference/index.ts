export { InferenceError } from "./errors.ts";
export { infer } from "./infer.ts";
export { mostProbableExplanation, type MostProbableExplanation } from "./joint.ts";
export type { Conditions, Evidence, Finding, InferenceQuery, InferenceResult } from "./query.ts";
