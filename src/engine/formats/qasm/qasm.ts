import { WhenceError } from "../../errors.ts";
import { onlyState } from "../../inference/distribution.ts";
import { indexQuantum, systemOf, withMeasured } from "../../inference/quantum/system.ts";
import type { Conditions } from "../../inference/query.ts";
import { resolveQuestion } from "../../inference/question.ts";
import { checkCircuit, type Circuit } from "../../inference/variational/circuit.ts";
import type { Network } from "../../network/network.ts";
import { inState } from "../../wording.ts";
import type { QasmGate } from "./gate-list.ts";
import { circuitOf } from "./network-circuit.ts";

export interface QasmOptions extends Conditions {
  /** Qiskit's qubit 0 is the least significant bit, like ours; PennyLane's is the most. Default "qiskit". */
  order?: "qiskit" | "pennylane";
  /** Ends by measuring every qubit. Default false. */
  measure?: boolean;
}

interface Program {
  gates: QasmGate[];
  labels: string[];
  /** Comments, given how a qubit is written. */
  notes?: (place: (qubit: number) => string) => string[];
}

function layeredProgram(circuit: Circuit): Program {
  checkCircuit(circuit);
  const { qubits, layers, parameters, labels } = circuit;
  const gates: QasmGate[] = [];
  for (let block = 0, at = 0; block <= layers; block++) {
    for (let qubit = 1; block > 0 && qubit < qubits; qubit++) gates.push({ name: "cx", qubits: [qubit - 1, qubit] });
    for (let qubit = 0; qubit < qubits; qubit++)
      for (const name of ["ry", "rz"] as const) gates.push({ name, qubits: [qubit], angle: parameters[at++] });
  }
  return { gates, labels: Array.from({ length: qubits }, (_, qubit) => labels?.[qubit] ?? `qubit ${qubit}`) };
}

function networkProgram(network: Network, conditions: Conditions): Program {
  const model = indexQuantum(network);
  const { question, constraints } = resolveQuestion(model, conditions, []);
  const soft = [
    ...constraints.map(({ node }) => node),
    ...[...question.likelihoods].flatMap(([node, vector]) => (onlyState(vector) === -1 ? node : [])),
  ];
  const { gates, labels, readouts } = circuitOf(model, withMeasured(systemOf(model, question), soft));
  if (labels.length === 0)
    throw new WhenceError("invalid-network", `${network.name} has no node with two states or more. Add one first.`);
  const notes: Program["notes"] = (place) =>
    network.nodes.flatMap(({ name, states }, node) => {
      const qubits = readouts[node];
      if (!qubits?.length) return [];
      const codes = states.map((state, code) => inState(code.toString(2).padStart(qubits.length, "0"), state));
      const likelihood = question.likelihoods.get(node);
      return [
        `Read ${name} from ${qubits.toReversed().map(place).join(" ")}: ${codes.join(", ")}`,
        ...(soft.includes(node) ? [`Soft evidence: reweight the runs by ${name}.`] : []),
        ...(likelihood && !soft.includes(node)
          ? [`Evidence: keep only the runs with ${inState(name, states[onlyState(likelihood)])}.`]
          : []),
      ];
    });
  return { gates, labels, notes };
}

/** OpenQASM 2 wants a decimal point, even before an exponent. */
function angleText(angle: number): string {
  return String(Math.abs(angle) < 1e-15 ? 0 : angle).replace(/^(-?\d+)(e|$)/, "$1.0$2");
}

/** A name must not end its comment and start a statement. */
function comment(text: string): string {
  return `// ${text.replace(/[\p{Cc}\p{Zl}\p{Zp}]+/gu, " ")}`;
}

/** OpenQASM 2 for a variational circuit, or for a network under the given conditions. */
export function writeQasm(
  source: Circuit | Network,
  { order = "qiskit", measure = false, ...conditions }: QasmOptions = {},
): string {
  if (order !== "qiskit" && order !== "pennylane")
    throw new WhenceError(
      "invalid-parameter",
      `There is no qubit order called ${String(order)}. Use "qiskit" or "pennylane".`,
    );
  const { gates, labels, notes } = "qubits" in source ? layeredProgram(source) : networkProgram(source, conditions);
  const place = (qubit: number): string => `q[${order === "qiskit" ? qubit : labels.length - 1 - qubit}]`;
  return [
    "OPENQASM 2.0;",
    'include "qelib1.inc";',
    ...[...labels.map((label, qubit) => `${place(qubit)}: ${label}`), ...(notes?.(place) ?? [])].map(comment),
    `qreg q[${labels.length}];`,
    ...(measure ? [`creg c[${labels.length}];`] : []),
    ...gates.map(
      ({ name, angle, qubits }) =>
        `${name}${angle === undefined ? "" : `(${angleText(angle)})`} ${qubits.map(place).join(",")};`,
    ),
    ...(measure ? ["measure q -> c;"] : []),
    "",
  ].join("\n");
}
