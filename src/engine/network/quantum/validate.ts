import { findCycle, topologicalOrder } from "../../graph/ancestry.ts";
import { complexOf, innerProduct, isAmplitude, squaredSize, type Amplitude } from "../../numeric/complex.ts";
import { countOf, inState, listOf } from "../../wording.ts";
import type { Network, NetworkNode } from "../network.ts";
import { productOf, statesOfRow } from "../tables.ts";
import { indexStructure, tableProblem, type IndexedStructure } from "../validate.ts";
import { CONTROL_COUNTS, hasAngle, rowsByControls } from "./gates.ts";
import { GATE_NAMES, MOST_QUBITS, qubitLimitText, qubitsFor, type EntangledGroup, type Gate } from "./parts.ts";

export interface QuantumProblem {
  code: string;
  message: string;
}

const TOLERANCE = 1e-9;

const invalid = (message: string): QuantumProblem => ({ code: "invalid-network", message });

/** What is wrong with a table of amplitudes that has `size` to a row, if anything. */
export function amplitudeProblem(
  owner: string,
  amplitudes: readonly Amplitude[],
  size: number,
  parents: readonly NetworkNode[] = [],
  carried: number = -1,
): QuantumProblem | undefined {
  const sizes = parents.map(({ states }) => states.length);
  const needed = size * productOf(sizes);
  if (!Array.isArray(amplitudes) || amplitudes.length !== needed || !amplitudes.every(isAmplitude)) {
    return invalid(
      `${owner} needs ${countOf(needed, "amplitude")}, each a number or [re, im]. Check its states and parents.`,
    );
  }
  const given = (row: number): string =>
    statesOfRow(row, sizes)
      .map((state, at) => inState(parents[at].name, parents[at].states[state]))
      .join(", ");
  for (const rows of rowsByControls(sizes, carried)) {
    const vectors = rows.map((row) => amplitudes.slice(row * size, (row + 1) * size).map(complexOf));
    for (const [at, vector] of vectors.entries()) {
      const [norm] = innerProduct(vector, vector);
      if (Math.abs(norm - 1) > TOLERANCE) {
        const sum = `${sizes.length > 0 ? `for ${given(rows[at])} ` : ""}their squared sizes sum to ${Number(norm.toPrecision(11))}`;
        return carried === -1
          ? {
              code: "not-normalised",
              message: `The amplitudes of ${owner} are not normalised: ${sum}. Scale them so that it is 1.`,
            }
          : {
              code: "not-unitary",
              message: `The gate of ${owner} is not unitary: of its amplitudes ${sum}. Scale them so that it is 1.`,
            };
      }
      const other = vectors
        .slice(0, at)
        .findIndex((earlier) => squaredSize(innerProduct(earlier, vector)) > TOLERANCE ** 2);
      if (other === -1) continue;
      const message = `The gate of ${owner} is not unitary: its amplitudes for ${given(rows[other])} and for ${given(rows[at])} are not orthogonal, so probability would not be conserved. Change a sign or a phase.`;
      return { code: "not-unitary", message };
    }
  }
  return undefined;
}

function gateFault(gate: Gate, node: NetworkNode, parents: readonly NetworkNode[]): string | undefined {
  if (!GATE_NAMES.includes(gate?.name))
    return `${node.name} has no gate called ${gate?.name}. Use ${listOf(GATE_NAMES, Infinity)}.`;
  const { name, angle, controls = [] } = gate;
  const owner = `The ${name} gate of ${node.name}`;
  if (hasAngle(gate) ? !Number.isFinite(angle) : angle !== undefined)
    return `${owner} ${hasAngle(gate) ? "needs an angle. Give one in radians" : "takes no angle. Leave it out"}.`;
  const needed = CONTROL_COUNTS[name] ?? controls.length;
  if (new Set(controls).size !== needed || controls.length !== needed)
    return `${owner} needs ${countOf(needed, "control")}. Draw an arc from each, beside the one that is carried.`;
  const stray = controls.find(
    (control) =>
      control === node.quantum!.carries || parents.find((parent) => parent.name === control)?.states.length !== 2,
  );
  return stray === undefined
    ? undefined
    : `${owner} cannot be controlled by ${stray}. A control is a two-state parent that is not carried.`;
}

