import { describe, expect, test } from "vitest";
import { readModelLink, writeModelLink } from "../../formats/model-link.ts";
import {
  buildNetwork,
  counterfactualQuery,
  doCalculus,
  estimateCausalEffect,
  estimateInference,
  generateData,
  identifyEffect,
  infer,
  InferenceError,
  isIdentifiable,
  mostProbableExplanation,
  readNetwork,
  runBatch,
  WhenceError,
  writeNetwork,
  writeNetworkJson,
  type Gate,
  type InferenceQuery,
  type Network,
  type NetworkDescription,
} from "../../index.ts";
import { presetAmplitudes, setKind } from "../../network/quantum/edit.ts";
import { bellPair, machZehnder, quantumEraser } from "../../network/quantum/examples.ts";
import { Random } from "../../numeric/random.ts";
import { textFile } from "../../testing/fixtures.ts";
import { randomNetwork } from "../../testing/networks.ts";
import { denseShares, randomQuantumNetwork } from "../../testing/quantum.ts";

type Node = NetworkDescription["nodes"][number];

const { PI, SQRT1_2, SQRT2 } = Math;
const H: Gate = { name: "H" };
const carried = (name: string, from: string, ...gates: Gate[]): Node => ({
  name,
  parents: [from, ...gates.flatMap(({ controls = [] }) => controls)],
  quantum: { carries: from, gates },
});
const chance = async (network: Network, node: string, state: string, query: InferenceQuery = {}) =>
  (await infer(network, query)).marginals[node][state];
const interferometer = (path: Partial<Node>, ...others: Node[]) =>
  buildNetwork({
    nodes: [{ name: "Path", ...path, quantum: { gates: [H], ...path.quantum } }, carried("D", "Path", H), ...others],
  });
const marker = (angle: number): Node => ({
  name: "M",
  parents: ["Path"],
  quantum: { gates: [{ name: "RY", angle, controls: ["Path"] }] },
});
const chsh = (isMeasured = false) =>
  buildNetwork({
    nodes: [
      ...["a", "b"].map((name) => ({ name, table: [0.5, 0.5] })),
      { name: "A0", quantum: { isMeasured } },
      { name: "B0" },
      carried("A", "A0", { name: "RY", angle: -PI / 2, controls: ["a"] }),
      carried("B", "B0", { name: "RY", angle: -PI / 4 }, { name: "RY", angle: PI / 2, controls: ["b"] }),
    ],
    groups: [{ members: ["A0", "B0"], amplitudes: presetAmplitudes("Bell", [2, 2]) }],
  });
const closeTo = (numbers: number[], digits = 10) => numbers.map((number) => expect.closeTo(number, digits));

