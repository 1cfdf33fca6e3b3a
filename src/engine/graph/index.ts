export { accuracyOf, type Accuracy, type Agreement } from "./accuracy.ts";
export type { Edge, Graph, GraphKind, Mark } from "./graph.ts";
