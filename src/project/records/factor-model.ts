import type { FactorModel } from "../../engine/factors/factor-model.ts";
import type { BaseRecord } from "./base.ts";

export interface FactorModelRecord extends BaseRecord {
  kind: "factor-model";
  model: FactorModel;
}
