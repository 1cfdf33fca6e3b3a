import type { Knowledge } from "./knowledge.ts";

/** Whether the knowledge holds what only the MDL score weighs. */
export function hasLeanings(knowledge: Knowledge | undefined): boolean {
  return Boolean(
    knowledge?.priors?.length ||
    knowledge?.variables?.some(({ coefficient, virtualStates }) => (coefficient ?? virtualStates) !== undefined),
  );
}

export function weighsLeanings(method: string, parameters: Record<string, unknown>): boolean {
  return (method === "hill-climbing" || method === "tabu") && parameters.score === "mdl";
}

export const LEANINGS_NEED_MDL =
  "Structural priors, local coefficients and virtual numbers of states count only in hill climbing or tabu search with the score MDL.";
