import { Matrix, solve } from "ml-matrix";
import { describe, expect, test } from "vitest";
import { takeRows, type Dataset } from "../../data/dataset.ts";
import { Random } from "../../numeric/random.ts";
import type { Progress } from "../../run.ts";
import { diagnose } from "../diagnosis/diagnose.ts";
import { discover, type DiscoveryResult } from "../discover.ts";
import { prepareJob } from "../job.ts";
import { recommend } from "../recommend.ts";
import { shapeOf } from "../shape.ts";
import { cohortOf, resampleSubjects } from "./cohort.ts";
import type { GrangerDetails } from "./details.ts";
import { splitSubjects } from "./folds.ts";
import { range, rowOf } from "./linear/algebra.ts";
import { designOf, fitLinearPath } from "./linear/path.ts";
import { chain, cohort } from "./testing/cohorts.ts";

const arrows = ({ graph }: DiscoveryResult) => graph.edges.map(({ from, to }) => from + to).sort();
const detailsOf = ({ details }: DiscoveryResult) => details as GrangerDetails;
const BRIEF = { method: "glacial", parameters: { steps: 30, hiddenSize: 4 } };
const LINEAR = { method: "linear-granger" };
const data = cohort(150, 5, chain);

describe.each([BRIEF, LINEAR])("$method", (job) => {
  test("finds a chain, whatever the order of the rows and the units of the columns", async () => {
    const result = await discover(data, job);
    expect(arrows(result)).toEqual(["AB", "BC"]);
    const shuffled = takeRows(data, new Random(1).shuffle(range(data.rows)));
    shuffled.variables[3].values = shuffled.variables[3].values!.map((value) => 1e6 + 1e3 * value);
    expect(arrows(await discover(shuffled, job))).toEqual(["AB", "BC"]);
  });

  test("finds it with a third of the cells missing, and nothing in noise", async () => {
    expect(arrows(await discover(cohort(400, 5, chain, { missing: 0.3 }), job))).toEqual(["AB", "BC"]);
    const noise = cohort(150, 5, (_, draw) => [draw(), draw(), draw()], { missing: 0.3 });
    expect(arrows(await discover(noise, job))).toEqual([]);
  });

  test("never pairs the last visit of one subject with the first of the next", async () => {
    const table = cohort(200, 2, (_, draw) => [draw(), draw()]);
    const [a, b] = [table.variables[2].values!, table.variables[3].values!];
    for (let row = 2; row < table.rows; row += 2) b[row] = 5 * a[row - 1];
    expect(arrows(await discover(table, job))).toEqual([]);
  });

  test("lets an unchanging variable be a cause, and neither it nor a clock an effect", async () => {
    const table = cohort(150, 5, ([a, , c], draw, subject) => [
      0.3 * a + 2 * (subject % 2) + draw(),
      subject % 2,
      (c || subject) + 0.1,
    ]);
    const result = await discover(table, job);
    expect(arrows(result)).toEqual(["BA"]);
    expect(result.warnings.join()).toContain("B and C do not change");
  });

  test("is not misled by one wild cell", async () => {
    const table = cohort(150, 5, chain);
    table.variables[5].values![7] = 1e9;
    expect(arrows(await discover(table, job))).toEqual(["AB", "BC"]);
  });

  test("obeys knowledge", async () => {
    const knowledge = { tiers: [], forbidden: [{ from: "A", to: "B" }], required: [{ from: "D", to: "C" }] };
    expect(arrows(await discover(data, { ...job, knowledge }))).toEqual(["BC", "DC"]);
  });

  test("refuses a table without subjects, and names a constant column", async () => {
    await expect(discover({ ...data, variables: data.variables.slice(1) }, job)).rejects.toThrow(/type Subject/);
    await expect(
      discover(
        cohort(20, 4, (_, draw) => [draw(), 0.1]),
        job,
      ),
    ).rejects.toThrow(/B never varies/);
  });

  test("bootstraps whole subjects", async () => {
    const { graph } = await discover(data, { ...job, bootstrap: { replicates: 3 } });
    expect(graph.edges.filter(({ strength }) => strength === 1).map(({ from, to }) => from + to)).toEqual(["AB", "BC"]);
  });
});

test("the bent regression finds a V-shaped effect that the linear test cannot see", async () => {
  const table = cohort(200, 5, ([a], draw) => [draw(), Math.abs(a) + 0.3 * draw(), draw()]);
  expect(arrows(await discover(table, BRIEF))).toEqual(["AB"]);
  expect(arrows(await discover(table, LINEAR))).not.toContain("AB");
});

test("the network finds two causes that act only together", async () => {
  const table = cohort(200, 5, ([a, b], draw) => [draw(), draw(), a * b + 0.3 * draw()]);
  const result = await discover(table, { method: "glacial", parameters: { steps: 200 } });
  expect(arrows(result)).toEqual(["AC", "BC"]);
  expect(detailsOf(result).networkShares![2]).toBeGreaterThan(0.8);
});

