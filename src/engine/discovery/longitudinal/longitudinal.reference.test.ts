import { describe, expect, test } from "vitest";
import { importData } from "../../data/import-data.ts";
import { hasReference, referenceFile, referenceJson } from "../../testing/reference.ts";
import { discover } from "../discover.ts";
import { deltaTests } from "./delta-test.ts";
import type { GrangerDetails } from "./details.ts";
import { SimdNetwork } from "./network/simd.ts";
import { isRising } from "./network/training.ts";
import { networkErrors } from "./scoring.ts";
import { accuracyOf, candidatesOf, isInStage, prune, type Candidate } from "./stages.ts";
import { largestGap, publishedCase, seriesOf, weightsOf, type PublishedTiny } from "./testing/oracle.ts";
import { simdAnswers } from "./testing/trainers.ts";

type Cells = (number | null)[][];
type Children = Record<string, string[] | object>;
interface Stages extends Record<
  "S1" | "S2" | "S3",
  { edges: string[][]; TP: number; precision: number; recall: number; f1: number }
> {
  feats: string[];
  groundtruth: Children;
  main: number[][];
  aux: Cells[];
  t: Cells;
  p: Cells;
  share: Cells;
  folds: { steps: number; validation_loss: number[] }[];
}

const closeTo = (value: number, digits: number) => expect.closeTo(value, digits);
const read = <Content>(path: string) => referenceJson(`longitudinal/${path}`, undefined as Content);
const numbers = (cells: Cells) => Float64Array.from(cells.flat(), (cell) => cell ?? NaN);
const near = (cells: Cells, digits: number) =>
  cells.flat().map((cell) => (cell === null ? NaN : closeTo(cell, digits)));
const STAGES = [1, 2, 3] as const;

function accuracies(candidates: Candidate[], nodes: string[], truth: Children) {
  const arcs = Object.entries(truth).flatMap(([from, to]) =>
    (Array.isArray(to) ? to : Object.keys(to)).map((child) => `${from} ${child}`),
  );
  const isTrue = (from: number, to: number) => arcs.includes(`${nodes[from]} ${nodes[to]}`);
  return STAGES.map((stage) =>
    accuracyOf(
      candidates.filter((edge) => isInStage(edge, stage)),
      isTrue,
      arcs.length,
    ),
  );
}

async function f1s(set: string, method: string) {
  const data = await importData(referenceFile(`longitudinal/sim/${set}.csv${["n4", "n7"].includes(set) ? "" : ".gz"}`));
  const { graph, details } = await discover(data, { method });
  const { groundtruth } = read<Stages>(`sim/${set}.json`);
  return accuracies((details as GrangerDetails).candidates, graph.nodes, groundtruth).map(({ f1 }) => f1);
}

describe.skipIf(!hasReference)("against the original GLACIAL", () => {
  test("the SIMD trainer gives the tiny network's forecasts, gradient, Adam steps and test errors", async () => {
    const file = read<PublishedTiny>("stages/network_tiny.json");
    const { tiny, expected } = publishedCase(file);
    const actual = await simdAnswers(tiny);
    for (const key of ["forecasts", "gradient", "losses", "trained"] as const)
      expect(largestGap(actual[key], expected[key]), key).toBeLessThan(1e-5);
    const network = new SimdNetwork(tiny.architecture, seriesOf(tiny), weightsOf(tiny));
    const { main, aux } = networkErrors(network, seriesOf(tiny), Int32Array.from(tiny.x.keys()), false);
    expect(largestGap([...main], file.main)).toBeLessThan(1e-5);
    expect([...aux]).toEqual(near(file.aux, 5));
  });

  test.each([
    "original/n7_20folds.json",
    "original/n7_5folds.json.gz",
    "stages/n7_indirect.json",
    "stages/dag10_indirect.json",
  ])("t, p and S1 to S3 of %s", (path) => {
    const file = read<Stages>(path);
    const { feats } = file;
    const tests = deltaTests(
      file.main.map((main, fold) => ({ main: Float64Array.from(main), aux: numbers(file.aux[fold]) })),
    );
    expect([...tests.statistics]).toEqual(near(file.t, 8));
    const ratios = numbers(file.p)
      .map((p, pair) => tests.p[pair] / p)
      .filter((ratio) => !Number.isNaN(ratio));
    expect([...ratios]).toEqual(Array(feats.length * (feats.length - 1)).fill(expect.closeTo(1, 6)));
    expect(tests.shares).toEqual(numbers(file.share));
    const candidates = candidatesOf(feats.length, tests, 0.05);
    accuracies(candidates, feats, file.groundtruth).forEach((accuracy, index) => {
      const { edges, TP, precision, recall, f1 } = file[`S${STAGES[index]}`];
      const found = candidates
        .filter((edge) => isInStage(edge, STAGES[index]))
        .map(({ from, to }) => `${feats[from]},${feats[to]}`);
      expect(found.sort()).toEqual(edges.map(String).sort());
      expect(accuracy).toMatchObject({
        truePositives: TP,
        precision: expect.closeTo(precision, 12),
        recall: expect.closeTo(recall, 12),
        f1: expect.closeTo(f1, 12),
      });
    });
  });

  test("the pruning cases", () => {
    for (const { name, nodes, S2, S3 } of read<{ name: string; nodes: number; S2: number[][]; S3: number[][] }[]>(
      "stages/pruning.json",
    )) {
      const kept = prune(
        nodes,
        S2.map(([from, to, statistic]) => ({ from, to, statistic })),
      ).filter(({ removal }) => !removal);
      expect(kept.map(({ from, to }) => `${from},${to}`).sort(), name).toEqual(S3.map(String).sort());
    }
  });

  test("each fold stops at the original's step", () => {
    for (const { steps, validation_loss: losses } of read<Stages>("original/n7_5folds.json.gz").folds) {
      expect(50 * (losses.findIndex((_, check) => isRising(losses.slice(0, check + 1))) + 1)).toBe(steps);
    }
  });
});

describe.skipIf(!hasReference)("on the reference cohorts", () => {
  test.each(["n4", "n7", "n7_missing30", "n7_lag2", "n7_2000", "rtkras_2000"])(
    "the linear test's F1 at each stage on %s",
    async (set) => {
      const index = read<Record<string, { f1_s1_s2_s3: { linear_order2_clustered: number[] } }>>("sim/index.json");
      expect(await f1s(set, "linear-granger")).toEqual(
        index[set].f1_s1_s2_s3.linear_order2_clustered.map((f1) => expect.closeTo(f1, 3)),
      );
    },
  );

  test.each([
    ["n7", 0.92],
    ["n7_missing30", 0.8],
    ["n7_lag2", 0.9],
  ])("the fast profile on %s reaches an F1 of %d", async (set, least) => {
    expect((await f1s(set, "glacial"))[2]).toBeGreaterThanOrEqual(least);
  });

  test.each(["glacial", "linear-granger"])("%s finds no edge in noise", async (method) => {
    const { graph } = await discover(await importData(referenceFile("longitudinal/noise_315x5x11.npy")), { method });
    expect(graph.nodes).toHaveLength(11);
    expect(graph.edges).toEqual([]);
  });
});
