import type { Evidence } from "./query.ts";

/** A stored set of findings. Without a name it goes by its place in the list, counted from 0. */
export interface Scenario {
  name?: string;
  /** How many cases it counts for. */
  weight: number;
  /** In a network over time, the step at which it applies, from 0. */
  step?: number;
  evidence: Evidence;
  do?: Record<string, string>;
}

export function scenarioLabel(scenario: Scenario, index: number): string {
  return scenario.name || (scenario.step === undefined ? `Scenario ${index}` : `Step ${scenario.step}`);
}
