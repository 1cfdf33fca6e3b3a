import { describe, expect, test } from "vitest";
import { isArc } from "../../graph/graph.ts";
import { hasReference } from "../../testing/reference.ts";
import { discover } from "../discover.ts";
import { recommend } from "../recommend.ts";
import { shapeOf } from "../shape.ts";
import { bnlearn, bnlearnData } from "../testing/bnlearn.ts";

function learn({ dataset, algorithm, score }: (typeof bnlearn.search)[number]) {
  const method = algorithm === "hc" ? "hill-climbing" : "tabu";
  const parameters = { score: score === "bde" ? "bdeu" : "bic" };
  return discover(bnlearnData(dataset), { method, parameters });
}

describe.skipIf(!hasReference)("bnlearn's searches", () => {
  test.each(bnlearn.search)("$algorithm with $score on $dataset scores within 0.5%", async (entry) => {
    expect((await learn(entry)).score).toBeGreaterThan(entry.value - 0.005 * Math.abs(entry.value));
  });

  test.each(bnlearn.search.filter(({ dataset }) => dataset.endsWith(".test")))(
    "$algorithm with $score finds the true class of $dataset",
    async (entry) => {
      const { graph } = await learn(entry);
      const arcs = graph.edges.flatMap((edge) =>
        isArc(edge)
          ? [[edge.from, edge.to]]
          : [
              [edge.from, edge.to],
              [edge.to, edge.from],
            ],
      );
      expect(arcs.map(String).sort()).toEqual(bnlearn.datasets[entry.dataset].trueCpdagArcs!.map(String).sort());
    },
  );

  test.each([1, 2, 3])("the recommended method comes within 200 of the true graph on alarm (seed %i)", async (seed) => {
    const data = bnlearnData("alarm");
    const { trueValue } = bnlearn.search.find(({ dataset, score }) => dataset === "alarm" && score === "bic")!;
    const { score, scoreMeaning } = await discover(data, { ...recommend(shapeOf(data), {}), seed });
    expect(scoreMeaning).toMatch(/^BIC/);
    expect(score).toBeGreaterThan(trueValue! - 200);
  });
});
