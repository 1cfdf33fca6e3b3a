import type { BaseRecord } from "./base.ts";

export interface ComparisonRecord extends BaseRecord {
  kind: "comparison";
}
