import type { Evidence, Finding } from "../../engine/inference/query.ts";
import type { ModelRecord } from "../../project/records/model.ts";

type Rename = (name: string) => string;

function withKeys<Value>(record: Record<string, Value>, rename: Rename): Record<string, Value> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [rename(key), value]));
}

function withStates(finding: Finding, rename: Rename): Finding {
  if (typeof finding === "string") return rename(finding);
  if ("likelihood" in finding) return { likelihood: withKeys(finding.likelihood, rename) };
  return "probabilities" in finding ? { probabilities: withKeys(finding.probabilities, rename) } : finding;
}

/** Changes the model's findings and interventions, and those of each scenario. */
function changeFindings(draft: ModelRecord, change: <Findings extends Evidence>(findings: Findings) => Findings): void {
  draft.evidence &&= change(draft.evidence);
  draft.interventions &&= change(draft.interventions);
  for (const scenario of draft.scenarios ?? []) {
    scenario.evidence = change(scenario.evidence);
    scenario.do &&= change(scenario.do);
  }
}

/** Carries a node's new name to everything in the record but the network. */
export function followNodeName(draft: ModelRecord, before: string, after: string): void {
  const rename: Rename = (name) => (name === before ? after : name);
  for (const place of [...(draft.places ?? []), ...(draft.monitors?.places ?? [])]) place.node = rename(place.node);
  for (const link of draft.temporalLinks ?? [])
    [link.previous, link.current] = [rename(link.previous), rename(link.current)];
  draft.fittedNodes &&= draft.fittedNodes.map(rename);
  draft.testTarget &&= rename(draft.testTarget);
  if (draft.monitors?.target === before) draft.monitors.target = after;
  changeFindings(draft, (findings) => withKeys(findings, rename) as typeof findings);
}

export function followStateName(draft: ModelRecord, node: string, before: string, after: string): void {
  const rename: Rename = (name) => (name === before ? after : name);
  changeFindings(draft, (findings) =>
    Object.hasOwn(findings, node) ? { ...findings, [node]: withStates(findings[node], rename) } : findings,
  );
}
