export { discover, type DiscoveryResult } from "./discover.ts";
export type { DiscoveryJob } from "./job.ts";
export { diagnose } from "./diagnosis/diagnose.ts";
export type { DataFinding, Validation } from "./diagnosis/validation.ts";
export { equivalenceClassOf } from "./constraint/true-class.ts";
export { compareGroups, sampleTables, type GroupDifference } from "./spline/fit/tables.ts";
export { fitSplines, type SplineFit } from "./spline/fit/network.ts";
