import type { Network } from "../../engine/network/network.ts";
import type { BaseRecord } from "./base.ts";

export interface ModelRecord extends BaseRecord {
  kind: "model";
  network: Network;
}
