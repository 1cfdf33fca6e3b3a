import { isNumericNode, stateValues } from "../inference/state-values.ts";
import type { Knowledge, KnownArc } from "../knowledge/knowledge.ts";
import type { Network, NetworkNode } from "../network/network.ts";
import type { QuantumPart } from "../network/quantum/parts.ts";
import { defined, keyOf, type Entry, type Problem, type Sheet, type SheetNode } from "./sheet.ts";

export type Rename = (name: string) => string;

export function renamer(names: ReadonlyMap<string, string> | undefined): Rename {
  return (name) => names?.get(name) ?? name;
}

function renamedArcs<Arc extends KnownArc>(arcs: readonly Arc[], rename: Rename): Arc[] {
  return arcs.map((arc) => ({ ...arc, from: rename(arc.from), to: rename(arc.to) }));
}

export function renamedKnowledge(knowledge: Knowledge, rename: Rename): Knowledge {
  const { tiers, forbidden, required, priors, variables, constraintGraphs } = knowledge;
  return defined({
    tiers: tiers.map((tier) => ({ ...tier, variables: tier.variables.map(rename) })),
    forbidden: renamedArcs(forbidden, rename),
    required: renamedArcs(required, rename),
    priors: priors && renamedArcs(priors, rename),
    variables: variables?.map((variable) => ({ ...variable, name: rename(variable.name) })),
    constraintGraphs: constraintGraphs?.map(({ name, nodes, arcs }) => ({
      name,
      nodes: nodes.map(rename),
      arcs: renamedArcs(arcs, rename),
    })),
  });
}

function renamedNode<Node extends SheetNode>(node: Node, rename: Rename): Node {
  const { name, parents, arbitraryParents } = node;
  return defined({
    ...node,
    name: rename(name),
    parents: parents?.map(rename),
    arbitraryParents: arbitraryParents?.map(rename),
  });
}

function renamedQuantum(quantum: QuantumPart, rename: Rename): QuantumPart {
  const gates = quantum.gates?.map((gate) => defined({ ...gate, controls: gate.controls?.map(rename) }));
  return defined({ ...quantum, gates, carries: quantum.carries && rename(quantum.carries) });
}

export function renamedNetwork(network: Network, rename: Rename): Network {
  const nodes = network.nodes.map(({ quantum, ...node }) => ({
    ...renamedNode(node, rename),
    ...(quantum && { quantum: renamedQuantum(quantum, rename) }),
  }));
  const groups = network.groups?.map((group) => ({ ...group, members: group.members.map(rename) }));
  return defined({ ...network, nodes, groups, arcNotes: network.arcNotes && renamedArcs(network.arcNotes, rename) });
}

/** The renamings that leave `names` distinct when made all at once, so that two names can change places. */
export function distinctRenamings(
  names: readonly string[],
  entries: readonly Entry[],
  nameOf: (entry: Entry) => string,
): { kept: Entry[]; problems: Problem[] } {
  const problems: Problem[] = [];
  let kept = entries;
  for (let before = -1; before !== kept.length;) {
    before = kept.length;
    const leaving = new Set(kept.map(nameOf));
    const taken = new Set(names.filter((name) => !leaving.has(name)));
    kept = kept.filter((entry) => {
      const wanted = (entry.value ?? "") as string;
      const fault = wanted === "" ? "a name cannot be empty" : taken.has(wanted) && `the name ${wanted} is taken`;
      taken.add(wanted);
      if (fault)
        problems.push({ line: entry.line, message: `${nameOf(entry)} was not renamed: ${fault}. Choose another.` });
      return !fault;
    });
  }
  return { kept: [...kept], problems };
}

/** A network's node goes on reading its column, and the knowledge on naming that. Other names change there too. */
export function withNodeNames(sheet: Sheet, names: ReadonlyMap<string, string>): Sheet {
  const rename = renamer(names);
  const columns = new Set(sheet.columns);
  const keys = new Map<string, string>();
  const renamed = sheet.network && renamedNetwork(sheet.network, rename);
  const nodes = sheet.nodes.map((node, index) => {
    const key = keyOf(node);
    const isColumn = node.column !== undefined || columns.has(key);
    if (!isColumn) keys.set(key, rename(node.name));
    const column = sheet.network && isColumn && key !== rename(node.name) ? key : undefined;
    return defined({ ...(renamed?.nodes[index] ?? renamedNode(node, rename)), column });
  });
  const network = renamed && { ...renamed, nodes: nodes as NetworkNode[] };
  return {
    ...sheet,
    network,
    nodes,
    edges: renamedArcs(sheet.edges, rename),
    notes: renamedArcs(sheet.notes, rename),
    places: sheet.places.map((place) => ({ ...place, node: rename(place.node) })),
    knowledge: renamedKnowledge(sheet.knowledge, renamer(keys)),
  };
}

/** The states go on standing for the same values of the data, and for the same numbers. */
export function withStateNames(node: NetworkNode, names: ReadonlyMap<string, string>, hasData: boolean): NetworkNode {
  const renamed = { ...node, states: node.states.map(renamer(names)) };
  if (hasData) renamed.sources ??= node.states.map((state) => [state]);
  if (isNumericNode(node) && !isNumericNode(renamed)) renamed.values = stateValues(node).map((value) => value || 0);
  return renamed;
}
