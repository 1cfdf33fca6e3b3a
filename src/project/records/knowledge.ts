import type { Knowledge } from "../../engine/knowledge/knowledge.ts";
import type { BaseRecord } from "./base.ts";

export interface KnowledgeRecord extends BaseRecord {
  kind: "knowledge";
  knowledge: Knowledge;
}
