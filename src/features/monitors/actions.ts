import { entryOf } from "../../engine/entry-of.ts";
import { inState } from "../../engine/wording.ts";
import type { ModelRecord, MonitorSettings } from "../../project/records/model.ts";
import { amendItem } from "../../project/store.ts";
import { conditionsOf, NO_CONDITIONS, withFinding, withIntervention, without } from "./conditions.ts";
import { useMonitors } from "./monitor-store.ts";
import { tryConditions, withdraw } from "./session.ts";

export function removeFinding(model: ModelRecord, node: string): void {
  withdraw(model, `Remove the finding on ${node}`, (conditions) => without(conditions, node));
}

export function clearEvidence(model: ModelRecord): void {
  withdraw(model, "Clear evidence", () => NO_CONDITIONS);
}

function observe(model: ModelRecord, node: string, state: string): void {
  tryConditions(model, `Observe ${inState(node, state)}`, (conditions) => withFinding(conditions, node, state));
}

function intervene(model: ModelRecord, node: string, state: string): void {
  tryConditions(model, `Set ${node} to ${state}`, (conditions) => withIntervention(conditions, node, state));
}

/** A click on a bar: observes the state, sets it where do() is on, or withdraws it if it was chosen already. */
export function chooseState(model: ModelRecord, node: string, state: string): void {
  const conditions = conditionsOf(model);
  const forced = entryOf(conditions.do, node);
  if ((forced ?? entryOf(conditions.evidence, node)) === state) removeFinding(model, node);
  else if (forced !== undefined || useMonitors.getState().armed === node) intervene(model, node, state);
  else observe(model, node, state);
}

/** Turns an observation into an intervention and back. Without either, the next click on the node sets it. */
export function toggleIntervention(model: ModelRecord, node: string): void {
  const conditions = conditionsOf(model);
  const forced = entryOf(conditions.do, node);
  const finding = entryOf(conditions.evidence, node);
  if (forced !== undefined) observe(model, node, forced);
  else if (typeof finding === "string") intervene(model, node, finding);
  else useMonitors.setState(({ armed }) => ({ armed: armed === node ? undefined : node }));
}

export function setMonitorSettings(model: ModelRecord, change: MonitorSettings): void {
  amendItem(model, (draft) => void (draft.monitors = { ...draft.monitors, ...change }));
}
