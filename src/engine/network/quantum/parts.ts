import { WhenceError } from "../../errors.ts";
import type { Amplitude } from "../../numeric/complex.ts";

export const GATE_NAMES = ["I", "X", "Y", "Z", "H", "S", "T", "P", "RX", "RY", "RZ", "CNOT", "CZ", "Toffoli"] as const;

export interface Gate {
  name: (typeof GATE_NAMES)[number];
  /** In radians, for P, RX, RY and RZ. */
  angle?: number;
  /** Two-state parents that must all be in their second state for the gate to act. */
  controls?: string[];
}

/** What makes a node quantum. It has `gates` or `amplitudes`, or neither when it belongs to a group. */
export interface QuantumPart {
  /** The parent whose system passes through and becomes this node. The other parents are controls. */
  carries?: string;
  /** Applied in order to the carried qubit, or to a fresh |0⟩. */
  gates?: Gate[];
  /** A(node | parents), laid out as the node's table. */
  amplitudes?: Amplitude[];
  /** A further phase on the last state, in radians. */
  phase?: number;
  /** Makes the node hybrid: the amplitudes act with this probability, λ, and the table otherwise. */
  coherence?: number;
  /** A detector reads the node before it is carried on. */
  isMeasured?: boolean;
}

/** Nodes prepared together. They are quantum nodes with the same parents, all of them controls. */
export interface EntangledGroup {
  members: string[];
  /** ψ(members | parents): the first parent varies slowest, the last member fastest. */
  amplitudes: Amplitude[];
}

export const MOST_QUBITS = 20;

export function qubitsFor(states: number): number {
  return Math.ceil(Math.log2(states));
}

export function qubitLimitText(what: string, qubits: number, remedy: string): string {
  return `${what} is past the limit on qubits: it needs ${qubits}, where ${MOST_QUBITS} are allowed, since each one doubles the simulated state. ${remedy}`;
}

export function isQuantum(network: { nodes: readonly { quantum?: QuantumPart }[]; groups?: unknown[] }): boolean {
  return Array.isArray(network?.nodes) && (network.nodes.some((node) => node.quantum) || !!network.groups?.length);
}

/** For whatever reads a network as tables of probabilities, and would get a quantum one wrong. */
export function refuseQuantum(
  network: { name: string; nodes: readonly { quantum?: QuantumPart }[] },
  Refusal: new (code: string, message: string) => WhenceError = WhenceError,
): void {
  if (!isQuantum(network)) return;
  throw new Refusal(
    "quantum-network",
    `${network.name} has quantum nodes, and this needs a classical network: tables of probabilities cannot hold interference or entanglement. Make the nodes classical first.`,
  );
}
