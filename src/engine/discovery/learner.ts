import type { z } from "zod";
import type { Dataset } from "../data/dataset.ts";
import type { FactorModel } from "../factors/factor-model.ts";
import type { Graph } from "../graph/graph.ts";
import type { Constraints, Knowledge } from "../knowledge/knowledge.ts";
import type { Random } from "../numeric/random.ts";
import type { Backend, RunOptions } from "../run.ts";
import type { AveragingRule } from "./bootstrap/averaging.ts";
import type { LearnerDetails } from "./details.ts";
import type { PanelColumns, PanelShape } from "./panel-columns.ts";
import type { Observer } from "./watch/events.ts";

/** What can be told of the modelled variables without a search. */
export interface DataShape {
  rows: number;
  continuous: number;
  /** Ordinal variables included. */
  discrete: number;
  ordinal: number;
  /** Filtered cells count as missing, as no learner can use them. */
  hasMissing: boolean;
  hasWeights: boolean;
  isCovariance: boolean;
  /** Set when a factor model has been written for the variables. */
  hasFactorModel?: boolean;
  /** It came from a GDF or EDF file. */
  isExpression?: boolean;
  /** Set when the table has a subject or a time column. */
  panel?: PanelShape;
}

/** What a parameter's `.meta()` holds. The form is drawn from it. */
export interface ParameterMeta {
  title: string;
  description: string;
  /** Folded under "Advanced". */
  advanced?: boolean;
  /** Shown with the bootstrap's settings. */
  bootstrap?: boolean;
  /** On screen the value is read from a file of this kind. */
  file?: "ranges" | "subject-lists";
  /** The parameters whose defaults follow this one. The form clears them when it changes. */
  resets?: string[];
  /** Labels for the values of an enum. */
  labels?: Record<string, string>;
  /** The parameter matters only while each named parameter has one of the listed values. */
  when?: Record<string, readonly unknown[]>;
}

export interface LearnerInput<Parameters> {
  /** The learning rows of the modelled variables. */
  data: Dataset;
  /** The subject and the time of each row of `data`. */
  panel?: PanelColumns;
  /** What `Learner.split` made, in order, when the parts were run beforehand. */
  parts?: unknown[];
  parameters: Parameters;
  /** Set for a learner that uses one: it lists exactly the variables of `data`, and its factors are the nodes. */
  factorModel?: FactorModel;
  constraints: Constraints;
  /** In place of `constraints`, for a learner that `resolvesKnowledge`. */
  knowledge?: Knowledge;
  seed: number;
  /** A graph to start from, for the learners that take one. */
  start?: Graph;
  /** Set in a bootstrap, where ties settled by column order would pass for evidence. */
  isReplicate?: boolean;
  /** In a bootstrap, the rows before they were resampled. */
  original?: LearnerRows;
  /** Told of each decision of PC and FGES. */
  observe?: Observer;
}

export type LearnerRows = Pick<LearnerInput<unknown>, "data" | "panel">;

export interface LearnerResult {
  graph: Graph;
  /** Absent when the method has no score, or gaps make totals incomparable. */
  score?: number;
  /** The score's name, and which way is better. */
  scoreMeaning?: string;
  /** The fewest and the most rows behind any one score or test. */
  rowsUsed: { fewest: number; most: number };
  /** What `strength` measures on the edges, in words. */
  strengthMeaning?: string;
  warnings: string[];
  backend: Backend;
  details?: LearnerDetails;
  /** Set on a replicate that goes against the knowledge, and is not to be counted. */
  isDiscarded?: boolean;
}

export interface PartsPlan {
  /** 0 when this run is better done in one piece. */
  count: number;
  /** What the parts are, in the plural. */
  noun: string;
  /** A quick answer to show while the parts run. */
  preview?: LearnerResult;
  /** Another stage follows these parts. It is planned and run with every earlier part in `input.parts`. */
  hasMore?: boolean;
  /** The shares of the whole work that are done before and after this stage. */
  span?: [number, number];
}

/** Lets the studio spread one run over its workers. `run` must give the same result with and without `parts`. */
export interface Split<Parameters> {
  plan(input: LearnerInput<Parameters>, options: RunOptions): Promise<PartsPlan>;
  /** Gives plain data, and reports the fraction of this part alone. */
  runPart(input: LearnerInput<Parameters>, part: number, options: RunOptions): Promise<unknown>;
}

export interface Learner<Schema extends z.ZodObject = z.ZodObject> {
  id: string;
  label: string;
  /** One plain sentence. */
  assumption: string;
  usesWeights: boolean;
  acceptsStart?: boolean;
  usesFactorModel?: boolean;
  /** How a bootstrap directs its edges until the user chooses. Default "commonest". */
  averagingRule?: AveragingRule;
  /** Every parameter has a default, here or in `defaultsFor`, and a `ParameterMeta`. */
  parameters: Schema;
  /** The defaults that depend on the data, such as the score or the test, or on the parameters that were given. */
  defaultsFor(shape: DataShape, given?: Record<string, unknown>): Partial<z.output<Schema>>;
  /** For a published method with a seed of its own. */
  defaultSeed?(given: Record<string, unknown>): number | undefined;
  /** Why the method cannot take such data with these parameters, with the remedy. */
  whyUnfit(shape: DataShape, parameters: z.output<Schema>): string | undefined;
  /** For a learner whose nodes are not the columns, or whose graphs may have cycles. */
  resolvesKnowledge?: boolean;
  /** The rows of one bootstrap replicate, drawn with `random` alone. Without it, rows are drawn with replacement. */
  resample?(input: LearnerInput<z.output<Schema>>, random: Random): LearnerRows | Promise<LearnerRows>;
  split?: Split<z.output<Schema>>;
  run(input: LearnerInput<z.output<Schema>>, options: RunOptions): Promise<LearnerResult>;
}
