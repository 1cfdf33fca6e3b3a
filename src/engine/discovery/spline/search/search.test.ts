import { describe, expect, test } from "vitest";
import { takeRows } from "../../../data/dataset.ts";
import { readKnowledge, writeKnowledge } from "../../../formats/knowledge-file.ts";
import { accuracyOf } from "../../../graph/accuracy.ts";
import { arc } from "../../../graph/graph.ts";
import { allowedGraphOf, constraintGraphOf } from "../../../knowledge/constraint-graphs.ts";
import type { Knowledge } from "../../../knowledge/knowledge.ts";
import { resolveKnowledge } from "../../../knowledge/resolve.ts";
import { Random } from "../../../numeric/random.ts";
import { simulate } from "../../../simulate/simulate.ts";
import { textFile } from "../../../testing/fixtures.ts";
import { discover } from "../../discover.ts";
import { prepareJob } from "../../job.ts";
import { continuous, discrete, randomKnowledge, randomSample, tableOf } from "../../testing/samples.ts";
import { violationsOf } from "../../testing/violations.ts";
import { rollUp, unroll } from "../slices.ts";
import {
  arrowsOf,
  CURVED_ARROWS,
  curvedTable,
  FEEDBACK,
  FEEDBACK_ARROWS,
  simulateSeries,
  type Law,
} from "../testing/series.ts";

const NOTHING: Knowledge = { tiers: [], forbidden: [], required: [] };
const graphOf = (nodes: string, ...arrows: string[]) => ({
  nodes: nodes.split(""),
  edges: arrows.map((text) => arc(text[0], text[1])),
});

