import type { z } from "zod";
import type { Dataset } from "../data/dataset.ts";
import type { Tally } from "../discovery/bootstrap/tally.ts";
import type { DiscoveryJob } from "../discovery/job.ts";
import { WhenceError } from "../errors.ts";
import type { Edge, Graph, Point } from "../graph/graph.ts";
import type { InputFile, RunOptions } from "../run.ts";

/** A second graph for a tool, from the project. */
export interface OtherGraph {
  name: string;
  graph: Graph;
  /** The replicates behind it, when it was bootstrapped. */
  tally?: Tally;
}

export interface ToolInput<Parameters> {
  graph: Graph;
  parameters: Parameters;
  data?: Dataset;
  /** The spline search that the pipeline's first graph came from. Fits take over its settings and knowledge. */
  job?: Pick<DiscoveryJob, "method" | "parameters" | "knowledge" | "seed">;
  other?: OtherGraph;
  files?: InputFile[];
  /** The layout libraries are the studio's, not the engine's. */
  layOut?: (graph: Graph, layout: "layered" | "force") => Promise<Point[]>;
}

export type Verdict = "right" | "reversed" | "extra" | "missed" | "on a path";

/** What a step has to say. Plain data. */
export interface ToolReport {
  /** One line, shown with the step. */
  summary?: string;
  warnings?: string[];
  facts?: [label: string, value: string | number][];
  table?: { title: string; columns: string[]; rows: (string | number)[][] };
  curve?: { recall: number; precision: number }[];
  /** Edges to colour in the preview, the graph's own or not. */
  marked?: { verdict: Verdict; edges: Edge[] }[];
  files?: { label: string; suffix: string; text: string }[];
}

export interface ToolOutput extends ToolReport {
  /** Absent when the graph passes on unchanged. */
  graph?: Graph;
  data?: Dataset;
}

/** One kind of step in a pipeline. Its form derives from this entry. */
export interface Tool<Schema extends z.ZodObject = z.ZodObject> {
  label: string;
  /** One plain sentence on what it does. */
  description: string;
  group: "Change the graph" | "Start afresh" | "Examine" | "With data" | "Files";
  /** Every parameter has a default and a `ParameterMeta`. */
  parameters: Schema;
  /** What it needs beside the graph: one more graph, or many networks. */
  takes?: { what: "graph" | "networks" | "files"; label: string };
  usesData?: (parameters: z.output<Schema>) => boolean;
  /** Runs as a job, with progress and cancel. */
  isSlow?: boolean;
  run(input: ToolInput<z.output<Schema>>, options: RunOptions): Promise<ToolOutput>;
}

/** A step whose settings are not yet complete, which is no failure. */
export function incomplete(whatToDo: string): WhenceError {
  return new WhenceError("incomplete-step", whatToDo);
}

export function checkNodes({ nodes }: Graph, names: readonly string[]): void {
  const stray = names.find((name) => !nodes.includes(name));
  if (stray !== undefined)
    throw new WhenceError(
      "unknown-node",
      `The graph has no variable ${stray} at this step. Choose another, or move the step up.`,
    );
}
