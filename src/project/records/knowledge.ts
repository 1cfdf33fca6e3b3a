import type { Knowledge } from "../../engine/knowledge/knowledge.ts";
import type { BaseRecord, Place } from "./base.ts";

export interface KnowledgeRecord extends BaseRecord {
  kind: "knowledge";
  knowledge: Knowledge;
  /** Set when the names are those of this factor model's factors. */
  factorModelId?: string;
  /** The network or graph that it was written for, when that had no data set. */
  ownerId?: string;
  places?: Place[];
}
