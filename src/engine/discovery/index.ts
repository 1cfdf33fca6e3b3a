export { discover, type DiscoveryResult } from "./discover.ts";
export type { DiscoveryJob } from "./job.ts";
