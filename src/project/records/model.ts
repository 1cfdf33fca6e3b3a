import type { Evidence } from "../../engine/inference/query.ts";
import type { Scenario } from "../../engine/inference/scenario.ts";
import type { InferenceSettings } from "../../engine/inference/settings.ts";
import type { TemporalLink } from "../../engine/inference/temporal/links.ts";
import type { Knowledge } from "../../engine/knowledge/knowledge.ts";
import type { Network } from "../../engine/network/network.ts";
import type { FitSettings } from "../../engine/network/settings.ts";
import type { CurvePoint } from "../../engine/run.ts";
import type { BaseRecord, Place } from "./base.ts";

/** How the tables were estimated from the model's data set. */
export interface FitRecord {
  settings: FitSettings;
  /** How the treatment of missing values converged. Empty when there were none. */
  curve: CurvePoint[];
  /** The knowledge of the run that gave the arcs, which structural EM obeys. */
  knowledge?: Knowledge;
  /** Set once the user has changed arcs, states or tables, which then no longer follow from the data. */
  isEdited?: boolean;
  /** The data set that the tables came from, once the model has been given another. */
  datasetId?: string;
  /** The learning/test split was changed after the fit, so the tables may have seen the test rows. */
  predatesSplit?: boolean;
}

export type MonitorView = "bars" | "names" | "board";

/** How the monitors are shown. */
export interface MonitorSettings {
  view?: MonitorView;
  /** Monitors need more room than names, so they have places of their own. */
  places?: Place[];
  /** The node for which findings are ranked. */
  target?: string;
  /** How many measurements have been drawn, which picks the random stream of the next. */
  draws?: number;
}

/** A Bayesian network that was fitted, drawn or read from a file. */
export interface ModelRecord extends BaseRecord {
  kind: "model";
  /** An edit replaces it as a whole. */
  network: Network;
  places?: Place[];
  fit?: FitRecord;
  /** The node that the test of the fit predicts. */
  testTarget?: string;
  evidence?: Evidence;
  /** The state that do() holds each of these nodes in. */
  interventions?: Record<string, string>;
  inference?: Partial<InferenceSettings>;
  /** The nodes that the Variational tab trains circuits for. */
  fittedNodes?: string[];
  scenarios?: Scenario[];
  /** For a simulation over time. Without them, the names of the nodes tell. */
  temporalLinks?: TemporalLink[];
  lastStep?: number;
  monitors?: MonitorSettings;
}