describe("textbook experiments", () => {
  test("seeing one half of a Bell pair tells the other, and setting it does not", async () => {
    expect((await infer(bellPair(), { evidence: { Alice: "0", Bob: "0" } })).evidenceProbability).toBeCloseTo(0.5, 10);
    const { marginals, ifObserved } = await doCalculus(bellPair(), { do: { Alice: "1" } });
    expect([ifObserved!.Bob["1"], marginals.Bob["1"]]).toEqual(closeTo([1, 0.5]));
    const { states, groups } = (await infer(bellPair())).quantum!;
    expect(states.Alice.amplitudes).toBeUndefined();
    expect([states.Alice.purity, ...groups[0].entropies!, groups[0].negativity]).toEqual(closeTo([0.5, 1, 1, 0.5]));
    const [measured] = (await infer(chsh(true))).quantum!.groups;
    expect(measured).toEqual({ members: ["A0", "B0"], purity: expect.closeTo(0.5, 10), negativity: 0 });
  });

  test("GHZ through three Hadamards has even parity", async () => {
    const members = ["A", "B", "C"];
    const network = buildNetwork({
      nodes: members.flatMap((name) => [{ name }, carried(`${name}'`, name, H)]),
      groups: [{ members, amplitudes: presetAmplitudes("GHZ", [2, 2, 2]) }],
    });
    const seen = (bits: string) => infer(network, { evidence: { "A'": bits[0], "B'": bits[1], "C'": bits[2] } });
    for (const bits of ["000", "011", "101", "110"])
      expect((await seen(bits)).evidenceProbability).toBeCloseTo(0.25, 10);
    await expect(seen("111")).rejects.toMatchObject({ code: "impossible-evidence" });
  });

  test("an interferometer follows cos²(φ/2), and its phase turns the Bloch vector", async () => {
    const shares = await Promise.all(
      [0, PI / 3, PI / 2, PI].map((phase) => chance(machZehnder(phase), "Detector", "D0")),
    );
    expect(shares).toEqual(closeTo([1, 0.75, 0.5, 0]));
    const { states, ifMeasured } = (await infer(machZehnder(PI / 2))).quantum!;
    expect(states["Phase plate"].bloch).toEqual(closeTo([0, 1, 0]));
    expect(states["Phase plate"].amplitudes!.flat()).toEqual(closeTo([SQRT1_2, 0, 0, SQRT1_2]));
    expect(ifMeasured).toEqual(["Path", "Phase plate"]);
    expect((await infer(machZehnder(PI))).quantum!.states["Phase plate"].bloch).toEqual(closeTo([-1, 0, 0]));
  });

  test("whatever records the path takes the interference away", async () => {
    const shares = [
      chance(interferometer({ quantum: { isMeasured: true } }), "D", "0"),
      chance(interferometer({}, { name: "Reader", parents: ["Path"], table: [0.5, 0.5, 0.5, 0.5] }), "D", "0", {
        query: ["D"],
      }),
      chance(interferometer({}), "D", "0", { do: { Path: "0" } }),
      chance(interferometer({}, marker((2 * PI) / 3)), "D", "0", { query: ["D"] }),
      chance(interferometer({ table: [0.5, 0.5], quantum: { coherence: 0.6 } }), "D", "0"),
      chance(interferometer({}, marker(PI)), "D", "0", { do: { M: "1" } }),
      chance(interferometer({}), "D", "0", { prepare: { Path: [SQRT1_2, -SQRT1_2] } }),
    ];
    expect(await Promise.all(shares)).toEqual(closeTo([0.5, 0.5, 0.5, 0.75, 0.8, 1, 0]));
  });

  test.each(["exact", "belief-propagation", "sampling", "variational"] as const)(
    "the eraser brings it back (%s)",
    async (algorithm) => {
      const findings: InferenceQuery["evidence"][] = [{}, { Eraser: "plus" }, { Eraser: "minus" }];
      const shares = await Promise.all(
        findings.map((evidence) => chance(quantumEraser(), "Detector", "D0", { evidence, algorithm })),
      );
      expect(shares).toEqual(
        closeTo([0.5, 0.75, 0.25], algorithm === "sampling" || algorithm === "variational" ? 1.7 : 10),
      );
      expect(estimateInference(quantumEraser())[algorithm]).toMatchObject({ fits: true });
    },
  );

  test("three boxes show a third each, not their weak values", async () => {
    const states = ["1", "2", "3"];
    const rows = [
      [1, 1, -1].map((x) => x / Math.sqrt(3)),
      [SQRT1_2, -SQRT1_2, 0],
      [1, 1, 2].map((x) => x / Math.sqrt(6)),
    ];
    const network = buildNetwork({
      nodes: [
        { name: "Box", states, quantum: { amplitudes: states.map(() => 3 ** -0.5) } },
        {
          name: "Later",
          states,
          parents: ["Box"],
          quantum: { carries: "Box", amplitudes: [0, 1, 2].flatMap((box) => rows.map((row) => row[box])) },
        },
      ],
    });
    const { marginals, evidenceProbability } = await infer(network, { evidence: { Later: "1" } });
    expect([evidenceProbability, ...Object.values(marginals.Box)]).toEqual(closeTo([1 / 9, 1 / 3, 1 / 3, 1 / 3]));
  });

  test.each([
    [false, 2 * SQRT2],
    [true, SQRT2],
  ])("CHSH, with A measured first: %s", async (isMeasured, expected) => {
    let sum = 0;
    for (const [a, b] of ["00", "01", "10", "11"]) {
      for (const A of "01") {
        const { marginals, evidenceProbability } = await infer(chsh(isMeasured), { do: { a, b }, evidence: { A } });
        sum += (a + b === "11" ? -1 : 1) * evidenceProbability * (2 * marginals.B[A] - 1);
      }
    }
    expect(sum).toBeCloseTo(expected, 10);
  });
});

