import { z } from "zod";
import type { Dataset } from "../data/dataset.ts";
import type { DiscoveryJob } from "../discovery/job.ts";
import { described } from "../discovery/scores/parameters.ts";
import type { Graph } from "../graph/graph.ts";
import type { RunOptions } from "../run.ts";

export interface GeneratorInput<Parameters> {
  /** Arrows only, without a cycle. Its `latents` act like any node; their columns are dropped afterwards. */
  dag: Graph;
  parameters: Parameters;
  /** Streams 0 to 9 of the seed are taken by the graph and the missing cells. */
  seed: number;
}

export interface Generated {
  data: Dataset;
  /** What a learner needs beside the data, such as a measurement model. */
  job?: Partial<DiscoveryJob>;
  /** Further files to offer with the table. */
  files?: { label: string; name: string; text: string }[];
}

/** One kind of simulated data. The Simulate screen and the validation lab derive from it. */
export interface Generator<Schema extends z.ZodObject = z.ZodObject> {
  id: string;
  label: string;
  /** One plain sentence on how the data arise. */
  summary: string;
  /** Causes precede effects, so every arrow can be found, not just the equivalence class. */
  isTemporal?: boolean;
  /** Every parameter has a default and a `ParameterMeta`. One named `missingRate` is applied by `simulate`. */
  parameters: Schema;
  /** The learners that the lab starts with, where the usual ones do not suit. */
  methods?: readonly string[];
  /** The parameter that the lab varies as the sample size. */
  sizeParameter: string;
  /** The rows of the table, to check limits before any is made. Default: the size parameter. */
  rowsOf?(parameters: z.output<Schema>): number;
  run(input: GeneratorInput<z.output<Schema>>, options: RunOptions): Promise<Generated>;
}

export const rowsParameter = described(z.int().min(2).default(1000), {
  title: "Rows",
  description: "The number of independent cases.",
});

export const missingRateParameter = described(z.number().min(0).max(0.95).default(0), {
  title: "Missing rate",
  description: "The chance that a cell is left blank, from 0 to 0.95.",
});
