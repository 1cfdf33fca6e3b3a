import { scenarioLabel, type Scenario } from "../../engine/inference/scenario.ts";
import type { ModelRecord } from "../../project/records/model.ts";
import { editItem } from "../../project/store.ts";
import { conditionsOf, countConditions, type LiveConditions } from "./conditions.ts";
import { tryConditions } from "./session.ts";

export function editScenarios(model: ModelRecord, label: string, change: (scenarios: Scenario[]) => Scenario[]): void {
  editItem(model, label, (draft) => void (draft.scenarios = change(model.scenarios ?? [])));
}

/** The model's present findings and interventions, under the name and weight of `heading`. */
export function scenarioOf(
  model: ModelRecord,
  { name, weight, step }: Pick<Scenario, "name" | "weight" | "step">,
): Scenario {
  const conditions = conditionsOf(model);
  return {
    ...(name && { name }),
    weight,
    ...(step !== undefined && { step }),
    evidence: conditions.evidence,
    ...(Object.keys(conditions.do).length > 0 && { do: conditions.do }),
  };
}

export function recall(model: ModelRecord, index: number): void {
  const scenario = model.scenarios![index];
  tryConditions(model, `Recall ${scenarioLabel(scenario, index)}`, () => ({
    evidence: scenario.evidence,
    do: scenario.do ?? {},
  }));
}

/** The first scenario that holds just these conditions. */
export function recalledScenario(
  { scenarios = [] }: ModelRecord,
  conditions: LiveConditions,
): { index: number; label: string } | undefined {
  const count = countConditions(conditions);
  const text = JSON.stringify([conditions.evidence, conditions.do]);
  const index = scenarios.findIndex(
    (scenario) =>
      countConditions(scenario) === count && JSON.stringify([scenario.evidence, scenario.do ?? {}]) === text,
  );
  return index === -1 ? undefined : { index, label: scenarioLabel(scenarios[index], index) };
}
