export type { ConstraintGraph, Knowledge, KnownArc, Tier } from "./knowledge.ts";
export { readKnowledge, writeKnowledge } from "../formats/knowledge-file.ts";