describe("on random networks", () => {
  test("with no carry arcs the answers are the classical engine's, whatever the phases", async () => {
    for (let seed = 0; seed < 20; seed++) {
      const random = new Random(seed);
      const classical = randomNetwork(random, 6);
      const quantum = classical.nodes.reduce(
        (network, { name }) => setKind(network, name, random.below(2) ? "quantum" : "hybrid"),
        classical,
      );
      const phased = {
        ...quantum,
        nodes: quantum.nodes.map((node) => ({ ...node, quantum: { ...node.quantum, phase: random.normal() } })),
      };
      const query = {
        evidence: { N5: "s0", N3: { likelihood: { s0: 0.2, s1: 0.7 } }, N4: { probabilities: { s0: 0.3, s1: 0.7 } } },
        do: { N1: "s1" },
      };
      const [expected, actual] = await Promise.all([infer(classical, query), infer(phased, query)]);
      for (const { name } of classical.nodes)
        expect(Object.values(actual.marginals[name])).toEqual(closeTo(Object.values(expected.marginals[name])));
      expect(actual.evidenceProbability).toBeCloseTo(expected.evidenceProbability, 10);
    }
  });

  test("exact inference and sampling agree with a dense state vector", async () => {
    for (let seed = 0; seed < 30; seed++) {
      const random = new Random(seed);
      const network = randomQuantumNetwork(random, 5);
      const seen = `N${random.below(5)}`;
      const evidence = { [seen]: "s1" };
      const exact = await infer(network, { evidence });
      const sampled = await infer(network, { evidence, algorithm: "sampling", samples: 10_000 });
      expect(exact.evidenceProbability).toBeCloseTo(denseShares(network, evidence, seen)[1], 10);
      for (const { name, states } of network.nodes) {
        const shares = denseShares(network, evidence, name);
        const expected = shares.map((share) => share / shares.reduce((sum, each) => sum + each));
        expect(Object.values(exact.marginals[name])).toEqual(closeTo(expected));
        states.forEach((state, at) =>
          expect(Math.abs(sampled.marginals[name][state] - expected[at])).toBeLessThan(
            5 * sampled.sampling!.standardErrors[name][state] + 2e-3,
          ),
        );
      }
    }
  });

  test("do() on one half of a pair never moves the other", async () => {
    const paired = Array.from({ length: 40 }, (_, seed) => randomQuantumNetwork(new Random(seed), 4)).filter(
      ({ groups }) => groups,
    );
    expect(paired.length).toBeGreaterThan(10);
    for (const network of paired) {
      const before = await infer(network);
      for (const query of [
        { do: { N0: "s1" } },
        { prepare: { N0: network.nodes[0].states.map((_, at) => [0.6, 0.8, 0][at]) } },
      ]) {
        const { marginals, quantum } = await infer(network, query);
        expect(Object.values(marginals.N1)).toEqual(closeTo(Object.values(before.marginals.N1)));
        expect(quantum!.states.N1.density.flat(2)).toEqual(closeTo(before.quantum!.states.N1.density.flat(2)));
      }
    }
  });

  test("a network comes back from its file, or from a link, unchanged", async () => {
    const network = randomQuantumNetwork(new Random(3), 6);
    expect(await readNetwork(textFile("a.json", writeNetworkJson(network)))).toEqual(network);
    expect(readModelLink(writeModelLink({ name: "a", network })).network).toEqual(network);
  });
});

test("belief propagation on the factor graph is exact on a tree, and says how it converged", async () => {
  const result = await infer(quantumEraser(), {
    algorithm: "belief-propagation",
    cliques: false,
    evidence: { Eraser: "plus" },
  });
  expect([result.marginals.Detector.D0, result.evidenceProbability]).toEqual(closeTo([0.75, 0.5]));
  expect(result.convergence).toMatchObject({ graph: "factors", isConverged: true });
  expect((await infer(quantumEraser(), { algorithm: "belief-propagation" })).convergence?.graph).toBe("cliques");
});

