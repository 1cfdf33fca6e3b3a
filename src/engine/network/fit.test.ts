import { describe, expect, test } from "vitest";
import type { Dataset, Variable } from "../data/dataset.ts";
import { infer } from "../inference/index.ts";
import { Random } from "../numeric/random.ts";
import type { CurvePoint } from "../run.ts";
import { graphOf } from "../testing/fixtures.ts";
import { jointOf, randomNetwork } from "../testing/networks.ts";
import { fitEquations } from "./equations.ts";
import { evaluateNetwork } from "./evaluate.ts";
import { fitNetwork } from "./fit.ts";
import { generateData } from "./generate.ts";
import { imputeData } from "./impute.ts";
import type { Network } from "./network.ts";
import { graphOfNetwork } from "./orient.ts";
import { MISSING_METHODS } from "./settings.ts";

/** Columns from strings of digits, with "." for a gap. */
function dataOf(columns: Record<string, string>, rest: Partial<Dataset> = {}): Dataset {
  const variables = Object.entries(columns).map(([name, cells]): Variable => ({
    name,
    type: "discrete",
    states: ["no", "yes"],
    codes: Int32Array.from(cells, (cell) => (cell === "." ? -1 : Number(cell))),
  }));
  return { name: "cases", rows: variables[0].codes!.length, variables, ...rest };
}

const ML = { estimator: "maximum-likelihood" } as const;
const AB = graphOf(["A --> B"]);
const tableOf = (network: Network, node: number) => [...network.nodes[node].table];
const closeTo = (numbers: number[], digits = 12) => numbers.map((number) => expect.closeTo(number, digits));
const distance = (a: Network, b: Network) => {
  const other = jointOf(b);
  return jointOf(a).reduce(
    (sum, { probability }, index) => sum + Math.abs(probability - other[index].probability) / 2,
    0,
  );
};

describe("complete data", () => {
  const data = dataOf({ A: "00011", B: "00111" });

  test("give frequencies, or posterior means under a prior", async () => {
    expect(tableOf(await fitNetwork(AB, data, ML), 1)).toEqual(closeTo([2 / 3, 1 / 3, 0, 1]));
    expect(tableOf(await fitNetwork(AB, data, { equivalentSampleSize: 4 }), 1)).toEqual(
      closeTo([3 / 5, 2 / 5, 1 / 4, 3 / 4]),
    );
  });

  test("count by weight, without the test rows, and say where no case was seen", async () => {
    const split = { ...data, weights: Float64Array.of(1, 0, 3, 9, 9), isTest: Uint8Array.of(0, 0, 0, 1, 1) };
    const network = await fitNetwork(AB, split, ML);
    expect(tableOf(network, 1)).toEqual([0.25, 0.75, 0.5, 0.5]);
    expect(network.warnings).toEqual([expect.stringContaining("no case of 1 combination of the parents of B")]);
  });

  test("carry a continuous variable's thresholds and interval means over", async () => {
    const values = Float64Array.of(1, 2, 3, 10, 11, 12, 13, 30);
    const network = await fitNetwork(graphOf([], ["X"]), {
      name: "x",
      rows: 8,
      variables: [{ name: "X", type: "continuous", values }],
    });
    expect(network.nodes[0]).toMatchObject({ thresholds: [6.5, 21.5], values: [2, 11.5, 30] });
  });
});

describe("a graph", () => {
  const data = dataOf({ A: "01", B: "01", C: "01", D: "01" });

  test("with undirected edges gets directions that add no collider, and they are marked", async () => {
    const { nodes } = await fitNetwork(graphOf(["A --- C", "B --- C", "C --> D"], ["A", "B", "C"]), data);
    expect(nodes[2].parents.length).toBeLessThan(2);
    expect(nodes.flatMap((node) => node.arbitraryParents ?? [])).toHaveLength(2);
    expect(nodes[3].arbitraryParents).toBeUndefined();
  });

  test("that no DAG is equivalent to is still fitted, with a warning", async () => {
    const network = await fitNetwork(graphOf(["A --- B", "B --- C", "C --- D", "D --- A"]), data);
    expect(network.nodes.flatMap((node) => node.arbitraryParents ?? [])).toHaveLength(4);
    expect(network.warnings![0]).toMatch(/colliders/);
  });

  test.each([
    ["graph-not-orientable", /A o-> B and B <-> C/, graphOf(["A o-> B", "B <-> C"])],
    ["cyclic-graph", /. → . → ./, graphOf(["A --> B", "B --> A"])],
    ["latent-nodes", /hidden node U/, { ...graphOf(["U --> A"]), latents: ["U"] }],
    ["unknown-variable", /no modelled column for Z/, graphOf(["Z --> A"])],
  ])("is refused with %s", async (code, message, graph) => {
    await expect(fitNetwork(graph, data)).rejects.toMatchObject({ code, message: expect.stringMatching(message) });
  });
});

