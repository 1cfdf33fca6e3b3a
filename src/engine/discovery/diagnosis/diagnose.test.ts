import { expect, test } from "vitest";
import { importData } from "../../data/index.ts";
import { Random } from "../../numeric/random.ts";
import { simulateLinear } from "../../simulate/linear.ts";
import { textFile } from "../../testing/fixtures.ts";
import { discover } from "../discover.ts";
import type { DataShape } from "../learner.ts";
import { resolveParameters } from "../parameters.ts";
import { recommend } from "../recommend.ts";
import { learnerOf } from "../registry.ts";
import { continuous } from "../testing/samples.ts";
import { diagnose } from "./diagnose.ts";
import { slownessFindings } from "./slowness.ts";

function table(header: string, rowOf: (random: Random) => unknown[], all?: "discrete" | "continuous") {
  const random = new Random(1);
  const rows = Array.from({ length: 300 }, () => rowOf(random).join());
  return importData(textFile("t.csv", [header, ...rows].join("\n")), { typing: { all } });
}

test("constant, copied and summed columns are named with what to leave out", async () => {
  const imported = await table("A,B,Other,Celsius,Total,Fahrenheit", (random) => {
    const [a, b, other, celsius] = [0, 0, 0, 0].map(() => random.normal());
    return [a, b, other, celsius, a + b, 32 - 1.8 * celsius];
  });
  // The import sets a constant column aside; one can still arise among the learning rows.
  const data = { ...imported, variables: [...imported.variables, continuous("Flat", Array(300).fill(0.1))] };
  const findings = diagnose(data);
  expect(findings.map(({ kind, leaveOut }) => `${kind} ${leaveOut.join()}`)).toEqual([
    "zero-variance Flat",
    "collinear Total",
    "collinear Fahrenheit",
  ]);
  expect(findings[1].message).toContain("Total follows exactly from A and B,");
  await expect(discover(data, { method: "pc", validation: {} })).rejects.toThrow(
    /Flat never varies.*skipNonzeroVariance/,
  );
  for (const method of ["pc", "fci", "gfci"]) {
    const { graph, warnings } = await discover(data, { method, validation: { skipNonzeroVariance: true } });
    expect(graph.edges.flatMap(({ from, to }) => [from, to])).not.toContain("Flat");
    expect(warnings.join()).toMatch(/Fahrenheit/);
  }
});

test("a total is named although it and its parts were rounded, and a close fit is not", async () => {
  const data = await table("A,Other,B,Total,Close", (random) => {
    const [a, other, b, noise] = [0, 0, 0, 0].map(() => random.normal());
    return [a, other, b, a + b, other + 0.02 * noise].map((value) => value.toFixed(3));
  });
  expect(diagnose(data).map(({ message }) => message)).toEqual([
    expect.stringMatching(/^Total follows almost exactly from A and B,/),
  ]);
});

test("repeated names, many categories and relabelled copies are named, and stop only a job that asks", async () => {
  const data = await table(
    "Code,Label,Ten,Eleven,Ten",
    (random) => {
      const code = random.below(3);
      return [code, "zxy"[code], random.below(10), random.below(11), random.below(2)];
    },
    "discrete",
  );
  const findings = diagnose(data);
  expect(findings.map(({ kind, leaveOut }) => [kind, ...leaveOut])).toEqual([
    ["duplicate-name", data.variables[4].name],
    ["many-categories", "Eleven"],
    ["collinear", "Label"],
  ]);
  await expect(discover(data, { method: "fges", validation: { skipUniqueVarName: true } })).rejects.toThrow(
    /Eleven \(11\)/,
  );
  await expect(discover(data, { method: "fges", validation: { skipCategoryLimit: true } })).rejects.toThrow(
    /named Ten/,
  );
  expect((await discover(data, { method: "fges" })).warnings).toContain(findings[1].message);
});

test("more variables than rows are not called collinear, yet a copy among them is found", () => {
  const { data } = simulateLinear({ key: 1, nodes: 120, edges: 100, rows: 40 });
  expect(diagnose(data)).toEqual([]);
  const copied = { ...data, variables: [...data.variables, { ...data.variables[100], name: "Copy" }] };
  expect(diagnose(copied).map(({ leaveOut }) => leaveOut)).toEqual([["Copy"]]);
});

const shape = (fields: Partial<DataShape>): DataShape => ({
  rows: 1000,
  continuous: 0,
  discrete: 0,
  ordinal: 0,
  hasMissing: false,
  hasWeights: false,
  isCovariance: false,
  ...fields,
});

test("a shape that makes a method slow is warned of", () => {
  expect(slownessFindings(shape({ continuous: 1000 }), "boss", {})).toHaveLength(1);
  const table = shape({ discrete: 40, rows: 20_000 });
  expect(slownessFindings(table, "tabu", { restarts: 300 })).toEqual([]);
  expect(slownessFindings(table, "tabu", { restarts: 300 }, 100)[0].parameters).toEqual({ restarts: 20 });
  expect(slownessFindings(shape({ continuous: 1000 }), "fges", {})).toEqual([]);
  expect(slownessFindings(shape({ continuous: 50, rows: 1e5 }), "pc", { depth: -1 })[0].parameters).toEqual({
    depth: 3,
  });
});

test("the recommendation follows the answers, and always fits the data", () => {
  const plain = shape({ continuous: 10 });
  const answers = [{}, { hiddenCauses: true }, { dense: true }, { tree: true }];
  expect(answers.map((given) => recommend(plain, given).method)).toEqual(["fges", "gfci", "boss", "chow-liu"]);
  for (const types of [
    { continuous: 10 },
    { discrete: 10 },
    { discrete: 500 },
    { continuous: 5, discrete: 5 },
    { continuous: 5, isCovariance: true },
  ]) {
    for (const data of [shape(types), shape({ ...types, hasMissing: true })]) {
      for (const { method, parameters } of answers.map((given) => recommend(data, given))) {
        const learner = learnerOf(method);
        expect(learner.whyUnfit(data, resolveParameters(learner, data, parameters))).toBeUndefined();
      }
    }
  }
});

test("values whose squares would overflow or vanish are refused, and those just inside give the right graph", async () => {
  const scaled = (unit: number) =>
    table("A,B", (random) => {
      const a = random.normal();
      return [a * unit, (a + random.normal()) * unit];
    });
  for (const unit of [1e160, 1e-170])
    await expect(discover(await scaled(unit), { method: "fges" })).rejects.toThrow(
      /A and B are too large or too small/,
    );
  for (const unit of [1e59, 1e-59]) {
    for (const method of ["fges", "pc", "boss"])
      expect((await discover(await scaled(unit), { method })).graph.edges).toHaveLength(1);
  }
});
