import type { AnswerRecord } from "./records/answer.ts";
import type { ComparisonRecord } from "./records/comparison.ts";
import type { DatasetRecord } from "./records/dataset.ts";
import type { FactorModelRecord } from "./records/factor-model.ts";
import type { GraphRecord } from "./records/graph.ts";
import type { KnowledgeRecord } from "./records/knowledge.ts";
import type { LabRecord } from "./records/lab.ts";
import type { ModelRecord } from "./records/model.ts";
import type { PipelineRecord } from "./records/pipeline.ts";
import type { RunRecord } from "./records/run.ts";
import type { SavedViewRecord } from "./records/saved-view.ts";

export type Item =
  | DatasetRecord
  | FactorModelRecord
  | KnowledgeRecord
  | RunRecord
  | GraphRecord
  | ComparisonRecord
  | LabRecord
  | PipelineRecord
  | ModelRecord
  | SavedViewRecord
  | AnswerRecord;
export type ItemKind = Item["kind"];
export type ItemOf<Kind extends ItemKind> = Extract<Item, { kind: Kind }>;

/** What is on screen. It is saved with the project, and is no part of undo. */
export interface View {
  openId?: string;
  /** The data set that Data shows and Learn uses. */
  datasetId?: string;
  /** The ids of the centre tab and of the side panel. Where one is not on offer, the first is shown. */
  tab?: string;
  panel?: string;
}

export interface Project {
  id: string;
  name: string;
  /** By id. */
  items: Record<string, Item>;
  view: View;
}
