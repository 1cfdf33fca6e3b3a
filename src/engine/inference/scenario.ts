import type { Evidence } from "./query.ts";

/** A stored set of findings. Without a name it goes by its place in the list, counted from 0. */
export interface Scenario {
  name?: string;
  /** How many cases it counts for. */
  weight: number;
  evidence: Evidence;
  do?: Record<string, string>;
}

export function scenarioLabel(scenario: Scenario, index: number): string {
  return scenario.name || `Scenario ${index}`;
}
