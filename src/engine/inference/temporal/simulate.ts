import type { Network, NetworkNode } from "../../network/network.ts";
import type { RunOptions } from "../../run.ts";
import { countOf, listOf } from "../../wording.ts";
import { InferenceError } from "../errors.ts";
import { indexNetwork, nodeIndex } from "../indexed-network.ts";
import { infer } from "../infer.ts";
import { jointDistribution } from "../joint.ts";
import type { Conditions, Finding, InferenceResult, Marginals } from "../query.ts";
import type { Scenario } from "../scenario.ts";
import type { TemporalLink } from "./links.ts";

export const MOST_STEPS = 1000;
/** The carried variables keep their joint distribution up to this many joint states, and past it only within groups. */
const MOST_JOINT_STATES = { whole: 1024, group: 32 };

export interface TemporalSettings {
  links: readonly TemporalLink[];
  /** The number of the last step. The first is 0. */
  lastStep: number;
  /** Those with a `step` apply at it, and at it alone. */
  scenarios?: readonly Scenario[];
}

export interface TemporalResult {
  /** Per step, given the evidence up to and including it. */
  marginals: Marginals[];
  warnings: string[];
}

function checkLinks(network: Network, links: readonly TemporalLink[]): void {
  const refuse = (message: string): never => {
    throw new InferenceError("invalid-links", message);
  };
  if (links.length === 0) refuse("No node is carried from one step to the next. Link a node to its earlier self.");
  const model = indexNetwork(network);
  const earlier = new Set(links.map(({ previous }) => previous));
  for (const [index, { previous, current }] of links.entries()) {
    const [before, after] = [previous, current].map((name) => network.nodes[nodeIndex(model, name)]);
    if (links.slice(0, index).some((link) => link.previous === previous || link.current === current))
      refuse(`${previous} or ${current} is in two links. Remove one.`);
    if (before.states.length !== after.states.length || before.states.some((state, at) => state !== after.states[at]))
      refuse(`${previous} and ${current} must have the same states, in the same order. Edit them, or remove the link.`);
    const late = before.parents.find((parent) => !earlier.has(parent));
    if (late !== undefined)
      refuse(
        `${previous} comes from the step before, so it cannot have the parent ${late}. Remove that arc, or carry ${late} too.`,
      );
  }
}

/** Links whose nodes are joined by arcs come together, so that the strongest dependences fall within a group. */
function groupsOf(network: Network, links: readonly TemporalLink[]): TemporalLink[][] {
  const nodes = new Map(network.nodes.map((node) => [node.name, node]));
  const sizeOf = (group: readonly TemporalLink[]): number =>
    group.reduce((size, { current }) => size * nodes.get(current)!.states.length, 1);
  if (sizeOf(links) <= MOST_JOINT_STATES.whole) return [[...links]];
  const groups = new Map(links.map((link) => [link, [link]]));
  for (const link of links) {
    for (const parent of nodes.get(link.current)!.parents) {
      const other = links.find(({ previous, current }) => parent === previous || parent === current);
      const joined = other ? [...new Set([...groups.get(link)!, ...groups.get(other)!])] : [];
      if (sizeOf(joined) <= MOST_JOINT_STATES.group) for (const member of joined) groups.set(member, joined);
    }
  }
  return [...new Set(groups.values())];
}

/** Nodes that have `joint` as their distribution, by the chain rule. The first varies slowest. */
function chainOf(nodes: readonly NetworkNode[], joint: Float64Array): NetworkNode[] {
  const chain: NetworkNode[] = [];
  let table = joint;
  for (let index = nodes.length - 1; index >= 0; index--) {
    const size = nodes[index].states.length;
    const totals = new Float64Array(table.length / size);
    table.forEach((share, entry) => (totals[Math.floor(entry / size)] += share));
    chain[index] = {
      ...nodes[index],
      parents: nodes.slice(0, index).map(({ name }) => name),
      arbitraryParents: undefined,
      table: table.map((share, entry) =>
        totals[Math.floor(entry / size)] > 0 ? share / totals[Math.floor(entry / size)] : 1 / size,
      ),
    };
    table = totals;
  }
  return chain;
}

