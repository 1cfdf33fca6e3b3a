export type { Network, NetworkNode } from "./network.ts";
export { readNetwork } from "../formats/network/read-network.ts";
export { evaluateNetwork, type CalibrationBin, type NetworkFit, type TargetFit } from "./evaluate.ts";
export { fitNetwork } from "./fit.ts";
export { imputeData, type ImputationSettings } from "./impute.ts";
export type { FitSettings } from "./settings.ts";
export { writeNetwork, type WritableNetworkFormat } from "../formats/network/write-network.ts";
export { generateData, type GenerationSettings } from "./generate.ts";
export { fitEquations, type Equation } from "./equations.ts";
