import { WhenceError } from "../../errors.ts";
import type { Amplitude, Complex } from "../../numeric/complex.ts";
import { nodeNamed, withNodes } from "../edit.ts";
import type { Network, NetworkNode } from "../network.ts";
import { productOf, rowOfStates, statesOfRow } from "../tables.ts";
import { groupOf, normalisedAmplitudes, settled, sizesOf, withSharedParents } from "./edit.ts";
import { amplitudesOf } from "./gates.ts";
import { isQuantum } from "./parts.ts";

/** Amplitudes over `family`, from those over `oldFamily`. A node that has gone counts as in its first state. */
function remapped(
  amplitudes: readonly Amplitude[],
  oldFamily: readonly NetworkNode[],
  family: readonly NetworkNode[],
): Amplitude[] {
  const [oldSizes, sizes] = [oldFamily, family].map((nodes) => nodes.map(({ states }) => states.length));
  const places = oldFamily.map(({ name }) => family.findIndex((node) => node.name === name));
  const sources = oldFamily.map((old, at) =>
    family[places[at]]?.states.map((state, index, states) =>
      old.states.includes(state) || states.length !== old.states.length ? old.states.indexOf(state) : index,
    ),
  );
  return Array.from({ length: productOf(sizes) }, (_, cell) => {
    const states = statesOfRow(cell, sizes);
    const oldStates = places.map((place, at) => (place === -1 ? 0 : sources[at][states[place]]));
    return oldStates.includes(-1) ? 0 : amplitudes[rowOfStates(oldStates, oldSizes)];
  });
}

/** Brings gates, amplitudes and groups into line with an edit of states or arcs that knew only of tables. */
export function followEdit(before: Network, edited: Network): Network {
  if (!isQuantum(before) || !isQuantum(edited)) return edited;
  const names = new Set(edited.nodes.map(({ name }) => name));
  const familyIn = (network: Network, outputs: readonly string[]): NetworkNode[] =>
    [...nodeNamed(network, outputs[0]).parents, ...outputs].map((name) => nodeNamed(network, name));
  let after = edited;

  function refitted(
    amplitudes: readonly Amplitude[],
    oldOutputs: readonly string[],
    outputs: readonly string[],
    carries?: string,
  ): Complex[] {
    const { parents } = nodeNamed(after, outputs[0]);
    const moved = remapped(amplitudes, familyIn(before, oldOutputs), familyIn(after, outputs));
    return normalisedAmplitudes(moved, sizesOf(after, parents), carries === undefined ? -1 : parents.indexOf(carries));
  }
  const isReshaped = (oldOutputs: readonly string[], outputs: readonly string[]): boolean => {
    const shapeOf = (family: NetworkNode[]): string => JSON.stringify(family.map(({ name, states }) => [name, states]));
    return shapeOf(familyIn(before, oldOutputs)) !== shapeOf(familyIn(after, outputs));
  };

  const groups = (edited.groups ?? []).flatMap((group) => {
    if (!before.groups?.includes(group)) return group;
    const members = group.members.filter((name) => names.has(name));
    // An arc drawn to one member, or taken from it, holds for all.
    const oldParents = JSON.stringify(nodeNamed(before, group.members[0]).parents);
    const changed = members
      .map((name) => nodeNamed(after, name).parents)
      .find((parents) => JSON.stringify(parents) !== oldParents);
    const inner = changed?.find((parent) => members.includes(parent));
    if (inner !== undefined)
      throw new WhenceError(
        "invalid-network",
        `${inner} cannot be a parent within its own entangled group. Carry one of the nodes on first.`,
      );
    if (changed) after = withSharedParents(after, members, changed);
    if (members.length > 1)
      return isReshaped(group.members, members)
        ? { members, amplitudes: refitted(group.amplitudes, group.members, members) }
        : group;
    const alone = members.map((name) => nodeNamed(after, name));
    after = withNodes(
      after,
      ...alone.map((node) => ({ ...node, quantum: { ...node.quantum, amplitudes: [...node.table].map(Math.sqrt) } })),
    );
    return [];
  });

  const nodes = after.nodes.map((node) => {
    const old = before.nodes.find(({ name }) => name === node.name);
    if (
      !old?.quantum ||
      old.quantum !== node.quantum ||
      groupOf(before, old.name) ||
      !isReshaped([old.name], [node.name])
    )
      return node;
    const { carries: oldCarries, gates, amplitudes, ...rest } = old.quantum;
    const carries = node.parents.find((parent) => parent === oldCarries);
    const kept = { ...rest, ...(carries !== undefined && { carries }) };
    const keptGates = gates?.filter(({ controls = [] }) => controls.every((control) => node.parents.includes(control)));
    // Gates and the extra phase speak of states by their places, so they last only while those places do.
    const keepsPlaces = (name: string): boolean => {
      const [was, is] = [before, after].map((network) => nodeNamed(network, name).states);
      return was.length === is.length && is.every((state, at) => state === was[at] || !was.includes(state));
    };
    const involved = [
      node.name,
      ...(carries === undefined ? [] : [carries]),
      ...(keptGates ?? []).flatMap(({ controls = [] }) => controls),
    ];
    if (involved.every(keepsPlaces)) {
      const own = keptGates
        ? { gates: keptGates }
        : { amplitudes: refitted(amplitudes!, [old.name], [node.name], carries) };
      return { ...node, quantum: { ...kept, ...own } };
    }
    const { phase: _phase, ...unphased } = kept;
    const source = amplitudesOf(old, sizesOf(before, old.parents));
    return { ...node, quantum: { ...unphased, amplitudes: refitted(source, [old.name], [node.name], carries) } };
  });
  return settled({ ...after, nodes, groups });
}
