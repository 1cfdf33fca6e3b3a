import { expect, test } from "vitest";
import { buildCircuit, buildNetwork, expectationValue, infer, writeQasm, type Amplitude } from "../../index.ts";
import { innerProduct, squaredSize, type Complex } from "../../numeric/complex.ts";
import { Random } from "../../numeric/random.ts";
import { randomNetwork } from "../../testing/networks.ts";
import { runQasm } from "../../testing/quantum.ts";
import { cpuSimulator, parameterCount } from "./state-vector.ts";

function randomCircuit(random: Random, qubits: number, layers: number) {
  return {
    qubits,
    layers,
    parameters: Float64Array.from({ length: parameterCount({ qubits, layers }) }, () => 7 * random.uniform()),
  };
}

test.each(["forward", "reverse"] as const)("adjoint gradients equal parameter shift (%s)", async (loss) => {
  for (let seed = 0; seed < 12; seed++) {
    const random = new Random(seed);
    const circuit = randomCircuit(random, 1 + (seed % 5), seed % 4);
    const { parameters, qubits } = circuit;
    const target = Float64Array.from({ length: 2 ** qubits }, () => random.uniform() / 2 ** (qubits - 1));
    const simulator = cpuSimulator({ ...circuit, loss, target });
    const slopes = (await simulator.probabilities(parameters)).map((q, code) =>
      loss === "forward" ? -target[code] / q : Math.log(q / target[code]) + 1,
    );
    for (const [at, adjoint] of (await simulator.evaluate(parameters)).gradient.entries()) {
      const up = await simulator.probabilities(parameters.with(at, parameters[at] + Math.PI / 2));
      const down = await simulator.probabilities(parameters.with(at, parameters[at] - Math.PI / 2));
      expect(adjoint).toBeCloseTo(
        slopes.reduce((sum, slope, code) => sum + (slope * (up[code] - down[code])) / 2, 0),
        9,
      );
    }
  }
});

test("by default, three binary nodes come within 0.02 of exact, and the reported gap is the true one", async () => {
  for (let seed = 0; seed < 60; seed++) {
    const network = randomNetwork(new Random(seed), 5, { mostStates: 2, density: 0.7, zeroShare: seed % 2 ? 0.3 : 0 });
    const query = ["N0", "N2", "N4"].slice(0, seed % 5 === 0 ? 2 : 3);
    const [exact, fitted] = await Promise.all([
      infer(network, { query }),
      infer(network, { query, algorithm: "variational", seed }),
    ]);
    const gap = Math.max(...query.map((name) => Math.abs(exact.marginals[name].s0 - fitted.marginals[name].s0)));
    expect(gap).toBeLessThan(0.02);
    expect(fitted.variational!.gap).toBeCloseTo(gap, 10);
  }
});

test.each(["forward", "reverse"] as const)(
  "a larger query is split or deepened, and shows its error (%s)",
  async (loss) => {
    const network = randomNetwork(new Random(5), 6);
    const conditions = { evidence: { N5: "s0", N4: { likelihood: { s0: 0.3, s1: 0.6 } } }, do: { N1: "s0" } };
    const exact = await infer(network, conditions);
    const { variational, evidenceProbability, marginals, warnings } = await infer(network, {
      ...conditions,
      algorithm: "variational",
      loss,
      restarts: 1,
    });
    expect(variational!.circuits.every(({ qubits, layers }) => qubits <= 3 || layers > 3)).toBe(true);
    expect(evidenceProbability).toBeCloseTo(exact.evidenceProbability, 10);
    for (const name of ["N0", "N2", "N3", "N4"])
      expect(variational!.exact[name].s0).toBeCloseTo(exact.marginals[name].s0, 10);
    expect([marginals.N5.s0, marginals.N1.s0]).toEqual([1, 1]);
    expect(variational!.gap).toBeLessThan(0.1);
    expect(warnings[0]).toContain("percentage points from the exact");
  },
);

test("the exported circuit prepares the same state, in either qubit order", () => {
  const circuit = { ...randomCircuit(new Random(1), 3, 2), labels: ["a\nx q[0];", "b", "c"] };
  const { re, im } = buildCircuit(circuit);
  const state = Array.from(re, (part, code): Complex => [part, im[code]]);
  expect(squaredSize(innerProduct(state, runQasm(writeQasm(circuit, { measure: true }))))).toBeCloseTo(1, 12);
  const reversed = runQasm(writeQasm(circuit, { order: "pennylane" }));
  expect(
    squaredSize(
      innerProduct(
        state,
        [0, 4, 2, 6, 1, 5, 3, 7].map((code) => reversed[code]),
      ),
    ),
  ).toBeCloseTo(1, 12);
});

test("expectation values follow the Bloch sphere, as Pauli strings or as a matrix", () => {
  const circuit = { qubits: 2, layers: 0, parameters: [1, 0.5, 2, 0.3] };
  const [x, y, z] = [Math.sin(1) * Math.cos(0.5), Math.sin(1) * Math.sin(0.5), Math.cos(1)];
  expect(expectationValue(circuit, { IX: 1, IY: 2, IZ: 3 })).toBeCloseTo(x + 2 * y + 3 * z, 12);
  expect(expectationValue(circuit, { YY: 1 })).toBeCloseTo(y * Math.sin(2) * Math.sin(0.3), 12);
  const qubit = { qubits: 1, layers: 0, parameters: [1, 0.5] };
  const matrix: Amplitude[][] = [
    [3, [1, -2]],
    [[1, 2], -3],
  ];
  expect(expectationValue(qubit, matrix)).toBeCloseTo(x + 2 * y + 3 * z, 12);
  expect(() =>
    expectationValue(qubit, [
      [0, 1],
      [0, 0],
    ]),
  ).toThrow(/not Hermitian/);
});

test("more than 20 qubits are refused", async () => {
  expect(() => buildCircuit({ qubits: 21, layers: 1, parameters: [] })).toThrow(/needs 21, where 20/);
  const network = randomNetwork(new Random(1), 60, { mostStates: 2, density: 0.12 });
  await expect(infer(network, { algorithm: "variational", loss: "reverse" })).rejects.toThrow(
    /limit on qubits.*forward loss/,
  );
});

test("a probability at the edge of what a double holds does not end the training", async () => {
  const network = buildNetwork({ nodes: [{ name: "A", table: [1, 1e-318] }] });
  expect((await infer(network, { algorithm: "variational" })).marginals.A["0"]).toBeGreaterThan(0.99);
});

test("a trained circuit is exported as it stands, and gives its marginals when run", async () => {
  const network = buildNetwork({ nodes: [{ name: "A", table: [0.3, 0.7] }] });
  const { marginals, variational } = await infer(network, { algorithm: "variational" });
  expect(squaredSize(runQasm(writeQasm(variational!.circuits[0]))[1])).toBeCloseTo(marginals.A["1"], 12);
});
