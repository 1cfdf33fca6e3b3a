export { accuracyOf, type Accuracy, type Agreement } from "./accuracy.ts";
export type { Edge, Graph, GraphKind, Mark } from "./graph.ts";
export { compareGraphs, type ComparedPair } from "./comparison.ts";
export type { PairSupport } from "./support.ts";
export type { GraphFile, WrittenGraph } from "../formats/graph-file.ts";
export { readGraph, writeGraph, type GraphFormat } from "../formats/graph-formats.ts";
