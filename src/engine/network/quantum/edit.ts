import { WhenceError } from "../../errors.ts";
import { complexOf, orthonormalised, squaredSize, type Amplitude, type Complex } from "../../numeric/complex.ts";
import { addArc, nodeNamed, removeArc, withNodes } from "../edit.ts";
import type { Network, NetworkNode } from "../network.ts";
import { productOf, rowOfStates, statesOfRow } from "../tables.ts";
import { amplitudesOf, rowsByControls } from "./gates.ts";
import type { EntangledGroup, QuantumPart } from "./parts.ts";
import { qubitProblem, quantumStructure } from "./validate.ts";

// Every edit gives a new, valid network, or throws and changes nothing.

export type NodeKind = "classical" | "quantum" | "hybrid";
export type GroupPreset = "Bell" | "GHZ" | "W";

export function kindOfNode({ quantum }: NetworkNode): NodeKind {
  return !quantum ? "classical" : quantum.coherence === undefined ? "quantum" : "hybrid";
}

export function groupOf({ groups }: Network, name: string): EntangledGroup | undefined {
  return groups?.find(({ members }) => members.includes(name));
}

export function sizesOf(network: Network, names: readonly string[]): number[] {
  return names.map((name) => nodeNamed(network, name).states.length);
}

function bornTable(network: Network, node: NetworkNode): Float64Array {
  const group = groupOf(network, node.name);
  const parentSizes = sizesOf(network, node.parents);
  if (!group) return Float64Array.from(amplitudesOf(node, parentSizes), squaredSize);
  const sizes = sizesOf(network, group.members);
  const [size, joint] = [node.states.length, productOf(sizes)];
  const stride = productOf(sizes.slice(group.members.indexOf(node.name) + 1));
  const table = new Float64Array(size * productOf(parentSizes));
  group.amplitudes.forEach((amplitude, cell) => {
    table[Math.floor(cell / joint) * size + (Math.floor(cell / stride) % size)] += squaredSize(complexOf(amplitude));
  });
  return table;
}

/** Checks the network, and gives each quantum node the table |A|², which is what it has on becoming classical. */
export function settled({ groups, ...rest }: Network): Network {
  const network = groups?.length ? { ...rest, groups } : rest;
  const structure = quantumStructure(network);
  if ("message" in structure) throw new WhenceError(structure.code, structure.message);
  const nodes = network.nodes.map((node) =>
    kindOfNode(node) === "quantum" ? { ...node, table: bornTable(network, node) } : node,
  );
  return { ...network, nodes };
}

/** The nearest valid table in the sense of Gram-Schmidt: earlier rows keep their direction. */
export function normalisedAmplitudes(
  amplitudes: readonly Amplitude[],
  parentSizes: readonly number[],
  carried: number,
): Complex[] {
  const size = amplitudes.length / productOf(parentSizes);
  const fixed: Complex[][] = [];
  for (const rows of rowsByControls(parentSizes, carried)) {
    const vectors = rows.map((row) => amplitudes.slice(row * size, (row + 1) * size).map(complexOf));
    const done = orthonormalised(vectors);
    // Past `size` rows no direction is left, which the validation reports.
    rows.forEach((row, at) => (fixed[row] = done[at] ?? vectors[at]));
  }
  return fixed.flat();
}

/** Fields given as undefined are removed. */
export function changeQuantum(network: Network, name: string, change: QuantumPart): Network {
  const node = nodeNamed(network, name);
  const quantum = Object.fromEntries(
    Object.entries({ ...node.quantum, ...change }).filter(([, value]) => value !== undefined),
  );
  return settled(withNodes(network, { ...node, quantum }));
}

/** The node's own amplitudes, with its gates and its phase worked in. */
export function tableOfAmplitudes(network: Network, name: string): Complex[] {
  const node = nodeNamed(network, name);
  return amplitudesOf(node, sizesOf(network, node.parents));
}

export function setAmplitudes(network: Network, name: string, amplitudes: Amplitude[]): Network {
  const group = groupOf(network, name);
  if (!group) return changeQuantum(network, name, { amplitudes, gates: undefined, phase: undefined });
  return settled({
    ...network,
    groups: network.groups!.map((each) => (each === group ? { ...each, amplitudes } : each)),
  });
}

/** The members keep their own probabilities, and nothing ties them any more. */
export function dissolveGroup(network: Network, name: string): Network {
  const group = groupOf(network, name);
  if (!group) return network;
  const nodes = group.members.map((member) => {
    const node = nodeNamed(network, member);
    return { ...node, quantum: { ...node.quantum, amplitudes: [...bornTable(network, node)].map(Math.sqrt) } };
  });
  return settled({ ...withNodes(network, ...nodes), groups: network.groups!.filter((each) => each !== group) });
}

