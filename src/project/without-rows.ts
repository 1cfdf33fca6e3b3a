import { PARTIAL_RESIDUALS, withoutEdgeAttribute } from "../engine/graph/attributes.ts";
import type { Item } from "./project.ts";

/** The item without anything it holds about single rows of data. Nothing, when that is all it holds. */
export function withoutRows(item: Item): Item | undefined {
  switch (item.kind) {
    case "dataset":
      return { ...item, source: { ...item.source, blob: new Blob() }, isSourceLeftOut: true };
    case "answer":
      return item.finding.topic === "counterfactual" && item.question.row !== undefined ? undefined : item;
    case "graph":
      return { ...item, graph: withoutEdgeAttribute(item.graph, PARTIAL_RESIDUALS) };
    default:
      return item;
  }
}
