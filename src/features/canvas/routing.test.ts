import { expect, test } from "vitest";
import { graphOf } from "../../engine/testing/fixtures.ts";
import { bendsOf, endsOf } from "./routing.ts";
import type { Scene } from "./scene.ts";

const box = (x: number, y: number) => ({ x, y, width: 60, height: 30 });
const boxes = new Map([
  ["A", box(-35, 0)],
  ["B", box(35, 0)],
  ["C", box(0, 200)],
]);

function route(texts: string[]) {
  const { edges } = graphOf(texts);
  const bends = bendsOf({ edges: edges.map((edge) => ({ edge })) } as Scene, boxes);
  const [first, second] = edges.map((edge, index) => endsOf(edge, bends[index], boxes)[1]);
  return { bends, gap: Math.hypot(first.x - second.x, first.y - second.y) };
}

test("a line without direction does not end under another edge's arrowhead", () => {
  expect(route(["A --- C", "B --> C"]).gap).toBeGreaterThanOrEqual(10);
  expect(route(["A --> C", "B --> C"]).bends).toEqual([0, 0]);
});