describe.each([
  { method: "spline-climbing", own: {} },
  { method: "nnsr", own: { rounds: 20 } },
])("$method", ({ method, own }) => {
  const learn = async (data = curvedTable(), parameters = {}, knowledge?: Knowledge) =>
    discover(data, { method, parameters: { ...own, ...parameters }, knowledge });
  const arrows = async (...given: Parameters<typeof learn>) => arrowsOf((await learn(...given)).graph);

  test("finds and directs curved effects, in any units and under any memory limit", async () => {
    const data = curvedTable();
    const { graph } = await learn(data);
    expect(arrowsOf(graph)).toEqual(CURVED_ARROWS);
    const variables = data.variables.map(({ name, values }, at) =>
      continuous(
        name,
        values!.map((x) => (x + 1e4) * 1e3 ** (at - 2)),
      ),
    );
    expect(await arrows({ ...data, variables })).toEqual(CURVED_ARROWS);
    const wide = randomSample(1, "continuous", 6, 3000);
    expect((await learn(wide, { memoryLimit: 1 })).graph).toEqual((await learn(wide)).graph);
    await expect(learn(curvedTable(5000), { memoryLimit: 1 })).rejects.toThrow(
      "need 2 MB, and the memory limit is 1 MB",
    );
  });

  test("the dynamic model finds feedback and self-loops, whatever the order of the rows", async () => {
    const data = simulateSeries(FEEDBACK, 25, 12);
    const shuffled = takeRows(data, new Random(1).shuffle(Int32Array.from({ length: data.rows }, (_, row) => row)));
    const { graph, rowsUsed } = await learn(shuffled, { time: "dynamic" });
    expect(arrowsOf(graph)).toEqual(FEEDBACK_ARROWS);
    expect(rowsUsed.most).toBe(25 * 11);
    expect(arrowsOf(unroll(graph, ["1", "2"]))).toEqual(["A@1>A@2", "A@1>B@2", "B@1>A@2"]);
  });

  test("paired data has its inputs in the first half", async () => {
    const data = simulateSeries(FEEDBACK, 200, 2);
    const halves = takeRows(
      data,
      Int32Array.from({ length: 400 }, (_, row) => (row < 200 ? 2 * row : 2 * row - 399)),
    );
    const plain = { ...halves, variables: halves.variables.slice(2) };
    expect(await arrows(plain, { time: "paired" })).toEqual(FEEDBACK_ARROWS);
    await expect(learn({ ...plain, rows: 399 }, { time: "paired" })).rejects.toThrow("399 rows");
  });

  const changing: Record<string, Law> = {
    A: (before) => Math.tanh(2 * before.A) * 1.5,
    B: (before, _, time) => (time === 2 ? before.A ** 2 : 0),
    C: (_, now, time) => (time === 3 ? 2 * Math.cos(1.5 * now.A) : 0),
  };

  test("the expanded model lets relations change, and its hybrid adds those within a time", async () => {
    const data = simulateSeries(changing, 300, 3);
    const lagged = ["A@1>A@2", "A@1>B@2", "A@2>A@3"];
    const { graph, details } = await learn(data, { time: "expanded-hybrid" });
    expect(arrowsOf(graph)).toEqual([...lagged, "A@3>C@3"]);
    expect(details).toMatchObject({ slices: ["1", "2", "3"] });
    expect(arrowsOf(rollUp(graph, ["1", "2", "3"]))).toEqual(["A>A", "A>B", "A>C"]);
    expect(await arrows(simulateSeries({ ...changing, C: () => 0 }, 300, 3), { time: "expanded" })).toEqual(lagged);
    expect(await arrows(data, { time: "expanded" })).not.toContain("A@3>C@3");
  });

  test("the hybrid search takes parents from both slices, and children from the later", async () => {
    const data = simulateSeries({ ...FEEDBACK, C: (_, now) => now.B ** 2 }, 40, 8);
    expect(await arrows(data, { time: "hybrid" })).toEqual(["A@t-1>A@t", "A@t-1>B@t", "B@t-1>A@t", "B@t>C@t"]);
  });

  test("limits hold by type, and a category takes only categories as parents", async () => {
    const random = new Random(2);
    const draws = (draw: () => number) => Array.from({ length: 400 }, draw);
    const [d, e, x, w] = [
      () => random.below(2),
      () => random.below(3),
      () => random.normal(),
      () => random.normal(),
    ].map(draws);
    const y = x.map((_, row) => 3 * d[row] + (e[row] % 2) + x[row] ** 2 + Math.cos(2 * w[row]) + 0.3 * random.normal());
    const data = tableOf(
      discrete("D", d),
      discrete("E", e),
      continuous("X", x),
      continuous("W", w),
      continuous("Y", y),
    );
    const last = { ...NOTHING, forbidden: [{ from: "Y", to: "*" }] };
    const parents = async (parameters: object) => (await arrows(data, parameters, last)).join(" ");
    expect(await parents({})).toBe("D>Y E>Y W>Y X>Y");
    expect(await parents({ maxParents: 2 })).toBe("D>Y X>Y");
    expect(await parents({ candidates: 2 })).toBe("D>Y X>Y");
    expect(await parents({ maxDiscreteParents: 1 })).toBe("D>Y W>Y X>Y");
    expect(await parents({ discreteCandidates: 0 })).not.toMatch(/[DE]/);
    expect(await parents({ maxContinuousParents: 1 })).toBe("D>Y E>Y X>Y");
    expect(await parents({ continuousCandidates: 0 })).toBe("D>Y E>Y");
    await expect(learn(data, {}, { ...NOTHING, required: [{ from: "Y", to: "D" }] })).rejects.toThrow(
      "requires Y → D, but a discrete",
    );
  });

  test("obeys random knowledge", async () => {
    for (let seed = 0; seed < 8; seed++) {
      const data = randomSample(seed, seed % 2 === 0 ? "continuous" : "discrete", 7, 120);
      const knowledge = randomKnowledge(
        seed,
        data.variables.map(({ name }) => name),
      );
      const { graph } = await learn(data, {}, knowledge);
      expect(violationsOf(graph, resolveKnowledge(knowledge, graph.nodes).constraints)).toEqual([]);
    }
  });

  test("over time, knowledge may require cycles, and may name one slice", async () => {
    const data = simulateSeries(FEEDBACK, 100, 3);
    const required = [arc("C", "C"), arc("A", "B")];
    expect(await arrows(data, { time: "dynamic" }, { ...NOTHING, required })).toEqual([...FEEDBACK_ARROWS, "C>C"]);
    const found = await arrows(data, { time: "expanded" }, { ...NOTHING, required, forbidden: [arc("B@1", "*")] });
    expect(found).toEqual(expect.arrayContaining(["C@1>C@2", "C@2>C@3", "B@2>A@3"]));
    expect(found).not.toContain("B@1>A@2");
  });

  test("leaves out incomplete rows once, and a constant alone", async () => {
    const data = curvedTable();
    data.variables[2].values!.fill(NaN, 0, 7);
    data.variables.push(continuous("Flat", Array(300).fill(0.1)));
    const { graph, rowsUsed, warnings } = await learn(data);
    expect(arrowsOf(graph)).toEqual(CURVED_ARROWS);
    expect(rowsUsed).toEqual({ fewest: 293, most: 293 });
    expect(warnings.join()).toContain("7 rows of 300 had gaps in N");
  });

  test("stops when cancelled", async () => {
    const controller = new AbortController();
    const options = { signal: controller.signal, onProgress: () => controller.abort(new Error("Cancelled")) };
    await expect(discover(curvedTable(), { method }, options)).rejects.toThrow("Cancelled");
  });
});

