import { expect, test } from "vitest";
import { FEEDBACK, simulateSeries } from "../../discovery/spline/testing/series.ts";
import { readScenarios, writeScenarios } from "../../formats/scenario-file.ts";
import type { Network, NetworkNode } from "../../network/network.ts";
import { inTwoSlices } from "../../network/two-slices.ts";
import { Random } from "../../numeric/random.ts";
import { infer } from "../infer.ts";
import type { Scenario } from "../scenario.ts";
import { linksByName } from "./links.ts";
import { simulateOverTime } from "./simulate.ts";

const node = (name: string, parents: string[], ...ones: number[]): NetworkNode => ({
  name,
  states: ["0", "1"],
  parents,
  table: Float64Array.from(ones.flatMap((one) => [1 - one, one])),
});
const networkOf = (...nodes: NetworkNode[]): Network => ({ name: "Test", nodes });
const UMBRELLA = networkOf(
  node("Rain@t-1", [], 0.5),
  node("Rain@t", ["Rain@t-1"], 0.3, 0.7),
  node("Umbrella", ["Rain@t"], 0.2, 0.9),
);
const fileOf = (text: string) => ({ name: "steps.txt", bytes: new TextEncoder().encode(text) });

async function simulated(network: Network, text: string, lastStep: number) {
  const { scenarios } = await readScenarios(fileOf(text), network);
  return simulateOverTime(network, { links: linksByName(network), lastStep, scenarios });
}

test("two umbrellas make rain likely, and the belief then fades", async () => {
  const { marginals, warnings } = await simulated(UMBRELLA, "0;?Umbrella?:1\n1;?Umbrella?:1", 3);
  const second = 621 / 703;
  const expected = [9 / 11, second, 0.5 + 0.4 * (second - 0.5), 0.5 + 0.16 * (second - 0.5)];
  expected.forEach((share, step) => expect(marginals[step]["Rain@t"][1]).toBeCloseTo(share, 12));
  expect(warnings).toEqual([]);
});

test.each([1, 2, 3])("coupled chains agree with the unrolled network (seed %i)", async (seed) => {
  const random = new Random(seed);
  const drawn = (name: string, ...parents: string[]) =>
    node(name, parents, ...Array.from({ length: 2 ** parents.length }, () => random.uniform()));
  const earlier = [drawn("A@t-1"), drawn("B@t-1", "A@t-1"), drawn("C@t-1")];
  const present = [
    drawn("A@t", "A@t-1", "C@t-1"),
    drawn("B@t", "A@t-1", "B@t-1", "A@t"),
    drawn("C@t", "B@t-1", "C@t-1"),
    drawn("O@t", "A@t", "C@t"),
  ];
  const network = networkOf(...earlier, ...present);
  const scenarios: Scenario[] = [
    { step: 0, weight: 1, evidence: { "O@t": "1" } },
    { step: 1, weight: 1, evidence: { "B@t": { likelihood: { 0: 0.2, 1: 0.9 } } }, do: { "A@t": "0" } },
    { step: 3, weight: 1, evidence: { "O@t": "0", "C@t-1": "1" } },
  ];
  const { marginals } = await simulateOverTime(network, { links: linksByName(network), lastStep: 4, scenarios });
  const at = (step: number) => (name: string) => name.replace("@t-1", String(step - 1)).replace("@t", String(step));
  const copy = (nodes: NetworkNode[], step: number) =>
    nodes.map((one) => ({ ...one, name: at(step)(one.name), parents: one.parents.map(at(step)) }));
  const unrolled = networkOf(...copy(earlier, 0), ...marginals.flatMap((_, step) => copy(present, step)));
  for (const [step, found] of marginals.entries()) {
    const known = (key: "evidence" | "do") =>
      Object.fromEntries(
        scenarios
          .filter((one) => one.step! <= step)
          .flatMap((one) => Object.entries(one[key] ?? {}).map(([name, finding]) => [at(one.step!)(name), finding])),
      );
    const exact = (await infer(unrolled, { evidence: known("evidence"), do: known("do") })).marginals;
    for (const { name } of present) expect(found[name][1]).toBeCloseTo(exact[at(step)(name)][1], 12);
  }
});

