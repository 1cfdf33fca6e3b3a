import { expect, test } from "vitest";
import { graphOf } from "../../testing/fixtures.ts";
import { simulate } from "../testing/models.ts";
import { relationBetween, reportIndependencies } from "./seeing.ts";

const chain = simulate(1000, (random) => {
  const A = random.normal();
  const B = A + random.normal();
  return { A, B, C: B + random.normal(), D: random.normal() };
});

test("the right graph passes, and a wrong one is told which claim fails", () => {
  expect(reportIndependencies(graphOf(["A --> B", "B --> C"], ["D"]), chain).summary).toMatch(
    /of the 4 independencies .* none is contradicted/,
  );
  const { statements, summary } = reportIndependencies(graphOf(["A --> B", "C --> B"], ["D"]), chain);
  expect(statements.filter(({ isRejected }) => isRejected)).toMatchObject([{ a: "A", b: "C", given: [] }]);
  expect(summary).toMatch(/A and C stay related/);
});

test("a node that the data lacks separates nothing", () => {
  expect(reportIndependencies(graphOf(["U --> A", "U --> B"]), chain).statements).toEqual([]);
});

test("a relation is put to the data", () => {
  const graph = graphOf(["A --> B", "B --> C"]);
  expect(relationBetween(graph, { a: "A", b: "C", given: ["B"] }, chain).summary).toMatch(
    /^A tells nothing about C once B is held fixed.*the data agree/,
  );
  expect(relationBetween(graph, { a: "A", b: "C", given: [] }).summary).toBe(
    "A can tell something about C, through 1 open path.",
  );
});
