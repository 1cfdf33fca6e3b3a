export type { Knowledge, KnownArc, Tier } from "./knowledge.ts";