describe("causal questions", () => {
  test("a Bell pair is associated, with no effect", async () => {
    const query = { treatment: "Alice", outcome: "Bob" };
    const effect = await estimateCausalEffect(bellPair(), { ...query, adjustFor: [] });
    expect(effect).toMatchObject({
      estimate: 0,
      association: { estimate: 1 },
      adjusted: { estimate: 1, isValid: false },
    });
    expect(effect.distributions!["0"]["1"]).toBeCloseTo(0.5, 10);
    expect(identifyEffect(bellPair(), query).summary).toContain("is zero");
  });

  test("adjusting for a classical confounder gives the true effect", async () => {
    const network = buildNetwork({
      nodes: [
        { name: "Z", table: [0.3, 0.7] },
        { name: "X", parents: ["Z"], table: [0.9, 0.1, 0.2, 0.8] },
        { name: "Q", parents: ["X"], quantum: { gates: [H, { name: "P", angle: 1, controls: ["X"] }] } },
        carried("Y", "Q", { name: "P", angle: 0.7, controls: ["Z"] }, H),
      ],
    });
    const { estimate, adjusted, association } = await estimateCausalEffect(network, {
      treatment: "X",
      outcome: "Y",
      adjustFor: ["Z"],
    });
    expect(adjusted).toMatchObject({ isValid: true, estimate: expect.closeTo(estimate!, 10) });
    expect(Math.abs(association!.estimate - estimate!)).toBeGreaterThan(0.05);
  });

  test("setting a node that reads a carried system is not established", () => {
    expect(identifyEffect(interferometer({}, marker(1)), { treatment: "M", outcome: "D" })).toMatchObject({
      isIdentifiable: false,
      summary: expect.stringContaining("not established"),
    });
    expect(isIdentifiable(chsh(), { treatment: "b", outcome: "B" })).toBe(true);
  });

  test("had Bob turned his analyser, Alice's record would still hold", async () => {
    const network = buildNetwork({
      nodes: [
        { name: "b", table: [0.5, 0.5] },
        { name: "A0" },
        { name: "B0" },
        carried("A", "A0"),
        carried("B", "B0", { name: "RY", angle: -PI / 3, controls: ["b"] }),
      ],
      groups: [{ members: ["A0", "B0"], amplitudes: presetAmplitudes("Bell", [2, 2]) }],
    });
    const imagine = async (factual: Record<string, string>, b: string) =>
      (await counterfactualQuery(network, { factual, do: { b }, outcome: "B" })).distribution["0"];
    const shares = [
      imagine({ b: "0", A: "0", B: "0" }, "1"),
      imagine({ b: "0", B: "0" }, "1"),
      imagine({ b: "1", A: "1", B: "0" }, "1"),
    ];
    expect(await Promise.all(shares)).toEqual(closeTo([0.75, 0.75, 1]));
  });
});

describe("refusals", () => {
  const root: Node = { name: "A", quantum: { gates: [H] } };
  test.each<[string, Node[], RegExp]>([
    [
      "not-unitary",
      [root, { name: "B", parents: ["A"], quantum: { carries: "A", amplitudes: [1, 0, 1, 0] } }],
      /not orthogonal/,
    ],
    ["not-normalised", [{ name: "A", quantum: { amplitudes: [0.6, 0.6] } }], /sum to 0.72/],
    ["second-carry-child", [root, carried("B", "A"), carried("C", "A")], /cannot be cloned/],
    [
      "cyclic-network",
      [root, carried("B", "A"), { name: "C", parents: ["A", "B"], quantum: { gates: [] } }],
      /read before/,
    ],
    ["limit-exceeded", Array.from({ length: 21 }, (_, at) => ({ ...root, name: `Q${at}` })), /needs 21, where 20/],
    ["invalid-network", [root, carried("B", "A", { name: "CNOT" })], /needs 1 control/],
  ])("%s", async (code, nodes, reason) => {
    expect(() => buildNetwork({ nodes })).toThrow(reason);
    const unchecked = nodes.map((node) => ({ states: ["0", "1"], parents: [], ...node, table: new Float64Array() }));
    const error: unknown = await infer({ name: "N", nodes: unchecked }).catch((thrown: unknown) => thrown);
    expect(error instanceof InferenceError && error instanceof WhenceError && error.code).toBe(code);
  });

  test("whatever reads a network as tables says why it cannot", async () => {
    const network = machZehnder();
    const calls = [
      async () => writeNetwork(network, "bif"),
      () => generateData(network, { rows: 5 }),
      () => mostProbableExplanation(network),
      () => runBatch(network, [], {} as never),
    ];
    for (const call of calls) await expect(call()).rejects.toMatchObject({ code: "quantum-network" });
  });
});
