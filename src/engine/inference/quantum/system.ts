import type { Network } from "../../network/network.ts";
import { amplitudesOf } from "../../network/quantum/gates.ts";
import type { Gate } from "../../network/quantum/parts.ts";
import { amplitudeProblem, quantumStructure } from "../../network/quantum/validate.ts";
import { normalizeRows } from "../../network/tables.ts";
import { basisVector, complexOf, type Amplitude } from "../../numeric/complex.ts";
import { InferenceError } from "../errors.ts";
import { nodeIndex, type IndexedNetwork } from "../indexed-network.ts";
import { Kept } from "../kept.ts";
import type { Question } from "../question.ts";

/** How one node, or one entangled group, comes about. */
export interface Mechanism {
  outputs: readonly number[];
  parents: readonly number[];
  carried?: number;
  /** 0 for a classical node, 1 for a quantum one, λ for a hybrid. */
  coherence: number;
  /** Real and imaginary parts in turn. */
  amplitudes?: Float64Array;
  table?: Float64Array;
  /** The named gates that the amplitudes come from, if they do. */
  gates?: readonly Gate[];
}

/** A network under given conditions. Variables past the network's nodes are systems that do() discarded. */
export interface System {
  sizes: readonly number[];
  /** In the order of the ordering graph. */
  mechanisms: readonly Mechanism[];
  measured: ReadonlySet<number>;
  likelihoods: ReadonlyMap<number, readonly number[]>;
}

/** Its `tables` are empty: it lends the classical engine's handling of names and findings. */
export interface QuantumModel extends IndexedNetwork {
  system: System;
}

const models = new Kept<Network, QuantumModel>();

function packed(amplitudes: readonly Amplitude[]): Float64Array {
  const numbers = new Float64Array(2 * amplitudes.length);
  amplitudes.forEach((amplitude, cell) => numbers.set(complexOf(amplitude), 2 * cell));
  return numbers;
}

/** Checks the network and numbers its nodes. The result is kept for as long as the network lives. */
export function indexQuantum(network: Network): QuantumModel {
  const known = models.get(network);
  if (known) return known;
  const structure = quantumStructure(network);
  if ("message" in structure) throw new InferenceError(structure.code, `${network.name}: ${structure.message}`);
  const { indices, parents, order } = structure;
  const sizes = network.nodes.map(({ states }) => states.length);
  const waiting = new Set(network.groups);
  const mechanisms = order.flatMap((index): Mechanism | [] => {
    const node = network.nodes[index];
    const { quantum } = node;
    const group = network.groups?.find(({ members }) => members.includes(node.name));
    if (group) {
      const outputs = group.members.map((name) => indices.get(name)!);
      return waiting.delete(group)
        ? { outputs, parents: parents[index], coherence: 1, amplitudes: packed(group.amplitudes) }
        : [];
    }
    const coherence = quantum ? (quantum.coherence ?? 1) : 0;
    return {
      outputs: [index],
      parents: parents[index],
      carried: quantum?.carries === undefined ? undefined : indices.get(quantum.carries),
      coherence,
      amplitudes:
        quantum &&
        packed(
          amplitudesOf(
            node,
            parents[index].map((parent) => sizes[parent]),
          ),
        ),
      table: coherence < 1 ? normalizeRows(Float64Array.from(node.table), sizes[index]) : undefined,
      gates: quantum?.phase ? undefined : quantum?.gates,
    };
  });
  const measured = new Set([...sizes.keys()].filter((node) => network.nodes[node].quantum?.isMeasured));
  const system = { sizes, mechanisms, measured, likelihoods: new Map() };
  return models.set(network, { network, sizes, parents, tables: [], order, indices, system });
}

/** Cuts the node's arcs and prepares it afresh. What it carried in, or its share of a group, is discarded. */
function prepared(system: System, node: number, state: readonly Amplitude[], nodeCount: number): System {
  const fresh: Mechanism = { outputs: [node], parents: [], coherence: 1, amplitudes: packed(state) };
  const mechanisms = system.mechanisms.flatMap((mechanism) => {
    if (!mechanism.outputs.includes(node)) return mechanism;
    const outputs = mechanism.outputs.map((output) => (output === node ? system.sizes.length : output));
    return outputs.some((output) => output < nodeCount) ? [{ ...mechanism, outputs }, fresh] : fresh;
  });
  return { ...system, sizes: [...system.sizes, system.sizes[node]], mechanisms };
}

export function systemOf(
  model: QuantumModel,
  { forced, likelihoods }: Pick<Question, "forced" | "likelihoods">,
  prepare: Record<string, Amplitude[]> = {},
): System {
  let system: System = { ...model.system, likelihoods };
  const { sizes } = model;
  for (const [node, state] of forced) system = prepared(system, node, basisVector(sizes[node], state), sizes.length);
  for (const [name, state] of Object.entries(prepare)) {
    const node = nodeIndex(model, name);
    if (forced.has(node)) throw new InferenceError("invalid-query", `${name} is under both do and prepare. Keep one.`);
    const problem = amplitudeProblem(`the state prepared for ${name}`, state, sizes[node]);
    if (problem) throw new InferenceError(problem.code, problem.message);
    system = prepared(system, node, state, sizes.length);
  }
  return system;
}

export function withMeasured(system: System, nodes: Iterable<number>): System {
  return { ...system, measured: new Set([...system.measured, ...nodes]) };
}

export function isRecorded(system: System, node: number): boolean {
  return system.measured.has(node) || system.likelihoods.has(node);
}

/** The variables without a δ: carried on, or left `open`, and measured by nothing. */
export function coherentVariables(system: System, open: readonly number[] = []): Set<number> {
  const { mechanisms } = system;
  const coherent = new Set([...open, ...mechanisms.flatMap(({ carried }) => carried ?? [])]);
  for (const { coherence, outputs, parents } of mechanisms)
    if (coherence === 0) for (const variable of [...outputs, ...parents]) coherent.delete(variable);
  for (const variable of coherent) if (isRecorded(system, variable)) coherent.delete(variable);
  return coherent;
}

/** Drops the leaves that cannot matter to `wanted`. One that reads a system which is carried on does: it marks the path. */
export function pruned(system: System, wanted: readonly number[]): System {
  const needed = new Set([...wanted, ...system.likelihoods.keys()]);
  const inFlight = new Set<number>();
  const kept = system.mechanisms.toReversed().filter(({ outputs, parents, carried }) => {
    if (!outputs.some((output) => needed.has(output)) && !parents.some((parent) => inFlight.has(parent))) return false;
    for (const parent of parents) needed.add(parent);
    if (carried !== undefined && !isRecorded(system, carried)) inFlight.add(carried);
    return true;
  });
  return { ...system, mechanisms: kept.reverse() };
}

/** The nodes with their descendants in the ordering graph. */
export function laterThan({ mechanisms }: System, nodes: readonly number[]): Set<number> {
  const later = new Set(nodes);
  const read = new Set<number | undefined>();
  for (const { outputs, parents, carried } of mechanisms) {
    if (parents.some((parent) => later.has(parent)) || read.has(carried))
      for (const output of outputs) later.add(output);
    if (outputs.some((output) => later.has(output))) for (const parent of parents) read.add(parent);
  }
  return later;
}
