import fc from "fast-check";
import { expect, test } from "vitest";
import { textFile } from "../../testing/fixtures.ts";
import type { Dataset } from "../dataset.ts";
import { importData } from "../import-data.ts";
import { panelOf } from "./panel.ts";
import { proposeStep } from "./step.ts";
import { trajectoriesOf } from "./trajectories.ts";

function cohort(rows: readonly (readonly number[])[]): Dataset {
  const types = ["subject", "time", "continuous"] as const;
  const variables = types.map((type, at) => ({ name: type, type, values: Float64Array.from(rows, (row) => row[at]) }));
  return { name: "cohort", rows: rows.length, variables };
}

const read = (lines: string[], variables = {}) => importData(textFile("t.csv", lines.join("\n")), { variables });
const ROLES = { id: { type: "subject" }, t: { type: "time" } };

test("time starts at each subject's first visit, and skipped visits are missing", () => {
  const panel = panelOf(
    cohort([
      [7, 1984, 3],
      [9, 1990, 5],
      [7, 1978, 1],
      [7, 1980, 2],
      [9, 1988, 4],
      [4, 1980, 9],
    ]),
  );
  expect(panel).toMatchObject({
    subjects: ["7", "9"],
    step: 2,
    times: 4,
    notes: ["Left out 1 subject with only one visit."],
  });
  expect([...panel.values]).toEqual([1, 2, NaN, 3, 4, 5, NaN, NaN]);
  expect([...panel.lengths, ...panel.origins]).toEqual([4, 2, 1978, 1988]);
});

test("a bin holds the mean of its known cells, on screen as for the learners", async () => {
  const data = await read(["id,t,x", "a,0,1.5", "a,20,2.5", "a,30,", "a,380,7.5", "a,700,8.5", "b,5,0.5"], ROLES);
  expect([...panelOf(data, { step: 365 }).values]).toEqual([2, 7.5, 8.5]);
  expect(trajectoriesOf(data, { variables: ["x"], axis: "binned", step: 365 }).lines).toEqual([
    { subject: "a", times: [0, 365, 730], values: [[2, 7.5, 8.5]] },
  ]);
});

test("no cell holds a value of another subject, however the rows are ordered", () => {
  const visit = fc.tuple(fc.integer({ min: 0, max: 5 }), fc.integer({ min: -40, max: 40 }));
  const holds = fc.property(fc.array(visit), (visits) => {
    const rows = [...visits, [0, -99], [0, 99]].map(([subject, time]) => [subject, time / 4, subject]);
    const { subjects, times, values } = panelOf(cohort(rows));
    return values.every((value, cell) => Number.isNaN(value) || String(value) === subjects[Math.floor(cell / times)]);
  });
  expect(fc.check(holds, { seed: 1 }).counterexample).toBeNull();
});

test("forty years of monthly dates keep one slot each", async () => {
  const lines = Array.from({ length: 480 }, (_, month) => {
    return `a,${new Date(Date.UTC(1980, month, 1)).toISOString().slice(0, 10)},${(month % 7) + 0.5}`;
  });
  const { values } = panelOf(await read(["id,t,x", ...lines, "b,1980-01-01,1"], ROLES));
  expect([...values]).toEqual(lines.map((_, month) => (month % 7) + 0.5));
});

test("the step is the schedule's, and one stray visit does not shorten it", () => {
  expect(proposeStep([6, 6, 12, 12, 12])).toEqual({ step: 6, isRegular: true });
  expect(proposeStep([0.1, 0.3 - 0.2, 0.2]).step).toBe(0.1);
  expect(proposeStep([1, 12, 12, 12, 12, 12, 24]).step).toBe(12);
  expect(proposeStep([182, 350, 360, 370, 380, 731]).step).toBe(365);
});

test("age is a clock and is left unused", async () => {
  const lines = Array.from({ length: 40 }, (_, row) =>
    [row >> 2, row % 4, 50 + (row >> 2) * 3 + (row % 4), "fm"[(row >> 2) % 2], Math.sin(row)].join(),
  );
  const panel = panelOf(await read(["RID,Year,AGE,sex,x", ...lines]));
  expect(panel.variables).toEqual(["sex", "x"]);
});

test("what cannot be a panel is refused with the remedy", async () => {
  const pair = cohort([
    [1, 0, 1],
    [1, 1e9, 2],
  ]);
  expect(() => panelOf(pair, { step: 1 })).toThrow("Choose a longer time step");
  expect(() => panelOf(pair, { step: 1e10 })).toThrow("choose a shorter time step");
  expect(() => panelOf({ ...pair, variables: pair.variables.slice(1) })).toThrow("has no subject column");
  const labelled = await read(["id,t,x", "a,0,red", "a,1,oak", "a,2,tin", "b,0,red"], ROLES);
  expect(() => panelOf(labelled)).toThrow("column x: its states have no order");
});
