import type { Evidence, Finding } from "../../engine/inference/query.ts";
import { renamer, type Rename } from "../../engine/properties/renaming.ts";
import { defined } from "../../engine/properties/sheet.ts";
import type { Item } from "../../project/project.ts";
import type { Question } from "../../project/records/answer.ts";
import type { GraphRecord } from "../../project/records/graph.ts";
import type { ModelRecord } from "../../project/records/model.ts";

/** New names by old ones. States are listed under the old name of their node. */
export interface Renames {
  nodes?: ReadonlyMap<string, string>;
  states?: ReadonlyMap<string, ReadonlyMap<string, string>>;
}

function withKeys<Value>(record: Record<string, Value>, rename: Rename): Record<string, Value> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [rename(key), value]));
}

function withStates(finding: Finding, rename: Rename): Finding {
  if (typeof finding === "string") return rename(finding);
  if ("likelihood" in finding) return { likelihood: withKeys(finding.likelihood, rename) };
  return "probabilities" in finding ? { probabilities: withKeys(finding.probabilities, rename) } : finding;
}

function renamedFindings<Findings extends Evidence>(findings: Findings, { nodes, states }: Renames): Findings {
  const entries = Object.entries(findings).map(([node, finding]) => [
    renamer(nodes)(node),
    withStates(finding, renamer(states?.get(node))),
  ]);
  return Object.fromEntries(entries) as Findings;
}

function renamedQuestion(question: Question, { nodes, states }: Renames): Question {
  const { treatment, outcome, instrument, held, adjustFor, alsoSet, within, facts } = question;
  const rename = renamer(nodes);
  const state = <Value>(node: string | undefined, value: Value): Value | string =>
    typeof value === "string" ? renamer(states?.get(node ?? ""))(value) : value;
  return defined({
    ...question,
    treatment: treatment && rename(treatment),
    outcome: outcome && rename(outcome),
    instrument: instrument && rename(instrument),
    held: held?.map(rename),
    adjustFor: adjustFor?.map(rename),
    alsoSet: alsoSet?.map(rename),
    within: within?.map(rename),
    from: state(treatment, question.from),
    to: state(treatment, question.to),
    imagined: state(treatment, question.imagined),
    outcomeState: state(outcome, question.outcomeState),
    facts: facts?.map(({ node, value }) => ({ node: rename(node), value: state(node, value) })),
  });
}

function followInConditions(conditions: Pick<ModelRecord, "evidence" | "interventions">, renames: Renames): void {
  conditions.evidence &&= renamedFindings(conditions.evidence, renames);
  conditions.interventions &&= renamedFindings(conditions.interventions, renames);
}

function followInModel(model: ModelRecord, renames: Renames): void {
  const rename = renamer(renames.nodes);
  followInConditions(model, renames);
  for (const scenario of model.scenarios ?? []) {
    scenario.evidence = renamedFindings(scenario.evidence, renames);
    scenario.do &&= renamedFindings(scenario.do, renames);
  }
  for (const place of [...(model.places ?? []), ...(model.monitors?.places ?? [])]) place.node = rename(place.node);
  for (const link of model.temporalLinks ?? [])
    [link.previous, link.current] = [rename(link.previous), rename(link.current)];
  model.fittedNodes &&= model.fittedNodes.map(rename);
  model.testTarget &&= rename(model.testTarget);
  if (model.monitors) model.monitors.target &&= rename(model.monitors.target);
}

function followInGraph({ graph, roles, support = [], places = [] }: GraphRecord, rename: Rename): void {
  graph.nodes = graph.nodes.map(rename);
  graph.nodeAttributes &&= withKeys(graph.nodeAttributes, rename);
  graph.latents &&= graph.latents.map(rename);
  for (const pair of support) [pair.from, pair.to] = [rename(pair.from), rename(pair.to)];
  for (const place of places) place.node = rename(place.node);
  for (const role of roles ? (["exposures", "outcomes", "adjusted"] as const) : [])
    roles![role] = roles![role].map(rename);
}

/** Carries new names to all that refers to the item's nodes and states, beyond its sheet. `items` is a draft. */
export function followNames(items: Record<string, Item>, itemId: string, renames: Renames): void {
  for (const item of Object.values(items)) {
    if (item.id === itemId && item.kind === "model") followInModel(item, renames);
    else if (item.id === itemId && item.kind === "graph") followInGraph(item, renamer(renames.nodes));
    else if (item.kind === "saved-view" && item.itemId === itemId && item.conditions)
      followInConditions(item.conditions, renames);
    else if (item.kind === "answer" && item.source.id === itemId)
      item.renamedQuestion = renamedQuestion(item.renamedQuestion ?? item.question, renames);
  }
}
