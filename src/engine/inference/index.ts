export { readScenarios, writeScenarios, type ScenarioFile } from "../formats/scenario-file.ts";
export type { BatchTask } from "./batch/reports.ts";
export { runBatch, type BatchResult } from "./batch/run-batch.ts";
export { InferenceError } from "./errors.ts";
export { estimateInference, type InferenceEstimate } from "./estimate.ts";
export { infer } from "./infer.ts";
export { rankFindings, type FindingRanking } from "./influence.ts";
export { mostProbableExplanation, type MostProbableExplanation } from "./joint.ts";
export type { Conditions, Evidence, Finding, InferenceQuery, InferenceResult } from "./query.ts";
export type { Scenario } from "./scenario.ts";
export type { ReducedState } from "./quantum/density.ts";
export type { GroupState, QuantumDetails } from "./quantum/details.ts";
export {
  buildCircuit,
  expectationValue,
  type Circuit,
  type Observable,
  type StateVector,
} from "./variational/circuit.ts";
export type { TrainedCircuit, VariationalReport } from "./variational/report.ts";
