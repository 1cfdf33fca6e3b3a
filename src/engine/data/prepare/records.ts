import type { Discretization, DiscretizationMethod } from "./recipe.ts";

/** How a continuous variable is cut into intervals. All but `asked` is absent until that is done. */
export interface DiscretizationRecord {
  asked: Discretization;
  /** "none" when there was nothing to cut. */
  obtained?: DiscretizationMethod | "manual" | "none";
  /** Why the result differs from what was asked. */
  note?: string;
  /** The share of the variance that the intervals keep. */
  r2?: number;
}

/** One thing that preparing a table did to it. Rows count from 0 among the file's data rows. */
export type PreparationChange =
  | { kind: "excluded"; cause: "filter" | "missing"; condition: string; rows: Int32Array }
  | { kind: "replaced"; variable: string; value: string; rows: Int32Array }
  | { kind: "imputed"; variable: string; seed: number; rows: Int32Array }
  | { kind: "aggregated"; variable: string; state: string; values: string[]; cells: number }
  | { kind: "normalized"; variable: string; factor: number }
  | { kind: "warning"; variable: string; message: string };
