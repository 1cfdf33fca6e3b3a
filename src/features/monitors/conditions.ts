import type { Evidence, Finding, InferenceQuery } from "../../engine/inference/query.ts";
import { isObservable, type Network, type NetworkNode } from "../../engine/network/network.ts";
import { inState } from "../../engine/wording.ts";
import type { ModelRecord } from "../../project/records/model.ts";
import { formatNumber, formatPercent } from "../../ui/format.ts";

export interface LiveConditions {
  evidence: Evidence;
  do: Record<string, string>;
}

export const NO_CONDITIONS: LiveConditions = { evidence: {}, do: {} };

const indices = new WeakMap<Network, Map<string, number>>();

export function indexOfNode(network: Network, name: string | undefined): number | undefined {
  if (!indices.has(network)) indices.set(network, new Map(network.nodes.map((node, index) => [node.name, index])));
  return name === undefined ? undefined : indices.get(network)!.get(name);
}

export function nodeNamed(network: Network, name: string | undefined): NetworkNode | undefined {
  return network.nodes[indexOfNode(network, name) ?? -1];
}

function fits(network: Network, name: string, finding: Finding): boolean {
  const states = nodeNamed(network, name)?.states;
  if (!states) return false;
  if (typeof finding === "string") return states.includes(finding);
  if ("mean" in finding) return true;
  return Object.keys("likelihood" in finding ? finding.likelihood : finding.probabilities).every((state) =>
    states.includes(state),
  );
}

function kept<Value>(
  record: Record<string, Value> | undefined,
  keeps: (name: string, value: Value) => boolean,
): Record<string, Value> {
  return Object.fromEntries(Object.entries(record ?? {}).filter(([name, value]) => keeps(name, value)));
}

/** The model's findings and interventions, without those whose node or state an edit has taken away or hidden. */
export function conditionsOf({
  network,
  evidence,
  interventions,
}: Pick<ModelRecord, "network" | "evidence" | "interventions">): LiveConditions {
  const keeps = (name: string, finding: Finding): boolean => fits(network, name, finding);
  const isSeen = (name: string, finding: Finding): boolean =>
    keeps(name, finding) && isObservable(nodeNamed(network, name)!);
  return { evidence: kept(evidence, isSeen), do: kept(interventions, keeps) };
}

/** The nodes of the findings that `conditionsOf` leaves out. */
export function outdatedFindings({ network, evidence, interventions }: ModelRecord): string[] {
  return Object.keys(kept({ ...evidence, ...interventions }, (name, finding) => !fits(network, name, finding)));
}

/** The nodes that take no evidence, among those that have some. */
export function unobservableIn(network: Network, evidence: Evidence): string[] {
  return Object.keys(evidence).filter((name) => !isObservable(nodeNamed(network, name) ?? {}));
}

/** What the findings cost to obtain. Undefined in a network without costs. */
export function costOf(network: Network, evidence: Evidence): number | undefined {
  if (!network.nodes.some(({ cost }) => cost)) return undefined;
  return Object.keys(evidence).reduce((sum, name) => sum + (nodeNamed(network, name)!.cost ?? 1), 0);
}

export function queryOf(model: ModelRecord, conditions: LiveConditions = conditionsOf(model)): InferenceQuery {
  return { ...model.inference, ...conditions };
}

export function countConditions(conditions: Partial<LiveConditions>): number {
  return Object.keys({ ...conditions.evidence, ...conditions.do }).length;
}

export function without(conditions: LiveConditions, node: string): LiveConditions {
  const isOther = (name: string): boolean => name !== node;
  return { evidence: kept(conditions.evidence, isOther), do: kept(conditions.do, isOther) };
}

export function withFinding(conditions: LiveConditions, node: string, finding: Finding): LiveConditions {
  return { evidence: { ...conditions.evidence, [node]: finding }, do: without(conditions, node).do };
}

export function withIntervention(conditions: LiveConditions, node: string, state: string): LiveConditions {
  return { evidence: without(conditions, node).evidence, do: { ...conditions.do, [node]: state } };
}

export function describeFinding(node: string, finding: Finding): string {
  if (typeof finding === "string") return inState(node, finding);
  if ("mean" in finding) return `${node}: mean ${formatNumber(finding.mean)}`;
  const list = (numbers: Record<string, number>, format: (number: number) => string): string =>
    Object.entries(numbers)
      .filter(([, number]) => number > 0)
      .map(([state, number]) => `${state} ${format(number)}`)
      .join(", ");
  if ("likelihood" in finding)
    return `${node}: likelihood ${list(finding.likelihood, (number) => formatNumber(number, 3))}`;
  return `${node}: fixed at ${list(finding.probabilities, formatPercent)}`;
}

export function describeConditions(conditions: Partial<LiveConditions>): { node: string; text: string }[] {
  return [
    ...Object.entries(conditions.do ?? {}).map(([node, state]) => ({ node, text: `do(${inState(node, state)})` })),
    ...Object.entries(conditions.evidence ?? {}).map(([node, finding]) => ({
      node,
      text: describeFinding(node, finding),
    })),
  ];
}

/** An intervention's result depends on its node's parents alone, so only the arcs at that node can change it. */
export function arbitraryArcsAt(network: Network, interventions: Record<string, string>): string[] {
  return network.nodes.flatMap(({ name, arbitraryParents = [] }) =>
    arbitraryParents
      .filter((parent) => Object.hasOwn(interventions, parent) || Object.hasOwn(interventions, name))
      .map((parent) => `${parent} → ${name}`),
  );
}

/** A probability from its logarithm, also where it is too small for a double. */
export function formatLogProbability(log: number): string {
  if (log > -700) return formatNumber(Math.exp(log));
  const exponent = Math.floor(log / Math.LN10);
  return `${(10 ** (log / Math.LN10 - exponent)).toFixed(2)}e${exponent}`;
}
