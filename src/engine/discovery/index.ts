export type { DataShape } from "./learner.ts";
