export { type LabResult, runLab } from "./run-lab.ts";
export type { LabSuite } from "./suite.ts";
