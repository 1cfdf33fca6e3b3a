import type { BaseRecord } from "./base.ts";
import type { ModelRecord } from "./model.ts";

/** One stop of a presentation. */
export interface SavedViewRecord extends BaseRecord {
  kind: "saved-view";
  itemId: string;
  tab?: string;
  /** What a model's monitors were set to. */
  conditions?: Pick<ModelRecord, "evidence" | "interventions">;
  /** The bootstrap strength that a run was filtered at. */
  threshold?: number;
}
