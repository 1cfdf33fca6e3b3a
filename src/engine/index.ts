// The public API. Every name exported here keeps working in later releases.
export { WhenceError } from "./errors.ts";
export type { Backend, CurvePoint, InputFile, Progress, RunOptions } from "./run.ts";
export { VERSION } from "./version.ts";
export * from "./causal/index.ts";
export * from "./cluster/index.ts";
export * from "./data/index.ts";
export * from "./discovery/index.ts";
export * from "./factors/index.ts";
export * from "./graph/index.ts";
export * from "./inference/index.ts";
export * from "./knowledge/index.ts";
export * from "./lab/index.ts";
export * from "./network/index.ts";
export * from "./simulate/index.ts";
