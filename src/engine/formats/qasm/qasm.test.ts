import { expect, test } from "vitest";
import { infer } from "../../inference/infer.ts";
import { indexQuantum } from "../../inference/quantum/system.ts";
import type { Network } from "../../network/network.ts";
import { buildNetwork } from "../../network/quantum/build.ts";
import { CONTROL_COUNTS, hasAngle } from "../../network/quantum/gates.ts";
import { GATE_NAMES } from "../../network/quantum/parts.ts";
import { squaredSize } from "../../numeric/complex.ts";
import { Random } from "../../numeric/random.ts";
import { randomQuantumNetwork, runQasm } from "../../testing/quantum.ts";
import { circuitOf } from "./network-circuit.ts";
import { writeQasm } from "./qasm.ts";

/** False when the circuit is too large to run here. */
async function checkCircuit(network: Network): Promise<boolean> {
  const model = indexQuantum(network);
  const { readouts, labels, gates } = circuitOf(model, model.system);
  if (gates.length * 2 ** labels.length > 1e5) return false;
  const state = runQasm(writeQasm(network));
  const { marginals } = await infer(network);
  network.nodes.forEach(({ name, states }, node) => {
    if (!readouts[node]) return;
    const shares = [0, 0, 0, 0];
    state.forEach(
      (amplitude, code) =>
        (shares[readouts[node]!.reduce((sum, qubit, bit) => sum + (((code >> qubit) & 1) << bit), 0)] +=
          squaredSize(amplitude)),
    );
    states.forEach((label, at) => expect(shares[at]).toBeCloseTo(marginals[name][label], 9));
  });
  return true;
}

test("a network's circuit gives the network's probabilities", async () => {
  let checked = 0;
  for (let seed = 0; seed < 80; seed++)
    checked += Number(await checkCircuit(randomQuantumNetwork(new Random(seed), 4, 2 + (seed % 2))));
  expect(checked).toBeGreaterThan(40);
});

test.each(GATE_NAMES)("the %s gate is exported as it is simulated, with and without a control", async (name) => {
  const tilted = (angle: number) => [{ name: "RY", angle } as const, { name: "RX", angle: 0.4 } as const];
  for (const count of name in CONTROL_COUNTS ? [CONTROL_COUNTS[name]] : [0, 1]) {
    const gate = { name, angle: hasAngle({ name }) ? 0.9 : undefined, controls: ["A", "B"].slice(0, count) };
    const network = buildNetwork({
      nodes: [
        ...["A", "B", "C"].map((root, at) => ({ name: root, quantum: { gates: tilted(1 + at / 2) } })),
        { name: "D", parents: ["A", "B", "C"], quantum: { carries: "C", gates: [gate, ...tilted(0.7)] } },
        { name: "E", parents: ["A"], quantum: { carries: "A", gates: tilted(2) } },
      ],
    });
    expect(await checkCircuit(network)).toBe(true);
  }
});
