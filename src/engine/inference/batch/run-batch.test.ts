import { expect, test } from "vitest";
import { garden } from "../../testing/small-networks.ts";
import { runBatch } from "./run-batch.ts";

const column = (name, states, codes, type = "discrete") => ({ name, type, states, codes: Int32Array.from(codes) });
const data = {
  name: "Days",
  rows: 3,
  variables: [
    column("Day", ["=Mon", "Tue", "Wed"], [0, 1, 2], "identifier"),
    column("Rain", ["no", "yes"], [0, -1, 1]),
    column("Sprinkler", ["off", "on"], [1, 0, 0]),
    column("Wet", ["no", "yes"], [1, 1, 0]),
  ],
};
const near = (number) => expect.closeTo(number, 12);

test("labelling withholds the target's own value", async () => {
  const { preview, csv } = await runBatch(garden(), data, { kind: "labelling", target: "Rain" });
  expect(preview).toEqual([
    ["Row", "Day", "Rain", "Predicted Rain", "Probability", "Note"],
    [1, "=Mon", "no", "no", near(0.32 / 0.34), undefined],
    [2, "Tue", undefined, "yes", 1, undefined],
    [3, "Wed", "yes", "no", 1, undefined],
  ]);
  expect(csv.split("\n")[1]).toMatch(/^1,'=Mon,no,no,0\.9411/);
});

test("an impossible row gets a note, and the others their joint probability", async () => {
  const { preview, warnings } = await runBatch(garden(), data, { kind: "joint-probability" });
  expect(preview.slice(1).map((row) => row.slice(2))).toEqual([
    [3, near(0.32), near(Math.log(0.32)), undefined],
    [2, near(0.18), near(Math.log(0.18)), undefined],
    [3, 0, undefined, "Impossible evidence"],
  ]);
  expect(warnings).toContain("1 case could not be answered. The Note column says why.");
});

test("outlier explanation names the finding that the others make least likely", async () => {
  const { preview } = await runBatch(garden(), data, { kind: "outliers" });
  const conflict = Math.log2((0.58 * 0.52) / 0.18);
  expect(preview[2].slice(2, 8)).toEqual([near(Math.log(0.18)), near(conflict), "Wet", "yes", near(0.18 / 0.58), "no"]);
  expect(preview[3].slice(4, 12)).toEqual(["Rain", "yes", 0, "no", "Wet", "no", 0, "yes"]);
});

test("scenarios stand in for rows, with their soft findings and interventions", async () => {
  const scenarios = [
    { name: "Damp", weight: 2, evidence: { Wet: { probabilities: { yes: 0.5, no: 0.5 } }, Slips: "3" } },
    { weight: 1, evidence: {}, do: { Rain: "yes" } },
    { weight: 1, evidence: { Snow: "yes" } },
  ];
  const { preview } = await runBatch(garden(), scenarios, { kind: "inference", targets: ["Slips"] });
  expect(preview.slice(0, 3)).toEqual([
    ["Scenario", "Weight", "P(Slips = 0)", "P(Slips = 1)", "P(Slips = 3)", "Mean of Slips", "Note"],
    ["Damp", 2, near(0.7), near(0.2), near(0.1), near(0.5), undefined],
    ["Scenario 1", 1, near(0.5), near(0.3), near(0.2), near(0.9), undefined],
  ]);
  expect(preview[3].at(-1)).toContain('no node "Snow"');
});

test("a state with a sign of its own does not follow an equals sign", async () => {
  const nodes = [{ name: "Age", states: ["<=40", ">40"], parents: [], table: Float64Array.of(0.5, 0.5) }];
  const task = { kind: "inference" as const, targets: ["Age"] };
  const { preview } = await runBatch({ name: "Ages", nodes }, [{ weight: 1, evidence: {} }], task);
  expect(preview[0].slice(2, 4)).toEqual(["P(Age: <=40)", "P(Age: >40)"]);
});