describe("missing values", () => {
  test("EM finds the closed-form estimate of a monotone pattern, and its curve never falls", async () => {
    // B is always known, so the likelihood splits into P(B) on all rows and P(A | B) on the complete ones.
    const points: CurvePoint[] = [];
    const data = dataOf({ A: "0001011.....", B: "000011111110" });
    const onProgress = (progress: { points?: CurvePoint[] }) => void points.push(...(progress.points ?? []));
    const network = await fitNetwork(AB, data, { ...ML, tolerance: 0 }, { onProgress });
    const joint = [(5 / 12) * (3 / 4), (7 / 12) * (1 / 3), (5 / 12) * (1 / 4), (7 / 12) * (2 / 3)];
    expect(jointOf(network).map(({ probability }) => probability)).toEqual(closeTo(joint, 6));
    expect(points.length).toBeGreaterThan(5);
    expect(points.every((point, step) => step === 0 || point.value >= points[step - 1].value - 1e-12)).toBe(true);
  });

  test("are never taken for the filtered state", async () => {
    const data = dataOf({ A: "0122...." });
    Object.assign(data.variables[0], { states: ["no", "yes", "*"], filteredState: 2 });
    for (const missing of ["em", "static", "dynamic", "entropy-static"] as const) {
      const network = await fitNetwork(graphOf([], ["A"]), data, { ...ML, missing });
      expect(network.nodes[0].table[2]).toBeCloseTo(2 / 8, 9);
    }
  });

  const truth = randomNetwork(new Random(3), 4, { density: 0.7, mostStates: 2 });

  test.each(MISSING_METHODS.filter((method) => method !== "static"))(
    "%s recovers the distribution",
    async (missing) => {
      const data = await generateData(truth, { rows: 6000, missingRate: 0.3 });
      expect(distance(await fitNetwork(graphOfNetwork(truth), data, { missing }), truth)).toBeLessThan(0.035);
    },
  );

  test("follow the choice made at import, and static draws weaken a dependence", async () => {
    const data = dataOf({ A: "01".repeat(500), B: "01..".repeat(250) });
    expect((await fitNetwork(AB, data, ML)).nodes[1].table[0]).toBe(1);
    data.variables[1].inferMissing = "static";
    expect((await fitNetwork(AB, { ...data }, ML)).nodes[1].table[0]).toBeCloseTo(0.75, 1);
  });

  test("are filled with states, or with numbers from the imputed interval", async () => {
    const data = dataOf({ A: "000111.01" });
    const values = Float64Array.of(1, 2, 3, 11, 12, 13, 12, NaN, NaN);
    data.variables.push({
      name: "B",
      type: "continuous",
      values,
      states: ["<=7", ">7"],
      thresholds: [7],
      codes: Int32Array.of(0, 0, 0, 1, 1, 1, 1, -1, -1),
    });
    const { data: filled } = await imputeData(await fitNetwork(AB, data), data);
    expect(filled.variables[0].codes![6]).toBe(1);
    expect([1, 2, 3]).toContain(filled.variables[1].values![7]);
    expect([11, 12, 13]).toContain(filled.variables[1].values![8]);
    expect([...filled.variables[1].isImputed!]).toEqual([0, 0, 0, 0, 0, 0, 0, 1, 1]);
    expect(values[7]).toBeNaN();
  });
});

