import { describe, expect, test } from "vitest";
import { estimateCausalEffect } from "../causal/index.ts";
import { importData } from "../data/import-data.ts";
import { readNetwork } from "../formats/network/read-network.ts";
import { writeNetwork } from "../formats/network/write-network.ts";
import { runBatch } from "../inference/batch/run-batch.ts";
import { infer } from "../inference/infer.ts";
import { jointDistribution } from "../inference/joint.ts";
import { associate } from "../network/associate.ts";
import { fitNetwork } from "../network/fit.ts";
import type { Network } from "../network/network.ts";
import { graphOfNetwork } from "../network/orient.ts";
import { quantumEraser } from "../network/quantum/examples.ts";
import { validateNetwork } from "../network/validate.ts";
import { graphOf, textFile } from "../testing/fixtures.ts";
import { sheetOf } from "../testing/sheets.ts";
import { garden, nodeOf } from "../testing/small-networks.ts";
import { applyDictionary } from "../formats/dictionary/read.ts";
import { dataFor, withPropertiesOf } from "./carry.ts";
import type { PropertyKind } from "./kinds.ts";
import { learnArcs } from "./relearn.ts";
import { mergeStates, rediscretize } from "./restating.ts";
import type { Sheet } from "./sheet.ts";

function after(sheet: Sheet, ...steps: [PropertyKind, string][]) {
  return steps.reduce((before, [kind, text]) => {
    const outcome = applyDictionary(text, kind, before);
    expect(outcome.problems).toEqual([]);
    return outcome.sheet;
  }, sheet);
}
const near = (numbers: ArrayLike<number>) => Array.from(numbers, (number) => expect.closeTo(number, 9));

const rows = Array.from({ length: 120 }, (_, row) => {
  const age = 20.5 + (row % 60);
  return `${age},${["a", "b", "c"][row % 7 === 0 ? 2 : Number(age > 50)]},${row % 3 === 0 || age > 70 ? "y" : "n"}`;
});
const data = await importData(textFile("t.csv", ["Age,Car,Ill", ...rows].join("\n")));
const fitted = await fitNetwork(graphOf(["Age --> Car", "Car --> Ill"]), data);
const sheet = sheetOf(fitted, ["Age", "Car", "Ill"]);
const refit = async (network: Network) =>
  withPropertiesOf(network, await fitNetwork(graphOfNetwork(network), dataFor(network, data).data));

test("a preview of state values lists each line against what was there before the file", () => {
  const { changes } = applyDictionary("Ill.n=5\nIll.y=1", "stateValue", sheet);
  expect(changes.map(({ before, value }) => [before, value])).toEqual([
    [undefined, 5],
    [undefined, 1],
  ]);
});

describe("renamed nodes and states", () => {
  const renamed = after(
    sheet,
    ["forbidden", "Age->Car"],
    ["name", "Age=Car\nCar=Years"],
    ["stateName", "Ill.y=n\nIll.n=y"],
    ["longName", "Years.a=Audi"],
    ["stateValue", "Years.b=7"],
    ["comment", "Ill=Asked twice"],
  );

  test("read the same cells, and are fitted again as they were", async () => {
    expect(associate(renamed.network!, data)).toEqual(associate(fitted, data));
    expect((await refit(renamed.network!)).nodes).toEqual(renamed.network!.nodes);
  });

  test("stay bound by the knowledge of their columns", async () => {
    expect(renamed.knowledge.forbidden).toEqual([{ from: "Age", to: "Car" }]);
    const { graph } = await learnArcs(renamed.network!, data, {
      knowledge: renamed.knowledge,
      structuralCoefficient: 1,
    });
    expect(graph.edges).toContainEqual(expect.objectContaining({ from: "Years", to: "Car", toMark: "arrow" }));
  });

  test("read data that has their new names or long names", async () => {
    const next = await importData(textFile("n.csv", "Car,Years\n21.5,Audi\n79.5,b\n22.5,b"));
    const [ages, cars] = associate(renamed.network!, next).cases.columns;
    expect([[...ages], [...cars].map((state) => renamed.nodes[1].states![state])]).toEqual([
      [0, 2, 0],
      ["a", "b", "b"],
    ]);
  });

  test("take their knowledge with them when there is no data", () => {
    const { knowledge } = after(
      sheetOf(garden()),
      ["prior", "Rain->Wet=1"],
      ["temporalIndex", "Rain=1"],
      ["name", "Rain=Storm"],
    );
    expect(knowledge).toMatchObject({ priors: [{ from: "Storm" }], variables: [{ name: "Storm" }] });
  });

  test("keep a quantum network's answers", async () => {
    const { network } = after(sheetOf(quantumEraser()), ["name", "Path=Arm"]);
    expect((await infer(network!)).marginals.Detector).toEqual((await infer(quantumEraser())).marginals.Detector);
  });
});

