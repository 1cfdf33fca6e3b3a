export type { Dataset, Variable, VariableType } from "./dataset.ts";
export { withStates } from "./prepare/with-states.ts";
export type { Aggregate, Discretization, MissingProcessing, RowFilter } from "./prepare/recipe.ts";
export { writeImportReport } from "./report/html.ts";
export { importReport } from "./report/report.ts";
export type { ImportReport } from "./report/report.ts";