describe("the test of a fit", () => {
  const data = dataOf({ A: "0000111101.1", B: "000111101011" }, { isTest: Uint8Array.from("000000001111", Number) });

  test("gives the log-likelihood, confusion and calibration of the test rows", async () => {
    const fit = await evaluateNetwork(await fitNetwork(AB, data, ML), data, { target: "B" });
    expect(fit.logLikelihood).toBeCloseTo(Math.log(0.125 * 0.125 * 0.5 * 0.375), 12);
    // With A unknown the two states tie, and the first is predicted.
    expect(fit.target).toMatchObject({
      cases: 4,
      confusion: [
        [0, 1],
        [2, 1],
      ],
      accuracy: 0.25,
      baselineAccuracy: 0.75,
    });
    expect(fit.target!.calibration[1]).toEqual([
      { predicted: 0.25, observed: 1, cases: 1 },
      { predicted: 0.5, observed: 1, cases: 1 },
      { predicted: 0.75, observed: 0.5, cases: 2 },
    ]);
  });

  test("counts the rows that the network rules out, and names values it has no state for", async () => {
    const network = await fitNetwork(AB, dataOf({ A: "01", B: "01" }), ML);
    const other = dataOf({ A: "001", B: "010" });
    other.variables[0].states = ["NO", "maybe"];
    const fit = await evaluateNetwork(network, other);
    expect(fit).toMatchObject({ logLikelihood: -Infinity, impossibleRows: 1, meanLogLikelihood: Math.log(0.5) });
    expect(fit.warnings[0]).toMatch(/A has no state for maybe/);
  });
});

describe("generated data", () => {
  const network = randomNetwork(new Random(8), 4, { density: 0.8, zeroShare: 0.2 });
  const shareOf = ({ codes }: Variable, state: number) =>
    codes!.filter((code) => code === state).length / codes!.length;

  test("follow the joint distribution, and never hold an impossible row", async () => {
    const data = await generateData(network, { rows: 50_000 });
    expect(distance(await fitNetwork(graphOfNetwork(network), data, ML), network)).toBeLessThan(0.015);
    expect((await evaluateNetwork(network, data)).impossibleRows).toBe(0);
  });

  test("depend on the seed alone, with gaps laid over the same rows", async () => {
    const [whole, gappy] = await Promise.all(
      [0, 0.2].map((missingRate) => generateData(network, { rows: 5000, missingRate, seed: 4 })),
    );
    expect(shareOf(gappy.variables[1], -1)).toBeCloseTo(0.2, 1);
    expect(gappy.variables[1].codes!.every((code, row) => code < 0 || code === whole.variables[1].codes![row])).toBe(
      true,
    );
    expect(await generateData(network, { rows: 5000, seed: 5 })).not.toEqual(whole);
  });

  test("follow the posterior under evidence, and refuse evidence that cannot be", async () => {
    const noisy = await fitNetwork(AB, dataOf({ A: "00001", B: "00011" }), ML);
    const data = await generateData(noisy, { rows: 10_000, evidence: { B: "yes" } });
    const { marginals } = await infer(noisy, { evidence: { B: "yes" } });
    expect(Math.abs(shareOf(data.variables[0], 1) - marginals.A.yes)).toBeLessThan(0.02);
    await expect(generateData(noisy, { rows: 1, evidence: { A: "yes", B: "no" } })).rejects.toMatchObject({
      code: "impossible-evidence",
    });
  });

  test("hold numbers within each state's interval", async () => {
    const node = {
      name: "X",
      states: ["<=1", "<=2", ">2"],
      thresholds: [1, 2],
      values: [0.5, 1.5, 4],
      parents: [],
      table: Float64Array.of(0.3, 0.3, 0.4),
    };
    const [{ values, codes }] = (await generateData({ name: "x", nodes: [node] }, { rows: 500, numbers: true }))
      .variables;
    expect(values!.every((value, row) => value > [0, 1, 2][codes![row]] && value <= [1, 2, 6][codes![row]])).toBe(true);
  });

  test("are refused at once past the limit, or with senseless settings", async () => {
    await expect(generateData(network, { rows: 1e9 })).rejects.toMatchObject({ code: "limit-exceeded" });
    await expect(generateData(network, { rows: 10, missingRate: 2 })).rejects.toMatchObject({
      code: "invalid-settings",
    });
  });
});

test("a continuous node has one equation for each state of its discrete parent that has enough cases", async () => {
  const data = dataOf({ A: "000001" }, { weights: Float64Array.of(1, 2, 1, 0, 1, 1) });
  data.variables.push(
    { name: "X", type: "continuous", values: Float64Array.of(0, 1, 2, 3, NaN, 5) },
    { name: "Y", type: "continuous", values: Float64Array.of(1, 4, 5, 99, 7, 0) },
  );
  const equations = await fitEquations(graphOf(["A --> Y", "X --> Y"]), data);
  const [intercept, X, standardDeviation] = closeTo([1.5, 2, Math.SQRT1_2]);
  expect(equations.filter(({ node }) => node === "Y")).toEqual([
    { node: "Y", given: { A: "no" }, cases: 4, intercept, slopes: { X }, standardDeviation },
  ]);
});
