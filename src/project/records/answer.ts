import type { EffectMethod } from "../../engine/causal/estimation/plan.ts";
import type { Graph } from "../../engine/graph/graph.ts";
import type { Finding } from "../../workers/tasks/causal.ts";
import type { BaseRecord, Place } from "./base.ts";

export type Rung = "seeing" | "doing" | "imagining";

/** The Ask panel's form. What is absent takes its default. */
export interface Question {
  rung: Rung;
  treatment?: string;
  outcome?: string;
  /** Seeing: the variables held fixed. */
  held?: string[];
  /** Doing: the user's own confounders, further treatments, and the variables that define a subgroup. */
  adjustFor?: string[];
  alsoSet?: string[];
  within?: string[];
  from?: string | number;
  to?: string | number;
  outcomeState?: string;
  method?: EffectMethod;
  instrument?: string;
  seed?: number;
  /** Imagining: a row of the data, counted from 0, or else the facts themselves. */
  row?: number;
  facts?: { node: string; value?: string | number }[];
  imagined?: string | number;
}

/** An answer as it was given. It stays the same when its graph is later edited or deleted. */
export interface AnswerRecord extends BaseRecord {
  kind: "answer";
  /** The run, graph or model that was asked. */
  source: { id: string; name: string };
  question: Question;
  /** The question in the names that its source has now, once nodes or states were renamed there. */
  renamedQuestion?: Question;
  finding: Finding;
  graph: Graph;
  places?: Place[];
}
