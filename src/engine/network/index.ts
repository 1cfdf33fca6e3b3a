export type { Network, NetworkNode } from "./network.ts";
