import type { Graph } from "../graph/graph.ts";
import { apiAlgorithmOf, apiValidation, type ApiJob } from "./api-job.ts";
import type { GraphFile, WrittenGraph } from "./graph-file.ts";
import { writeTetradText } from "./tetrad-text.ts";

export interface ApiResult
  extends Pick<ApiJob, "method" | "parameters" | "validation">, Pick<GraphFile, "support" | "score"> {
  graph: Graph;
  /** Epoch milliseconds. */
  finishedAt: number;
  data?: { name: string; rows: number; variables: number; checksum?: string };
  knowledgeName?: string;
  /** Further facts of the run, such as the seed and the back end. */
  runtime?: Record<string, unknown>;
  log?: readonly string[];
}

const RULE = "=".repeat(80);

/** On one line, so that no name can pass for a heading. */
function oneLine(value: unknown): string {
  return (typeof value === "string" ? value : JSON.stringify(value)).replace(/\s+/g, " ");
}

function block(heading: string, values: object): string[] {
  const entries = Object.entries(values).filter(([, value]) => value !== undefined);
  return entries.length === 0
    ? []
    : [`${heading}:`, ...entries.map(([key, value]) => `${key} = ${oneLine(value)}`), ""];
}

/** A run laid out as a result file of the CCD causal REST API. It ends with the graph, so it reads back as one. */
export function writeApiResult(result: ApiResult): WrittenGraph & { fileName: string } {
  const { data, finishedAt } = result;
  const algorithm = apiAlgorithmOf(result);
  const title = algorithm ?? result.method;
  const graph = writeTetradText(result.graph, result);
  const lines = [
    RULE,
    `${title} (${new Date(finishedAt).toUTCString()})`,
    RULE,
    "",
    ...block("Runtime Parameters", { verbose: Boolean(result.log?.length), ...result.runtime }),
    ...block("Dataset", {
      file: data?.name,
      md5: data?.checksum,
      "cases read in": data?.rows,
      "variables read in": data?.variables,
    }),
    ...block("Filters", { "prior knowledge": result.knowledgeName }),
    ...block("Algorithm Parameters", result.parameters),
    ...block("Data Validations", algorithm ? apiValidation(algorithm, result.validation) : (result.validation ?? {})),
    ...(result.log?.length ? [...result.log.map(oneLine), ""] : []),
    graph.text,
  ];
  return {
    fileName: `${title}_${data?.name ?? "graph"}_${finishedAt}.txt`,
    text: lines.join("\n"),
    warnings: graph.warnings,
  };
}
