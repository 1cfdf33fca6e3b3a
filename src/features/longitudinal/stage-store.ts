import { create } from "zustand";
import type { Stage } from "../../engine/discovery/longitudinal/stages.ts";

export interface StageChoice {
  stage: Stage;
  showsLabels: boolean;
  /** Shows the linear test's first answer in place of GLACIAL's. */
  showsLinear: boolean;
}

const FIRST_CHOICE: StageChoice = { stage: 3, showsLabels: true, showsLinear: false };

/** By the id of the run. */
const useChoices = create<Record<string, StageChoice | undefined>>(() => ({}));

export function useStageChoice(runId: string): StageChoice {
  return useChoices((choices) => choices[runId]) ?? FIRST_CHOICE;
}

export function chooseStage(runId: string, change: Partial<StageChoice>): void {
  useChoices.setState((choices) => ({ [runId]: { ...(choices[runId] ?? FIRST_CHOICE), ...change } }));
}
