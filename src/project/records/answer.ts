import type { BaseRecord } from "./base.ts";

export interface AnswerRecord extends BaseRecord {
  kind: "answer";
}
