import { basisVector, complexOf, plus, polar, times, type Amplitude, type Complex } from "../../numeric/complex.ts";
import type { NetworkNode } from "../network.ts";
import { productOf, statesOfRow } from "../tables.ts";
import type { Gate } from "./parts.ts";

/** The number of controls that a gate's name implies. */
export const CONTROL_COUNTS: Partial<Record<Gate["name"], number>> = { CNOT: 1, CZ: 1, Toffoli: 2 };

export function hasAngle({ name }: Pick<Gate, "name">): boolean {
  return name === "P" || name.startsWith("R");
}

/** Row by row: what the gate does to its target when its controls let it. */
export function matrixOf({ name, angle = 0 }: Gate): Complex[] {
  const [cos, sin] = polar(1, angle / 2);
  const half = Math.SQRT1_2;
  const matrices: Record<Gate["name"], Amplitude[]> = {
    I: [1, 0, 0, 1],
    X: [0, 1, 1, 0],
    Y: [0, [0, -1], [0, 1], 0],
    Z: [1, 0, 0, -1],
    H: [half, half, half, -half],
    S: [1, 0, 0, [0, 1]],
    T: [1, 0, 0, [half, half]],
    P: [1, 0, 0, polar(1, angle)],
    RX: [cos, [0, -sin], [0, -sin], cos],
    RY: [cos, -sin, sin, cos],
    RZ: [[cos, -sin], 0, 0, [cos, sin]],
    CNOT: [0, 1, 1, 0],
    CZ: [1, 0, 0, -1],
    Toffoli: [0, 1, 1, 0],
  };
  return matrices[name].map(complexOf);
}

function throughGates({ parents, quantum }: NetworkNode, parentSizes: readonly number[]): Complex[] {
  return Array.from({ length: productOf(parentSizes) }, (_, row) => {
    const states = statesOfRow(row, parentSizes);
    const stateOf = (parent: string): number => states[parents.indexOf(parent)];
    let [zero, one] = basisVector(2, quantum!.carries === undefined ? 0 : stateOf(quantum!.carries));
    for (const gate of quantum!.gates!) {
      if (gate.controls?.some((control) => stateOf(control) === 0)) continue;
      const [a, b, c, d] = matrixOf(gate);
      [zero, one] = [plus(times(a, zero), times(b, one)), plus(times(c, zero), times(d, one))];
    }
    // Amplitudes that cancel leave rounding behind.
    return [zero, one].map((entry) => entry.map((part) => (Math.abs(part) < 1e-15 ? 0 : part)) as Complex);
  }).flat();
}

/** A(node | parents) of a quantum node outside any group, laid out as its table. */
export function amplitudesOf(node: NetworkNode, parentSizes: readonly number[]): Complex[] {
  const { gates, amplitudes, phase } = node.quantum!;
  const plain = gates ? throughGates(node, parentSizes) : amplitudes!.map(complexOf);
  if (!phase) return plain;
  return plain.map((entry, cell) => ((cell + 1) % node.states.length === 0 ? times(entry, polar(1, phase)) : entry));
}

/** The rows that share one setting of the controls, in the order of the carried parent's states. */
export function rowsByControls(parentSizes: readonly number[], carried: number): number[][] {
  const size = carried === -1 ? 1 : parentSizes[carried];
  const stride = productOf(parentSizes.slice(carried + 1));
  return Array.from({ length: productOf(parentSizes) }, (_, row) => row)
    .filter((row) => Math.floor(row / stride) % size === 0)
    .map((first) => Array.from({ length: size }, (_, state) => first + state * stride));
}