test("a fixed marginal holds at its step, and is carried on", async () => {
  const { marginals } = await simulated(UMBRELLA, "1;?Rain@t?:m{0.9}", 2);
  [0.5, 0.9, 0.66].forEach((share, step) => expect(marginals[step]["Rain@t"][1]).toBeCloseTo(share, 8));
});

test("a finding that cannot be reached is withdrawn, with a message", async () => {
  const wear = networkOf(node("Broken[t]", [], 0), node("Broken[t+1]", ["Broken[t]"], 0.1, 1));
  const { marginals, warnings } = await simulated(
    wear,
    "1;?Broken[t+1]?:1\n2;?Broken[t+1]?:p{0:0.5;1:0.5}\n9;?Broken[t]?:1",
    2,
  );
  expect(marginals[2]["Broken[t+1]"][1]).toBe(1);
  expect(warnings).toEqual([
    expect.stringMatching(/step 2, the finding on Broken.*withdrawn/),
    expect.stringContaining("step 9 lies after"),
  ]);
});

test("a node linked to itself gathers evidence", async () => {
  const coin = networkOf(node("Bent", [], 0.5), node("Heads", ["Bent"], 0.5, 1));
  const scenarios = [0, 1, 2].map((step) => ({ step, weight: 1, evidence: { Heads: "1" } }));
  const { marginals } = await simulateOverTime(coin, {
    links: [{ previous: "Bent", current: "Bent" }],
    lastStep: 2,
    scenarios,
  });
  expect(marginals[2].Bent[1]).toBeCloseTo(8 / 9, 12);
});

test("many carried variables pass in groups, and say so", async () => {
  const chains = Array.from({ length: 12 }, (_, index) => [
    node(`X${index}@t-1`, [], 1),
    node(`X${index}@t`, [`X${index}@t-1`], 0, 0.5),
  ]);
  const { marginals, warnings } = await simulated(networkOf(...chains.flat()), "0;?X0@t?:1", 2);
  expect([marginals[2]["X0@t"][1], marginals[2]["X5@t"][1]]).toEqual([
    expect.closeTo(0.25, 12),
    expect.closeTo(0.125, 12),
  ]);
  expect(warnings).toEqual([expect.stringContaining("approximations")]);
});

test("an earlier node cannot have a present parent", async () => {
  const links = [{ previous: "Rain@t", current: "Rain@t-1" }];
  await expect(simulateOverTime(UMBRELLA, { links, lastStep: 1 })).rejects.toThrow("cannot have the parent Rain@t-1");
});

test("steps are written as they were read, and a bad one names its line", async () => {
  const text = "0;?Umbrella?:1\n12;?Rain@t?:m{0.25}//Forecast\n";
  const { scenarios, problems } = await readScenarios(fileOf(`${text}-1;?Umbrella?:0`), UMBRELLA);
  expect(writeScenarios(scenarios, UMBRELLA).text).toBe(text);
  expect(problems).toMatchObject([{ line: 3, message: expect.stringContaining("whole number") }]);
});

test("two slices pair each subject's consecutive times, with the same intervals", () => {
  const series = simulateSeries(FEEDBACK, 10, 3);
  const { data } = inTwoSlices(series, ["A@t-1", "A@t"]);
  const [before, after] = ["A@t-1", "A@t"].map((name) => data.variables.find((variable) => variable.name === name)!);
  const values = [...series.variables[2].values!];
  expect([...before.values!]).toEqual(values.filter((_, row) => row % 3 !== 2));
  expect([...after.values!]).toEqual(values.filter((_, row) => row % 3 !== 0));
  expect(before.states).toEqual(after.states);
});