test("the original profile has the published defaults, says how long it will take, and finds the chain", async () => {
  const job = { method: "glacial", parameters: { profile: "original" } };
  expect(prepareJob(data, job).input).toMatchObject({
    seed: 999,
    parameters: { learningRate: 3e-4, steps: 2000, repetitions: 4, hiddenSize: 256, earlyStopping: true },
  });
  expect(diagnose(data, job)[0].message).toMatch(/^Expected time: about \d+ (minute|hour)/);
  const parameters = { profile: "original", hiddenSize: 8, learningRate: 0.03, steps: 60 };
  expect(arrows(await discover(data, { ...job, parameters }))).toEqual(["AB", "BC"]);
});

test("folds run apart, in any order, give the run's own numbers", async () => {
  const { learner, input } = prepareJob(data, BRIEF);
  const { count, preview } = await learner.split!.plan(input, {});
  expect(preview!.graph.edges).toHaveLength(2);
  const parts = [];
  for (let part = count - 1; part >= 0; part--) parts[part] = await learner.split!.runPart(input, part, {});
  expect((await learner.run({ ...input, parts }, {})).details).toEqual((await discover(data, BRIEF)).details);
});

test("each repetition tests every subject once, and a resample's copies of a subject stay on one side", () => {
  const { subjects } = cohortOf(resampleSubjects(prepareJob(data, BRIEF).input, new Random(1)), 0);
  expect(new Set(subjects).size).toBeLessThan(110);
  const folds = [5, 6, 7, 8, 9].map((number) => splitSubjects(subjects, 1, number));
  expect(folds.flatMap((fold) => [...fold.test]).sort((a, b) => a - b)).toEqual([...range(150)]);
  for (const fold of folds) {
    const sides = [fold.training, fold.validation, fold.test].map(
      (side) => new Set([...side].map((subject) => subjects[subject])),
    );
    expect(sides.reduce((sum, side) => sum + side.size, 0)).toBe(new Set(subjects).size);
  }
});

test("hiding a variable from the linear path equals refitting without it", () => {
  const design = designOf(cohortOf(prepareJob(cohort(60, 5, chain, { missing: 0.2 }), BRIEF).input, 0), 2);
  const rows = range(design.matrix.rows);
  const { copies } = fitLinearPath(design, rows.subarray(0, 100), rows.subarray(100));
  const [hidden, effect, kept] = [0, 1, [1, 2, 3, 5, 6, 7, 8]];
  const weighted = (columns: number[]) =>
    new Matrix(
      [...rows].map((row) =>
        columns.map((column) => Math.sqrt(rowOf(design.weights, row)[effect]) * rowOf(design.matrix, row)[column]),
      ),
    );
  const expected = solve(weighted(kept), weighted([design.regressors + effect])).to1DArray();
  const actual = rowOf(copies[hidden + 1], effect);
  expect([...actual]).toEqual([...actual].map((_, column) => expect.closeTo(expected[kept.indexOf(column)] ?? 0, 9)));
});

test("the plain F statistic is that of two regressions", async () => {
  const columns = data.variables.slice(2).map(({ values }) => values!);
  const rows = [...range(data.rows)].filter((row) => row % 5 >= 2);
  const target = Matrix.columnVector(rows.map((row) => columns[2][row]));
  function squares(used: Float64Array[]) {
    const regressors = new Matrix(
      rows.map((row) => [1, ...used.flatMap((values) => [values[row - 1], values[row - 2]])]),
    );
    return regressors.mmul(solve(regressors, target)).sub(target).norm() ** 2;
  }
  const freedom = rows.length - 9;
  const expected = ((squares(columns.slice(1)) / squares(columns) - 1) * freedom) / 2;
  const { statistics, p } = detailsOf(await discover(data, { ...LINEAR, parameters: { clustered: false } }));
  expect(statistics[2]).toBeCloseTo(expected, 8);
  expect(p[2]).toBeCloseTo((1 + (2 * expected) / freedom) ** (-freedom / 2), 9);
});

test("training reports both losses of each fold, and can be cancelled", async () => {
  const reports: Progress[] = [];
  await discover(data, BRIEF, { onProgress: (report) => reports.push(report) });
  const points = reports.flatMap((report) => report.points ?? []);
  expect(new Set(points.map(({ curve, series }) => `${curve} ${series}`)).size).toBe(40);
  const signal = AbortSignal.timeout(1);
  await expect(discover(data, { method: "glacial", parameters: { steps: 100_000 } }, { signal })).rejects.toThrow(
    /timeout/,
  );
});

test("too few subjects are warned of or refused, and so is a loss that never improves", async () => {
  const noise = (subjects: number): Dataset => cohort(subjects, 4, (_, draw) => [draw(), draw(), draw()]);
  const { warnings } = await discover(noise(12), {
    method: "glacial",
    parameters: { repetitions: 1, learningRate: 1 },
  });
  expect(warnings).toEqual([
    expect.stringMatching(/^Only 12 subjects/),
    expect.stringMatching(/^Validation loss never improved/),
  ]);
  await expect(discover(noise(4), BRIEF)).rejects.toMatchObject({ code: "too-few-subjects" });
  expect([noise(12), data].map((table) => recommend(shapeOf(table)).method === "glacial")).toEqual([false, true]);
});
