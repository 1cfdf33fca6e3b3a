import { WhenceError } from "../errors.ts";
import { IndexedGraph } from "../graph/indexed-graph.ts";
import { applyMeekRules, extendToDag } from "../graph/orientation.ts";
import { addArc, nodeNamed, probabilityOf, removeArc, retabled, withNodes } from "./edit.ts";
import type { Network } from "./network.ts";
import { graphOfNetwork } from "./orient.ts";
import { structureProblem } from "./validate.ts";

/** An arc is covered when its ends have the same other parents. Only then can it turn with no change to the distribution. */
function isCovered(network: Network, from: string, to: string): boolean {
  const [{ parents: above }, { parents: below }] = [nodeNamed(network, from), nodeNamed(network, to)];
  return below.length === above.length + 1 && above.every((parent) => below.includes(parent));
}

/** Turns a covered arc by Bayes' rule. */
function turn(network: Network, from: string, to: string): Network {
  const [parent, child] = [nodeNamed(network, from), nodeNamed(network, to)];
  const [prior, likelihood] = [probabilityOf(network, parent), probabilityOf(network, child)];
  const joint = (states: Map<string, number>): number => prior(states) * likelihood(states);
  const marginal = (states: Map<string, number>): number =>
    parent.states.reduce((sum, _, state) => sum + joint(states.set(from, state)), 0);
  return withNodes(
    network,
    retabled(network, child, parent.parents, marginal),
    retabled(network, parent, [...parent.parents, to], joint),
  );
}

/** Reaches an equivalent DAG by turning covered arcs, of which there always is one (Chickering 1995). */
function turnInto(network: Network, dag: IndexedGraph): Network | undefined {
  const indices = new Map(network.nodes.map((node, index) => [node.name, index]));
  for (let turned = network; ;) {
    const wrong = graphOfNetwork(turned).edges.filter(
      ({ from, to }) => !dag.hasArc(indices.get(from)!, indices.get(to)!),
    );
    if (wrong.length === 0) return turned;
    const covered = wrong.find(({ from, to }) => isCovered(turned, from, to));
    if (!covered) return undefined;
    turned = turn(turned, covered.from, covered.to);
  }
}

/** The pattern of open directions once `from` → `to` is settled, with what follows from that choice. */
function settle(network: Network, from: string, to: string): IndexedGraph {
  const graph = graphOfNetwork(network, "undirected");
  const pattern = IndexedGraph.from(graph);
  const before = pattern.clone();
  applyMeekRules(before);
  pattern.setArc(graph.nodes.indexOf(from), graph.nodes.indexOf(to));
  applyMeekRules(pattern, (a, b) => before.isUndirected(a, b));
  return pattern;
}

/** An arc stays arbitrary unless the pattern directs it as the network does. */
function markedBy(network: Network, pattern: IndexedGraph): Network {
  const indices = new Map(network.nodes.map((node, index) => [node.name, index]));
  const nodes = network.nodes.map(({ arbitraryParents: _before, ...node }, child) => {
    const arbitraryParents = node.parents.filter((parent) => !pattern.hasArc(indices.get(parent)!, child));
    return arbitraryParents.length > 0 ? { ...node, arbitraryParents } : node;
  });
  return { ...network, nodes };
}

/** Vouches for the direction of an arbitrary arc, and for the directions that follow from it. */
export function confirmArc(network: Network, from: string, to: string): Network {
  return markedBy(network, settle(network, from, to));
}

/**
 * Turns an arc round. An arbitrary one takes along the other arbitrary arcs that must turn with it, and the
 * distribution stays as it is. Where that cannot be, the arc starts afresh with no effect.
 */
export function reverseArc(
  network: Network,
  from: string,
  to: string,
): { network: Network; keepsDistribution: boolean } {
  if (nodeNamed(network, from).quantum ?? nodeNamed(network, to).quantum) {
    throw new WhenceError(
      "quantum-network",
      `${from} → ${to} was not reversed: Bayes' rule does not turn an arc at a quantum node. Delete it and draw it the other way.`,
    );
  }
  if (nodeNamed(network, to).arbitraryParents?.includes(from)) {
    const pattern = settle(network, to, from);
    const dag = extendToDag(pattern);
    const turned = dag && turnInto(network, dag);
    if (turned) return { network: markedBy(turned, pattern), keepsDistribution: true };
  }
  if (isCovered(network, from, to)) return { network: turn(network, from, to), keepsDistribution: true };
  const cut = removeArc(network, from, to);
  const parent = nodeNamed(cut, from);
  const cycle = structureProblem(withNodes(cut, { ...parent, parents: [...parent.parents, to] }));
  if (cycle) throw new WhenceError(cycle.code, `${from} → ${to} was not reversed. ${cycle.message}`);
  return { network: addArc(cut, to, from), keepsDistribution: false };
}