/** The network of the next step, whose earlier nodes are distributed as the later ones are now. */
function advance(
  network: Network,
  groups: readonly TemporalLink[][],
  conditions: Conditions,
  options: RunOptions,
): Network {
  const nodes = new Map(network.nodes.map((node) => [node.name, node]));
  for (const group of groups) {
    const joint = jointDistribution(
      network,
      group.map(({ current }) => current),
      conditions,
      options,
    );
    for (const node of chainOf(
      group.map(({ previous }) => nodes.get(previous)!),
      joint,
    ))
      nodes.set(node.name, node);
  }
  return { ...network, nodes: [...nodes.values()] };
}

function isUnreachable(error: unknown): boolean {
  return error instanceof InferenceError && ["impossible-evidence", "conflicting-findings"].includes(error.code);
}

/** Answers one step. A finding that cannot hold beside those before it is withdrawn; observed states come first. */
async function settle(
  network: Network,
  scenarios: readonly Scenario[],
  warn: (message: string) => void,
  options: RunOptions,
): Promise<{ conditions: Conditions; result: InferenceResult }> {
  const findings = new Map<string, Finding>();
  for (const [node, finding] of scenarios.flatMap(({ evidence }) => Object.entries(evidence))) {
    if (findings.has(node)) warn(`${node} has two findings, and the later one was used.`);
    findings.set(node, finding);
  }
  const forced = Object.fromEntries(scenarios.flatMap((scenario) => Object.entries(scenario.do ?? {})));
  async function attempt(
    entries: [string, Finding][],
  ): Promise<{ conditions: Conditions; result: InferenceResult } | undefined> {
    const conditions = { evidence: Object.fromEntries(entries), do: forced };
    try {
      return { conditions, result: await infer(network, { ...conditions, algorithm: "exact" }, options) };
    } catch (error) {
      if (isUnreachable(error)) return undefined;
      throw error;
    }
  }
  const whole = await attempt([...findings]);
  if (whole) return whole;
  const kept: [string, Finding][] = [];
  for (const entry of [...findings].sort(
    ([, a], [, b]) => Number(typeof b === "string") - Number(typeof a === "string"),
  )) {
    if (await attempt([...kept, entry])) kept.push(entry);
    else warn(`the finding on ${entry[0]} cannot hold after what came before, and was withdrawn.`);
  }
  return (await attempt(kept))!;
}

/** Forward filtering in a two-slice network. With many carried states, the approximation of Boyen and Koller (1998). */
export async function simulateOverTime(
  network: Network,
  { links, lastStep, scenarios = [] }: TemporalSettings,
  { signal, onProgress }: RunOptions = {},
): Promise<TemporalResult> {
  if (!Number.isInteger(lastStep) || lastStep < 0 || lastStep > MOST_STEPS)
    throw new InferenceError(
      "invalid-query",
      `The last step is ${lastStep}. Give a whole number from 0 to ${MOST_STEPS}.`,
    );
  checkLinks(network, links);
  const groups = groupsOf(network, links);
  const marginals: Marginals[] = [];
  const warnings = new Set<string>();
  if (groups.length > 1)
    warnings.add(
      `From step 1 on these are approximations. The carried variables have over ${countOf(MOST_JOINT_STATES.whole, "joint state")}, so they pass between steps in ${groups.length} groups, taken as independent.`,
    );
  let present = network;
  for (let step = 0; step <= lastStep; step++) {
    onProgress?.({ stage: `Step ${step}`, fraction: step / (lastStep + 1) });
    const due = scenarios.filter((scenario) => scenario.step === step);
    const { conditions, result } = await settle(
      present,
      due,
      (message) => warnings.add(`At step ${step}, ${message}`),
      { signal },
    );
    marginals.push(result.marginals);
    for (const warning of result.warnings) warnings.add(warning);
    if (step < lastStep) present = advance(present, groups, conditions, { signal });
  }
  const late = [...new Set(scenarios.flatMap(({ step = 0 }) => (step > lastStep ? [step] : [])))].sort((a, b) => a - b);
  if (late.length > 0) warnings.add(`The evidence for step ${listOf(late.map(String), 5)} lies after the last step.`);
  return { marginals, warnings: [...warnings] };
}