function nodeProblem(
  node: NetworkNode,
  parents: readonly NetworkNode[],
  isMember: boolean,
): QuantumProblem | undefined {
  const { name, states, quantum } = node;
  const fault = !quantum || quantum.coherence !== undefined ? tableProblem(node, parents, 1e-3) : undefined;
  if (fault) return invalid(fault);
  if (!quantum) return undefined;
  const { carries, gates, amplitudes, coherence, phase } = quantum;
  if (isMember) {
    return [carries, gates, amplitudes, coherence, phase].every((field) => field === undefined)
      ? undefined
      : invalid(
          `${name} is prepared by its entangled group, so it can have no gate, carry arc or table of its own. Carry it on to a new node instead.`,
        );
  }
  if (coherence !== undefined && !(typeof coherence === "number" && coherence >= 0 && coherence <= 1))
    return invalid(`The coherence of ${name} is ${coherence}. Give a number from 0 to 1.`);
  if (phase !== undefined && !Number.isFinite(phase)) return invalid(`The phase of ${name} is ${phase}. Give radians.`);
  const carried = carries === undefined ? -1 : node.parents.indexOf(carries);
  if (carries !== undefined && carried === -1)
    return invalid(`${name} carries ${carries}, which is not its parent. Add that arc.`);
  if (carried !== -1 && parents[carried].states.length > states.length) {
    const message = `${name} has fewer states than ${carries}, which it carries, so no unitary gate fits. Give it at least as many.`;
    return { code: "not-unitary", message };
  }
  if (!gates === !amplitudes) return invalid(`${name} needs either gates or amplitudes. Give it one of the two.`);
  if (amplitudes) return amplitudeProblem(name, amplitudes, states.length, parents, carried);
  if (states.length !== 2)
    return invalid(`The named gates act on two states, and ${name} has ${states.length}. Give it amplitudes instead.`);
  const message = gates!.map((gate) => gateFault(gate, node, parents)).find(Boolean);
  return message === undefined ? undefined : invalid(message);
}

function groupProblem(
  { members, amplitudes }: EntangledGroup,
  nodeOf: (name: string) => NetworkNode | undefined,
): QuantumProblem | undefined {
  const owner = `the group of ${listOf(members)}`;
  if (members.length < 2) return invalid("An entangled group needs two nodes or more. Add one, or remove the group.");
  const stray = members.find((name) => !nodeOf(name)?.quantum);
  if (stray !== undefined) return invalid(`${stray} is in ${owner}, but is no quantum node. Make it one.`);
  const nodes = members.map((name) => nodeOf(name)!);
  if (nodes.some(({ parents }) => JSON.stringify(parents) !== JSON.stringify(nodes[0].parents)))
    return invalid(
      `The nodes in ${owner} are prepared together, so they need the same parents. Remove the arcs that differ.`,
    );
  const parents = nodes[0].parents.map((name) => nodeOf(name)!);
  return amplitudeProblem(owner, amplitudes, productOf(nodes.map(({ states }) => states.length)), parents);
}

/** A carry chain is one system, so a node counts only for the qubits that it adds. */
function qubitsOf({ nodes }: Network): number {
  const carried = new Set(nodes.map((node) => node.quantum?.carries));
  return nodes.reduce(
    (sum, node) => sum + (node.quantum && !carried.has(node.name) ? qubitsFor(node.states.length) : 0),
    0,
  );
}

export function qubitProblem(network: Network): QuantumProblem | undefined {
  const qubits = qubitsOf(network);
  if (qubits <= MOST_QUBITS) return undefined;
  return { code: "limit-exceeded", message: qubitLimitText("The network", qubits, "Leave some nodes classical.") };
}

/** The numbered nodes, with `order` that of the ordering graph; or what is wrong with the network. */
export function quantumStructure(network: Network): (IndexedStructure & { before: number[][] }) | QuantumProblem {
  const structure = indexStructure(network);
  if ("message" in structure) return structure;
  const { nodes, groups = [] } = network;
  const { indices, parents } = structure;
  const tooLarge = qubitProblem(network);
  if (tooLarge) return tooLarge;

  const carriers = new Map<string, number>();
  for (const [index, { name, quantum }] of nodes.entries()) {
    if (quantum?.carries === undefined) continue;
    const first = carriers.get(quantum.carries);
    if (first !== undefined) {
      const message = `${quantum.carries} cannot be carried to both ${nodes[first].name} and ${name}: a quantum state cannot be cloned. Make one of the arcs a control.`;
      return { code: "second-carry-child", message };
    }
    carriers.set(quantum.carries, index);
  }
  const members = groups.flatMap((group) => group.members);
  const twice = members.find((name, at) => members.indexOf(name) !== at);
  if (twice !== undefined) return invalid(`${twice} is in two entangled groups, or twice in one. Take it out of one.`);
  for (const [index, node] of nodes.entries()) {
    const problem = nodeProblem(
      node,
      parents[index].map((parent) => nodes[parent]),
      members.includes(node.name),
    );
    if (problem) return problem;
  }
  for (const group of groups) {
    const problem = groupProblem(group, (name) => nodes[indices.get(name) ?? -1]);
    if (problem) return problem;
  }

  // Whatever reads a system does so before it is carried on.
  const before = parents.map((list) => [...list]);
  nodes.forEach((node, reader) => {
    for (const parent of node.parents) {
      const carrier = carriers.get(parent) ?? reader;
      if (carrier !== reader && !before[carrier].includes(reader)) before[carrier].push(reader);
    }
  });
  const cycle = findCycle(before);
  if (!cycle) return { indices, parents, order: topologicalOrder(before), before };
  return {
    code: "cyclic-network",
    message: `No order of events fits ${listOf(cycle.map((node) => nodes[node].name))}: a node must be read before it is carried on, and each of these would have to come before the next. Take a control from the later node of its carry chain.`,
  };
}
