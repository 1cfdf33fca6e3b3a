import { expect, test } from "vitest";
import { Random } from "../engine/numeric/random.ts";
import { removeOverlaps } from "./overlaps.ts";

test.each([0, 30, 300])("boxes scattered by %d come apart", (spread) => {
  const random = new Random(spread + 1);
  const boxes = Array.from({ length: 200 }, () => ({
    x: spread * random.normal(),
    y: spread * random.normal(),
    width: 40 + 60 * Math.abs(random.normal()),
    height: 30,
  }));
  removeOverlaps(boxes, 10);
  const touching = boxes.filter((a) =>
    boxes.some((b) => a !== b && Math.abs(a.x - b.x) < (a.width + b.width) / 2 + 10 && Math.abs(a.y - b.y) < 40),
  );
  expect(touching).toEqual([]);
});

test("boxes that are apart stay where they are", () => {
  const boxes = [0, 100].map((x) => ({ x, y: 0, width: 60, height: 30 }));
  removeOverlaps(boxes, 10);
  expect(boxes.map(({ x }) => x)).toEqual([0, 100]);
});
