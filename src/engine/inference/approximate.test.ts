import { expect, test } from "vitest";
import { Random } from "../numeric/random.ts";
import { randomNetwork } from "../testing/networks.ts";
import { garden, nodeOf } from "../testing/small-networks.ts";
import { estimateInference, infer } from "./index.ts";

const flat = (marginals) => Object.values(marginals).flatMap((marginal) => Object.values(marginal));
const gap = (a, b) => Math.max(...flat(a).map((number, index) => Math.abs(number - flat(b)[index])));
const conditions = { evidence: { N1: "s0", N4: { likelihood: { s0: 2, s1: 0.5 } } }, do: { N2: "s1" } };

test("belief propagation is exact on polytrees, P(evidence) included", async () => {
  const random = new Random(1);
  for (let round = 0; round < 20; round++) {
    const parents = Array.from({ length: 9 }, () => []);
    for (let node = 1; node < 9; node++) {
      const [child, parent] = random.shuffle([node, random.below(node)]);
      parents[child].push(`N${parent}`);
    }
    const row = (share) => [share, 1 - share];
    const tableFor = (list) => Array.from({ length: 2 ** list.length }, () => row(random.uniform())).flat();
    const network = {
      name: "Tree",
      nodes: parents.map((list, node) => nodeOf(`N${node}`, ["s0", "s1"], list, tableFor(list))),
    };
    const exact = await infer(network, conditions);
    const loopy = await infer(network, { ...conditions, algorithm: "belief-propagation", tolerance: 1e-12 });
    expect(gap(loopy.marginals, exact.marginals)).toBeLessThan(1e-10);
    expect(loopy.logEvidenceProbability).toBeCloseTo(exact.logEvidenceProbability, 9);
    expect(loopy).toMatchObject({ isExact: false, convergence: { isConverged: true } });
  }
});

test("belief propagation reports its curve, and says when it has not settled", async () => {
  const network = randomNetwork(new Random(2), 10, { density: 0.5 });
  const query = { evidence: { N1: "s0", N4: "s1", N7: "s0" }, algorithm: "belief-propagation" };
  const points = [];
  const settled = await infer(network, query, { onProgress: (progress) => points.push(...progress.points) });
  expect(points.map(({ value }) => value)).toEqual(settled.convergence.changes);
  expect(settled.convergence.changes.at(-1)).toBeLessThan(1e-6);
  const hurried = await infer(network, { ...query, maxIterations: 1 });
  expect(hurried.convergence.isConverged).toBe(false);
  expect(hurried.warnings.join()).toContain("had not settled after 1 iteration");
});

test("sampling's standard errors are the spread of its estimates", async () => {
  const network = randomNetwork(new Random(3), 8);
  const exact = await infer(network, conditions);
  const scores = [];
  let meanEvidence = 0;
  for (let seed = 0; seed < 150; seed++) {
    const result = await infer(network, { ...conditions, algorithm: "sampling", samples: 2000, seed });
    const [estimates, errors] = [flat(result.marginals), flat(result.sampling.standardErrors)];
    flat(exact.marginals).forEach(
      (truth, at) => truth > 0.01 && truth < 0.99 && scores.push((estimates[at] - truth) / errors[at]),
    );
    meanEvidence += result.evidenceProbability / 150;
  }
  const covered = scores.filter((score) => Math.abs(score) < 1.96).length / scores.length;
  expect(covered).toBeGreaterThan(0.93);
  expect(covered).toBeLessThan(0.97);
  expect(meanEvidence / exact.evidenceProbability).toBeCloseTo(1, 2);
});

test("sampling repeats with its seed, and falls back to the CPU where there is no GPU", async () => {
  const query = { algorithm: "sampling", samples: 500, seed: 7 };
  const result = await infer(garden(), query, { backend: "webgpu" });
  expect(result.sampling.backend).toBe("wasm");
  expect(result.warnings.join()).toContain("WebGPU is not available");
  expect((await infer(garden(), query)).marginals).toEqual(result.marginals);
  expect((await infer(garden(), { ...query, seed: 8 })).marginals).not.toEqual(result.marginals);
});

test.each(["belief-propagation", "sampling"])(
  "%s meets fixed findings and refuses impossible ones",
  async (algorithm) => {
    const { marginals } = await infer(garden(), {
      algorithm,
      evidence: { Wet: { probabilities: { yes: 0.9, no: 0.1 } } },
    });
    expect(marginals.Wet.yes).toBeCloseTo(0.9, 2);
    await expect(
      infer(garden(), { algorithm, evidence: { Rain: "yes", Slips: "1", Wet: "no" } }),
    ).rejects.toMatchObject({
      code: "impossible-evidence",
    });
  },
);

test("a sample that never agrees with the evidence does not prove it impossible", async () => {
  const nodes = [
    nodeOf("A", ["rare", "usual"], [], [1e-12, 1 - 1e-12]),
    nodeOf("B", ["on", "off"], ["A"], [1, 0, 0, 1]),
  ];
  await expect(infer({ name: "Rare", nodes }, { algorithm: "sampling", evidence: { B: "on" } })).rejects.toMatchObject({
    code: "no-accepted-sample",
  });
});

test("a grid too wide for any tree is answered exactly near its corner, and by labelled sampling elsewhere", async () => {
  const side = 45;
  const nodes = Array.from({ length: side * side }, (_, cell) => {
    const parents = [cell % side > 0 && `G${cell - 1}`, cell >= side && `G${cell - side}`].filter(Boolean);
    const tables = [
      [0.5, 0.5],
      [0.8, 0.2, 0.2, 0.8],
      [0.9, 0.1, 0.5, 0.5, 0.5, 0.5, 0.1, 0.9],
    ];
    return nodeOf(`G${cell}`, ["a", "b"], parents, tables[parents.length]);
  });
  const network = { name: "Grid", nodes };
  const near = await infer(network, { evidence: { G0: "a" }, query: ["G2"] });
  expect(near.isExact).toBe(true);
  expect(near.marginals.G2.a).toBeCloseTo(0.68, 12);

  expect(estimateInference(network)).toMatchObject({ auto: "sampling", exact: undefined });
  const far = await infer(network, { algorithm: "exact", evidence: { G0: "a" }, samples: 2000 });
  expect(far).toMatchObject({ algorithm: "sampling", isExact: false });
  expect(far.warnings[0]).toContain("An exact answer would need over 1 GB");
  expect(Math.abs(far.marginals.G2.a - 0.68)).toBeLessThan(4 * far.sampling.standardErrors.G2.a);
});
