import type { Dataset } from "../data/dataset.ts";
import { WhenceError } from "../errors.ts";
import { addState, nodeNamed, renameState, withNodes, withStateLast } from "../network/edit.ts";
import type { Network } from "../network/network.ts";
import { learningData, unconnectedNetwork, withRanges } from "../network/nodes.ts";
import { reestimate } from "../network/reestimate.ts";
import type { FitSettings } from "../network/settings.ts";
import type { RunOptions } from "../run.ts";
import type { LinkPlan } from "./link-plan.ts";
import { readingOwnNames } from "./own-terms.ts";
import type { AssociationPlan } from "./plan.ts";

function withLink(network: Network, { link, newStates, range }: LinkPlan): Network {
  const before = nodeNamed(network, link.node);
  let grown = network;
  for (const state of newStates) {
    const { states, filteredState = states.length } = nodeNamed(grown, link.node);
    grown = renameState(addState(grown, link.node), link.node, filteredState, state);
  }
  if (link.filteredState !== undefined)
    grown = withStateLast(grown, link.node, nodeNamed(grown, link.node).states.indexOf(link.filteredState));
  const node = { ...nodeNamed(grown, link.node) };
  if (link.filteredState !== undefined) node.filteredState = node.states.indexOf(link.filteredState);
  if (range) node.range = range.retained;
  if (before.thresholds) node.thresholds = before.thresholds;
  if (before.values && newStates.length > 0) {
    const valueOf = (state: string, place: number): number => {
      const value = before.values![before.states.indexOf(state)] ?? (state === link.filteredState ? 0 : Number(state));
      return Number.isFinite(value) || !before.hasOwnValues ? value : place;
    };
    const values = node.states.map(valueOf);
    node.values = values.every(Number.isFinite) ? values : undefined;
  }
  return withNodes(grown, node);
}

export function checkPlan({ links, added }: AssociationPlan, dataName: string, networkName: string): void {
  if (links.length + added.length > 0) return;
  throw new WhenceError(
    "no-matching-columns",
    `No column of ${dataName} is linked to a node of ${networkName}. Link some in step 4, or add them as new nodes.`,
  );
}

/** The network as the plan leaves it. `data` was imported with the plan's recipe. */
export function applyPlan(
  network: Network,
  data: Dataset,
  plan: AssociationPlan,
  settings?: FitSettings,
  options?: RunOptions,
): Network {
  const changed = plan.links.filter(
    ({ newStates, range, marksFiltered }) => newStates.length > 0 || range || marksFiltered,
  );
  const linked = readingOwnNames(changed.reduce(withLink, network));
  if (!plan.reestimates) return linked;
  const names = plan.added.map(({ node }) => node);
  const added = withRanges(unconnectedNetwork(learningData(data, names)), data).nodes.map((node) => ({
    ...node,
    table: new Float64Array(node.states.length).fill(1 / node.states.length),
  }));
  return reestimate({ ...linked, nodes: [...linked.nodes, ...added] }, data, settings, options);
}