test("constraint graphs intersect, leave other variables free, and survive a knowledge file", async () => {
  const constraintGraphs = [graphOf("XUV", "XU", "UV", "XV"), graphOf("XUV", "XU", "XV")].map((graph) =>
    constraintGraphOf("G", graph),
  );
  const knowledge = { ...NOTHING, constraintGraphs };
  expect(arrowsOf(allowedGraphOf(knowledge, ["X", "U", "V"]))).toEqual(["X>U", "X>V"]);
  const reread = await readKnowledge(textFile("k.txt", writeKnowledge(knowledge)));
  expect(allowedGraphOf(reread, ["X", "U", "V", "W"])).toEqual(allowedGraphOf(knowledge, ["X", "U", "V", "W"]));
  const found = arrowsOf((await discover(curvedTable(), { method: "spline-climbing", knowledge })).graph);
  expect(found).toEqual(expect.arrayContaining(["X>U", "W>U"]));
  expect(found.filter((arrow) => ["U>V", "V>U"].includes(arrow))).toEqual([]);
});

test("a straight edge is named as weakly directed", async () => {
  const random = new Random(4);
  const x = Array.from({ length: 200 }, () => random.normal());
  const data = tableOf(
    continuous("X", x),
    continuous(
      "Y",
      x.map((value) => value + random.normal()),
    ),
  );
  expect((await discover(data, { method: "spline-climbing" })).warnings.join()).toMatch(
    /1 edge is nearly straight.*[XY] → [XY]/,
  );
});

test("faulty series are named, and no step crosses a gap", async () => {
  const data = simulateSeries(FEEDBACK, 10, 5);
  const all = Array.from({ length: 50 }, (_, row) => row);
  const learn = (rows: number[], time: string) =>
    discover(takeRows(data, Int32Array.from(rows)), { method: "spline-climbing", parameters: { time } });
  await expect(learn(all.toSpliced(12, 1), "expanded")).rejects.toThrow("subject u3 has 4 of the 5 times, and lacks 3");
  await expect(
    learn(
      all.filter((row) => row % 5 < 4 || row === 19),
      "expanded",
    ),
  ).rejects.toThrow(/only .*u4.* time 5/);
  await expect(learn([...all, 6], "dynamic")).rejects.toThrow("subject u2 has two rows at time 2 (data rows 7 and 51)");
  const { rowsUsed, warnings } = await learn(all.toSpliced(12, 1), "dynamic");
  expect(rowsUsed.most).toBe(38);
  expect(warnings.join()).toContain("1 step within a subject would skip a time");
  await expect(discover(curvedTable(), { method: "nnsr", parameters: { time: "dynamic" } })).rejects.toThrow(
    "needs a time column",
  );
});

test("NNSR pieces a network together from small subsets, the same on any number of workers", async () => {
  const { data, truth } = await simulate({
    generator: "nonlinear",
    graph: { nodes: 40, edges: 40 },
    parameters: { rows: 250 },
  });
  const job = { method: "nnsr", parameters: { subsetSize: 8, rounds: 120 } };
  const { graph } = await discover(data, job);
  expect(accuracyOf(graph, truth).arrowhead.f1).toBeGreaterThan(0.9);

  const workers = [prepareJob(data, job), prepareJob(data, job)];
  const { learner, input } = workers[0];
  let parts: unknown[] = [];
  for (let hasMore = true; hasMore;) {
    const plan = await learner.split!.plan({ ...input, parts }, {});
    const stage = [];
    for (let part = plan.count - 1; part >= 0; part--)
      stage.unshift(await learner.split!.runPart({ ...workers[part % 2].input, parts }, part, {}));
    parts = [...parts, ...stage];
    hasMore = plan.hasMore ?? false;
  }
  expect((await learner.run({ ...input, parts }, {})).graph).toEqual(graph);
});
