export type { Knowledge, KnownArc, Tier } from "./knowledge.ts";
export { readKnowledge, writeKnowledge } from "../formats/knowledge-file.ts";
