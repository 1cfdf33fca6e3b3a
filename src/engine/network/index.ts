export type { Network, NetworkNode } from "./network.ts";
export { readNetwork } from "../formats/network/read-network.ts";
