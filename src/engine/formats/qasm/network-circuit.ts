import { entriesOf } from "../../inference/indexed-network.ts";
import { sumsOf } from "../../inference/quantum/doubled.ts";
import { coherentVariables, type Mechanism, type QuantumModel, type System } from "../../inference/quantum/system.ts";
import { hasAngle, matrixOf } from "../../network/quantum/gates.ts";
import { qubitsFor, type Gate } from "../../network/quantum/parts.ts";
import type { Complex } from "../../numeric/complex.ts";
import { GateList, type QasmGate } from "./gate-list.ts";

export interface NetworkCircuit {
  gates: QasmGate[];
  /** What each qubit stands for. */
  labels: string[];
  /** Per node, the qubits that hold its state at the end, least significant first. None for an unmeasured carried node. */
  readouts: (number[] | undefined)[];
}

const PLAIN_GATES = { X: "x", Y: "y", Z: "z", H: "h", S: "s", T: "t", P: "u1", RX: "rx", RY: "ry", RZ: "rz" } as const;

function addNamed(list: GateList, gate: Gate, target: number, controls: number[]): void {
  const { name, angle } = gate;
  if (name === "I") return;
  const base = name === "CNOT" || name === "Toffoli" ? "X" : name === "CZ" ? "Z" : name;
  if (controls.length === 0) list.add(PLAIN_GATES[base], [target], hasAngle(gate) ? angle : undefined);
  else if (base === "X" && controls.length <= 2) list.add(controls.length === 1 ? "cx" : "ccx", [...controls, target]);
  else if (base === "Z" && controls.length === 1) list.add("cz", [...controls, target]);
  else list.turn(target, controls, (pattern) => (pattern === 2 ** controls.length - 1 ? matrixOf(gate) : undefined));
}

/** A carry chain is one wire. A measurement on the way copies it to spare qubits, and a hybrid tosses a coin qubit. */
export function circuitOf(model: QuantumModel, system: System): NetworkCircuit {
  const { sizes, mechanisms } = system;
  const list = new GateList();
  const labels: string[] = [];
  const nameOf = (variable: number): string => model.network.nodes[variable]?.name ?? "a discarded system";
  const allot = (length: number, label: string): number[] => Array.from({ length }, () => labels.push(label) - 1);
  const carriers = new Map(
    mechanisms.flatMap(({ carried, outputs }) => (carried === undefined ? [] : [[carried, outputs[0]]])),
  );
  const coherent = coherentVariables(system);
  const wires: number[][] = [];
  const starts = mechanisms
    .flatMap(({ carried, outputs }) => (carried === undefined ? outputs : []))
    .sort((a, b) => a - b);
  for (const start of starts) {
    const chain = [start];
    while (carriers.has(chain.at(-1)!)) chain.push(carriers.get(chain.at(-1)!)!);
    const wire = allot(qubitsFor(sizes[chain.at(-1)!]), chain.map(nameOf).join(" -> "));
    for (const variable of chain) wires[variable] = wire.slice(0, qubitsFor(sizes[variable]));
  }
  const readouts = sizes.map((_, variable) => (carriers.has(variable) ? undefined : wires[variable]));

  function record(variable: number, coin: readonly number[] = []): number[] {
    const spares = allot(wires[variable].length, `record of ${nameOf(variable)}`);
    spares.forEach((spare, bit) => list.add(coin.length > 0 ? "ccx" : "cx", [...coin, wires[variable][bit], spare]));
    return spares;
  }

  /** For each joint state of the variables, the first varying slowest, the pattern on their qubits. */
  function patternsOf(variables: readonly number[]): number[] {
    let shift = 0;
    const terms = variables.map((variable) => {
      const unit = 2 ** shift;
      shift += wires[variable].length;
      return Array.from({ length: sizes[variable] }, (_, state) => state * unit);
    });
    return [...sumsOf(terms)];
  }

  /** Adds one branch of a mechanism, which acts when the coin, if any, shows `side`. */
  function addBranch(
    { parents, outputs, carried }: Mechanism,
    entryOf: (cell: number) => Complex,
    coin: readonly number[],
    side: 0 | 1,
  ): void {
    const size = entriesOf(outputs, sizes);
    const codes = patternsOf(outputs);
    const targets = outputs.flatMap((output) => wires[output]);
    const rows = new Map(patternsOf(parents).map((pattern, row) => [pattern, row]));
    function stateAt(pattern: number): Complex[] | undefined {
      const row = rows.get(pattern);
      if (row === undefined) return undefined;
      const state = Array.from({ length: 2 ** targets.length }, (): Complex => [0, 0]);
      codes.forEach((code, at) => (state[code] = entryOf(row * size + at)));
      return state;
    }
    const ifTossed =
      <Value>(valueOf: (pattern: number) => Value) =>
      (pattern: number): Value | undefined =>
        coin.length === 0 ? valueOf(pattern) : pattern % 2 === side ? valueOf(pattern >> 1) : undefined;
    if (carried === undefined || side === 1) {
      // The classical branch moves what was carried in to spare qubits, which measures it and clears the wire.
      const moved = carried === undefined ? [] : record(carried, coin);
      moved.forEach((spare, bit) => list.add(coin.length > 0 ? "ccx" : "cx", [...coin, spare, wires[carried!][bit]]));
      return list.prepare(
        targets,
        [...coin, ...parents.flatMap((parent) => (parent === carried ? moved : wires[parent]))],
        ifTossed(stateAt),
      );
    }
    const below = parents.slice(0, parents.indexOf(carried)).flatMap((parent) => wires[parent]).length;
    const columnsAt = (pattern: number): Complex[][] | undefined => {
      const around = (pattern % 2 ** below) + ((pattern >> below) << (below + wires[carried].length));
      return rows.has(around)
        ? Array.from({ length: sizes[carried] }, (_, state) => stateAt(around + (state << below))!)
        : undefined;
    };
    list.transform(
      targets,
      [...coin, ...parents.flatMap((parent) => (parent === carried ? [] : wires[parent]))],
      ifTossed(columnsAt),
    );
  }

  for (const mechanism of mechanisms) {
    const { outputs, parents, carried, coherence, amplitudes, table, gates } = mechanism;
    const coin = coherence > 0 && coherence < 1 ? allot(1, `coin of ${nameOf(outputs[0])}, 1 for classical`) : [];
    if (coin.length > 0) list.add("ry", coin, 2 * Math.acos(Math.sqrt(coherence)));
    if (gates && coherence === 1) {
      for (const gate of gates)
        addNamed(
          list,
          gate,
          wires[outputs[0]][0],
          (gate.controls ?? []).map((control) => wires[model.indices.get(control)!][0]),
        );
    } else if (coherence > 0)
      addBranch(mechanism, (cell) => [amplitudes![2 * cell], amplitudes![2 * cell + 1]], coin, 0);
    if (coherence < 1) addBranch(mechanism, (cell) => [Math.sqrt(table![cell]), 0], coin, 1);
    for (const variable of coin.length > 0 ? [...parents, ...outputs] : [])
      if (variable !== carried && coherent.has(variable)) record(variable, coin);
    for (const output of outputs) if (carriers.has(output) && !coherent.has(output)) readouts[output] = record(output);
  }
  return { gates: list.gates, labels, readouts };
}
