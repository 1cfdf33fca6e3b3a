import type { Knowledge } from "../../engine/knowledge/knowledge.ts";
import type { BaseRecord, Place } from "./base.ts";

export interface KnowledgeRecord extends BaseRecord {
  kind: "knowledge";
  knowledge: Knowledge;
  places?: Place[];
}
