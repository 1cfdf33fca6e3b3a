export type { Dataset, Variable, VariableType } from "./dataset.ts";