/** A classical node that turns quantum gets the amplitudes √P, so no probability moves until something is carried. */
export function setKind(network: Network, name: string, kind: NodeKind): Network {
  if (kind === kindOfNode(nodeNamed(network, name))) return network;
  const apart = dissolveGroup(network, name);
  const { quantum, ...node } = nodeNamed(apart, name);
  if (kind === "classical") return settled(withNodes(apart, node));
  const amplitudes = quantum
    ? undefined
    : normalisedAmplitudes([...node.table].map(Math.sqrt), sizesOf(apart, node.parents), -1);
  return changeQuantum(apart, name, {
    ...(amplitudes && { amplitudes }),
    coherence: kind === "hybrid" ? 0.5 : undefined,
  });
}

/** Makes the arc from `parent` the node's carry arc, with the identity as its gate; or, without one, every arc a control. */
export function setCarried(network: Network, name: string, parent: string | undefined): Network {
  const node = nodeNamed(network, name);
  const { quantum = {}, parents, states } = node;
  if (parent === undefined) return changeQuantum(network, name, { carries: undefined });
  const sizes = sizesOf(network, parents);
  const carried = parents.indexOf(parent);
  if (states.length === 2 && sizes[carried] === 2) {
    const gates = quantum.gates?.filter((gate) => !gate.controls?.includes(parent)) ?? [];
    return changeQuantum(network, name, { carries: parent, gates, amplitudes: undefined, phase: undefined });
  }
  const amplitudes = Array.from(node.table, (_, cell) => {
    const cellStates = statesOfRow(cell, [...sizes, states.length]);
    return Number(cellStates[carried] === cellStates.at(-1));
  });
  return changeQuantum(network, name, { carries: parent, amplitudes, gates: undefined, phase: undefined });
}

/** Bell and GHZ: all members alike. W: exactly one in its second state. */
export function presetAmplitudes(preset: GroupPreset, sizes: readonly number[]): number[] {
  const cells =
    preset === "W"
      ? sizes.map((_, member) => productOf(sizes.slice(member + 1)))
      : Array.from({ length: Math.min(...sizes) }, (_, state) =>
          rowOfStates(
            sizes.map(() => state),
            sizes,
          ),
        );
  const amplitudes = Array.from({ length: productOf(sizes) }, () => 0);
  for (const cell of cells) amplitudes[cell] = Math.sqrt(1 / cells.length);
  return amplitudes;
}

export function withSharedParents(network: Network, names: readonly string[], parents: readonly string[]): Network {
  return names.reduce((outer, name) => {
    const own = nodeNamed(outer, name).parents;
    if (own.length === parents.length && own.every((parent, at) => parent === parents[at])) return outer;
    const bare = own.reduce((inner, parent) => removeArc(inner, parent, name), outer);
    return parents.reduce((inner, parent) => addArc(inner, parent, name), bare);
  }, network);
}

/** Prepares the nodes together. Each takes the parents of all, and loses its own gates and amplitudes. */
export function entangle(network: Network, members: readonly string[], preset: GroupPreset): Network {
  const apart = members.reduce(dissolveGroup, network);
  const nodes = members.map((name) => nodeNamed(apart, name));
  const tied = nodes.find(
    ({ parents, quantum }) => quantum?.carries !== undefined || parents.some((parent) => members.includes(parent)),
  );
  if (tied) {
    throw new WhenceError(
      "invalid-network",
      `${tied.name} cannot be prepared in this group, as it comes from ${tied.quantum?.carries ?? tied.parents.find((parent) => members.includes(parent))}. Entangle the nodes where the systems start.`,
    );
  }
  const lone = nodes.find(({ states }) => states.length < 2);
  if (lone)
    throw new WhenceError("invalid-network", `${lone.name} has one state, so it cannot be entangled. Add a state.`);
  const parents = [...new Set(nodes.flatMap((node) => node.parents))];
  const bare = nodes.map((node) => ({ ...node, quantum: node.quantum?.isMeasured ? { isMeasured: true } : {} }));
  const joined = withSharedParents(withNodes(apart, ...bare), members, parents);
  const tooLarge = qubitProblem(joined);
  if (tooLarge) throw new WhenceError(tooLarge.code, tooLarge.message);
  const row = presetAmplitudes(preset, sizesOf(joined, members));
  const amplitudes = Array.from({ length: productOf(sizesOf(joined, parents)) }, () => row).flat();
  return settled({ ...joined, groups: [...(joined.groups ?? []), { members: [...members], amplitudes }] });
}
