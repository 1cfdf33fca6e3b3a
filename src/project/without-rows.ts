import { PARTIAL_RESIDUALS, withoutEdgeAttribute } from "../engine/graph/attributes.ts";
import type { Graph } from "../engine/graph/graph.ts";
import type { Item } from "./project.ts";

function withoutResiduals<Holder extends { graph: Graph }>(holder: Holder): Holder {
  return { ...holder, graph: withoutEdgeAttribute(holder.graph, PARTIAL_RESIDUALS) };
}

function withoutSubjects<Holder extends { parameters: Record<string, unknown> }>(holder: Holder): Holder {
  return holder.parameters.subjectLists
    ? { ...holder, parameters: { ...holder.parameters, subjectLists: [] } }
    : holder;
}

/** The item without anything it holds about single rows of data. Nothing, when that is all it holds. */
export function withoutRows(item: Item): Item | undefined {
  switch (item.kind) {
    case "dataset":
      return {
        ...item,
        source: { ...item.source, blob: new Blob() },
        isSourceLeftOut: true,
        truth: item.truth && withoutResiduals(item.truth),
      };
    case "answer":
      return item.finding.topic === "counterfactual" && item.question.row !== undefined
        ? undefined
        : withoutResiduals(item);
    case "graph":
      return withoutResiduals(item);
    case "comparison":
      return { ...item, graphs: item.graphs.map(withoutResiduals), truth: item.truth && withoutResiduals(item.truth) };
    case "pipeline":
      // A network file may hold partial residuals too.
      return { ...item, steps: item.steps.map((step) => ({ ...step, files: undefined })) };
    case "run":
      return {
        ...item,
        job: withoutSubjects({
          ...item.job,
          start: item.job.start && withoutEdgeAttribute(item.job.start, PARTIAL_RESIDUALS),
        }),
        result: item.result && withoutSubjects(item.result),
        // A refusal names the subject or the row at fault.
        error: item.error && "The reason was left out with the data.",
      };
    default:
      return item;
  }
}
