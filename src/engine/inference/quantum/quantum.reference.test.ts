import { describe, expect, test } from "vitest";
import { buildCircuit, infer, readNetwork, writeQasm, type Network } from "../../index.ts";
import { setKind } from "../../network/quantum/edit.ts";
import { conjugate, polar, squaredSize, times } from "../../numeric/complex.ts";
import { Random } from "../../numeric/random.ts";
import { runQasm } from "../../testing/quantum.ts";
import { hasReference, referenceFile, referenceJson } from "../../testing/reference.ts";
import { jointDistribution } from "../joint.ts";
import { cpuSimulator } from "../variational/state-vector.ts";
import { train } from "../variational/train.ts";
import { entropyOf, partialTrace } from "./density.ts";

type Numbers = "target" | "theta" | "probabilities" | "gradient" | "adamLossFirst10" | "sgdLossFirst10";

interface Reference {
  qSampleAsia: { probabilities: number[] };
  bornMachine: Record<Numbers, number[]> & { qubits: string[]; layers: number; forwardKL: number; qasm: string };
}

const { qSampleAsia, bornMachine } = referenceJson("inference/quantum.json", {} as Reference);
const evidence = { xray: "yes", dysp: "yes" };
const closeTo = (numbers: number[], digits = 10) => numbers.map((number) => expect.closeTo(number, digits));
const readAsia = () => readNetwork(referenceFile("networks/asia.bif.gz"));
const asQuantum = (asia: Network) => asia.nodes.reduce((network, { name }) => setKind(network, name, "quantum"), asia);

describe.skipIf(!hasReference)("asia", () => {
  test("its circuit has 18 ry and 16 cx, and prepares √P", async () => {
    const text = writeQasm(asQuantum(await readAsia()));
    expect([/^ry/gm, /^cx/gm, /^rz/gm].map((gate) => text.match(gate)?.length)).toEqual([18, 16, undefined]);
    const state = runQasm(text);
    expect(state.map(squaredSize)).toEqual(closeTo(qSampleAsia.probabilities));
    expect(state[255][0]).toBeCloseTo(0.53885246, 8);
    const density = state.map((ket) => state.map((bra) => times(ket, conjugate(bra))));
    expect(entropyOf(partialTrace(density, 2, 4))).toBeCloseTo(0.21862871, 8);
  });

  test("with any phases it is the classical network", async () => {
    const [asia, random] = [await readAsia(), new Random(1)];
    const nodes = asia.nodes.map((node) => ({
      ...node,
      quantum: { amplitudes: Array.from(node.table, (share) => polar(Math.sqrt(share), random.normal())) },
    }));
    const network = { ...asia, nodes };
    const { marginals } = await infer(network);
    expect(["tub", "lung", "either", "xray", "dysp"].map((name) => marginals[name].yes)).toEqual(
      closeTo([0.0104, 0.055, 0.064828, 0.11029004, 0.4359706]),
    );
    expect(runQasm(writeQasm(network)).map(squaredSize)).toEqual(closeTo(qSampleAsia.probabilities));
    const exact = await infer(network, { evidence });
    expect(exact.evidenceProbability).toBeCloseTo(0.0706701044, 10);
    expect(exact.marginals.lung.yes).toBeCloseTo(0.6212528, 7);
    const loopy = await infer(network, { evidence, algorithm: "belief-propagation", cliques: false, tolerance: 1e-9 });
    expect(loopy.marginals.lung.yes).toBeCloseTo(0.6144093, 7);
  });

  test("a Born machine has the reference's probabilities, gradient and first steps", async () => {
    const parameters = Float64Array.from(bornMachine.theta);
    const circuit = { qubits: 3, layers: bornMachine.layers, parameters };
    const target = jointDistribution(await readAsia(), bornMachine.qubits.toReversed(), { evidence });
    expect([...target]).toEqual(closeTo(bornMachine.target));
    const { re, im } = buildCircuit(circuit);
    expect(Array.from(re, (part, code) => part ** 2 + im[code] ** 2)).toEqual(closeTo(bornMachine.probabilities));
    expect(
      writeQasm(circuit)
        .replace(/^\/\/.*\n/gm, "")
        .trim(),
    ).toBe(bornMachine.qasm.trim());
    const simulator = cpuSimulator({ ...circuit, loss: "forward", target });
    const { loss, gradient } = await simulator.evaluate(parameters);
    expect([loss, ...gradient]).toEqual(closeTo([bornMachine.forwardKL, ...bornMachine.gradient]));
    for (const optimizer of ["adam", "sgd"] as const) {
      const { losses } = await train(simulator, parameters, {
        optimizer,
        learningRate: 0.1,
        maxIterations: 10,
        tolerance: 0,
      });
      expect(losses).toEqual(closeTo(bornMachine[`${optimizer}LossFirst10`]));
    }
  });

  test("default variational marginals are within 0.02 from any seed", async () => {
    const asia = await readAsia();
    for (let seed = 0; seed < 20; seed++) {
      const { marginals, variational } = await infer(asia, {
        evidence,
        query: bornMachine.qubits,
        algorithm: "variational",
        seed,
      });
      expect(variational!.circuits).toMatchObject([{ qubits: 3, layers: 3 }]);
      expect(Math.max(variational!.gap, Math.abs(marginals.lung.yes - 0.6212528))).toBeLessThan(0.02);
    }
  });
});
