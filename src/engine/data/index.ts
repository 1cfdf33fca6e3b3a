export type { Dataset, Variable, VariableType } from "./dataset.ts";
export { withStates } from "./prepare/with-states.ts";
