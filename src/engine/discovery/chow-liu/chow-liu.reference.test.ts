import { describe, expect, test } from "vitest";
import { pairKey } from "../../graph/graph.ts";
import { hasReference } from "../../testing/reference.ts";
import { discover } from "../discover.ts";
import { bnlearn, bnlearnData } from "../testing/bnlearn.ts";

describe.skipIf(!hasReference)("bnlearn's Chow-Liu trees", () => {
  test.each(bnlearn.chowLiu)("$dataset", async ({ dataset, edges, total }) => {
    const { graph, score } = await discover(bnlearnData(dataset), { method: "chow-liu" });
    expect(Math.abs(score! - total)).toBeLessThan(1e-9);
    expect(graph.edges.map(({ from, to }) => pairKey(from, to)).sort()).toEqual(
      edges.map(([a, b]) => pairKey(a, b)).sort(),
    );
  });
});
