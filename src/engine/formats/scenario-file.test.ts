import { expect, test } from "vitest";
import { textFile } from "../testing/fixtures.ts";
import { garden, nodeOf } from "../testing/small-networks.ts";
import { readScenarios, writeScenarios } from "./scenario-file.ts";

const read = (text, network = garden()) => readScenarios(textFile("cases.txt", text), network);

test("all four kinds of evidence are read, with stray blanks and any line end", async () => {
  const text =
    "\ufeff?Rain?:yes ; ?Slips? : m{ 1.5 };?Wet?:l{yes:1; no : .5;}//A; wet // day\r\n\r// aside\n?Rain?:p{yes:0.3;no:0.7};";
  expect(await read(text)).toEqual({
    problems: [],
    scenarios: [
      {
        name: "A; wet // day",
        weight: 1,
        evidence: { Rain: "yes", Slips: { mean: 1.5 }, Wet: { likelihood: { yes: 1, no: 0.5 } } },
      },
      { weight: 1, evidence: { Rain: { probabilities: { yes: 0.3, no: 0.7 } } } },
    ],
  });
});

test.each([
  ["?Snow?:yes", "Its nodes are Rain, Sprinkler, Wet and Slips"],
  ["?Rain?:maybe;?Wet?:no", 'no state "maybe". Its states are yes and no'],
  ["?Rain?:l{perhaps:1}", 'no state "perhaps"'],
  ["?Rain?:p{yes:0.3;no:0.3}", "sum to 0.6"],
  ["?Rain?:p{yes:0,3;no:0,7}", "decimal point"],
  ["?Rain?:l{yes:0;no:0}", "all 0"],
  ["?Rain?:l{yes:2}", "above 1"],
  ["?Rain?:l{yes:1;yes:0.5}", "twice"],
  ["?Rain?:l{yes:1", "closing brace"],
  ["?Slips?:m{9}", "from 0 to 3"],
  ["?Slips?:m{}", "not a number"],
  ["?Rain?:yes;?Rain?:no", "two findings on Rain"],
  ["?Rain?:yes;Wet:no", "should follow"],
  ["3;?Rain?:yes", "time step"],
  ["Rain:yes", "?node?:state"],
])("the bad line %s is listed while the good one loads", async (text, words) => {
  const { scenarios, problems } = await read(`?Wet?:no\n${text}`);
  expect(scenarios).toEqual([{ weight: 1, evidence: { Wet: "no" } }]);
  expect(problems).toEqual([{ line: 2, text, message: expect.stringContaining(words) }]);
});

test("names that look like syntax survive a round trip", async () => {
  const states = ["a;b", "a", "10:30", "http://x", "m{1}", "}"];
  const names = ["Why?", "x;y", "__proto__", "a//b"];
  const network = {
    name: "Odd",
    nodes: names.map((name) =>
      nodeOf(
        name,
        states,
        [],
        states.map(() => 1 / 6),
      ),
    ),
  };
  const likelihood = Object.fromEntries(states.map((state, index) => [state, index / 5]));
  const scenarios = [...states, { likelihood }].map((finding) => ({
    name: "?note?",
    weight: 1,
    evidence: Object.fromEntries(names.map((name) => [name, finding])),
  }));
  expect(await read(writeScenarios(scenarios, network).text, network)).toEqual({ scenarios, problems: [] });
});

test("the writer says what the format cannot hold", () => {
  const scenarios = [
    { weight: 3, evidence: { Slips: { mean: 2, method: "split" } } },
    { name: "Forced", weight: 1, evidence: { Wet: "no" }, do: { Rain: "no" } },
  ];
  expect(writeScenarios(scenarios, garden())).toEqual({
    text: "?Slips?:p{0:0;1:0.5;3:0.5}\n",
    warnings: [expect.stringMatching(/^Forced was left out.*intervention/), expect.stringContaining("no weights")],
  });
});

test("an empty file is refused", () => expect(read("\n")).rejects.toMatchObject({ code: "invalid-scenario" }));