test("state values give the mean and the effect, and long names the batch's columns", async () => {
  const { network } = after(
    sheetOf(garden()),
    ["stateValue", "Wet.yes=10\nWet.no=-10"],
    ["longName", "Wet.yes=Soaked"],
    ["cost", "Rain="],
  );
  const effect = await estimateCausalEffect(network!, {
    treatment: "Sprinkler",
    outcome: "Wet",
    from: "off",
    to: "on",
  });
  expect(effect).toMatchObject({ estimate: expect.closeTo(20 * 0.8 * 0.8, 9) });
  // Rain is not observable, so the answer is the prior.
  const { preview } = await runBatch(network!, [{ weight: 1, evidence: { Rain: "yes" } }], {
    kind: "inference",
    targets: ["Wet"],
  });
  expect(preview[0].slice(2, 5)).toEqual(["P(Wet = Soaked)", "P(Wet = no)", "Mean of Wet"]);
  expect(preview[1].slice(2, 5)).toEqual(near([0.52, 0.48, 0.4]));
});

test("learning a network's arcs keeps the directions that a coefficient chose, and marks them as arbitrary", async () => {
  const pair = await fitNetwork(graphOf([], ["Age", "Car"]), data);
  for (const name of ["Age", "Car"]) {
    const knowledge = { ...sheet.knowledge, variables: [{ name, coefficient: 100 }] };
    const learned = await learnArcs(pair, data, { knowledge, structuralCoefficient: 1 });
    expect(learned).toMatchObject({ graph: { edges: [{ from: name }] }, arbitrary: [expect.any(String)] });
  }
});

test("a filtered state moves last and changes no probability", async () => {
  const { network } = after(sheet, ["longName", "Car.a=Audi"], ["filtered", "Car.a"]);
  const { marginals } = await infer(fitted);
  expect(network!.nodes[1]).toMatchObject({ filteredState: 2, states: { 2: "a" }, longNames: ["", "", "Audi"] });
  for (const model of [network!, await refit(network!)]) {
    expect(model.nodes[1].filteredState).toBe(2);
    expect((await infer(model)).marginals.Car.a).toBeCloseTo(marginals.Car.a, 9);
  }
});

test("merging states keeps each family's joint distribution", () => {
  const network = {
    name: "Merge",
    nodes: [
      nodeOf("U", ["u", "v"], [], [0.3, 0.7]),
      nodeOf("X", ["1", "2", "4"], ["U"], [0.6, 0.3, 0.1, 0.1, 0.2, 0.7]),
      nodeOf("Y", ["y", "n"], ["X", "U"], [0.9, 0.1, 0.8, 0.2, 0.5, 0.5, 0.4, 0.6, 0.3, 0.7, 0, 1]),
    ],
  };
  const merged = mergeStates(network, "X", { values: ["1", "4"] });
  validateNetwork(merged);
  const joint = jointDistribution(network, ["X", "U", "Y"]);
  const summed = [...joint.slice(0, 4).map((p, cell) => p + joint[8 + cell]), ...joint.slice(4, 8)];
  expect([...jointDistribution(merged, ["X", "U", "Y"])]).toEqual(near(summed));
  expect(merged.nodes[1]).toMatchObject({ states: ["_1+4", "2"], values: near([(0.25 + 4 * 0.52) / 0.77, 2]) });
});

test("merged intervals lose their threshold, and stay merged in a new fit", async () => {
  const { states, thresholds } = fitted.nodes[0];
  expect(() => mergeStates(fitted, "Age", { values: [states[0], states[2]] })).toThrow(/neighbours/);
  const merged = await refit(mergeStates(fitted, "Age", { values: states.slice(1), name: "older" }));
  expect(merged.nodes[0]).toMatchObject({
    states: [states[0], "older"],
    thresholds: [thresholds![0]],
    values: near([30, 60]),
  });
});

test("rediscretizing gives the tables of an import with those thresholds, and leaves the others", async () => {
  const discretization = { method: "manual" as const, thresholds: [30, 50, 70] };
  const cut = rediscretize(after(sheet, ["name", "Age=Years"]).network!, data, new Map([["Years", discretization]]));
  const imported = await importData(textFile("t.csv", ["Age,Car,Ill", ...rows].join("\n")), {
    variables: { Age: { discretization } },
  });
  const wanted = await fitNetwork(graphOfNetwork(fitted), imported);
  for (const network of [cut, await refit(cut)]) {
    expect(network.nodes.map(({ table }) => [...table])).toEqual(wanted.nodes.map(({ table }) => near(table)));
    expect(network.nodes[0]).toMatchObject({ states: wanted.nodes[0].states, values: near([25, 40, 60, 75]) });
  }
  expect(
    rediscretize(fitted, data, new Map([["Age", { method: "equal-frequency", intervals: 2 }]])).nodes[0].thresholds,
  ).toEqual([50]);
});

test.each(["bif", "xmlbif", "net", "xdsl"] as const)(
  "%s files carry long names, comments, classes, colours and costs",
  async (format) => {
    const { network } = after(
      sheetOf(garden()),
      ["longName", "Wet.no=Bone dry"],
      ["comment", 'Wet=<b>"x"</b>;'],
      ["classes", "Wet=On the lawn"],
      ["color", "Wet=0072B2"],
      ["cost", "Wet="],
    );
    const read = await readNetwork(textFile(`g.${format}`, writeNetwork(network!, format).text));
    expect(read.nodes[2]).toMatchObject({ ...network!.nodes[2], table: expect.anything() });
  },
);
