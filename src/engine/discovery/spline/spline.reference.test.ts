import { describe, expect, test } from "vitest";
import { importData } from "../../data/import-data.ts";
import { accuracyOf } from "../../graph/accuracy.ts";
import { arc } from "../../graph/graph.ts";
import { hasReference, referenceFile, referenceJson } from "../../testing/reference.ts";
import { discover } from "../discover.ts";
import { fitSplines } from "./fit/network.ts";

interface Answers {
  mode: string;
  modelledRows: number;
  trueGraphScore: number;
  localScores: { node: string; parents: string[]; log10Lambda: (number | null)[] | null; score: number }[];
}

describe.skipIf(!hasReference).each(["static-20", "static-100", "mixed-16", "dynamic-15"])("%s", (set) => {
  async function load() {
    const answers = referenceJson<Answers>(`ingor/${set}/answers.json`, undefined!);
    const { node, edge } = referenceJson<{ node: { name: string }[]; edge: { src: number; dst: number }[] }>(
      `ingor/${set}/truth.ing`,
      undefined!,
    );
    const nodes = node.map(({ name }) => name);
    const truth = { nodes, edges: edge.map(({ src, dst }) => arc(nodes[src], nodes[dst])) };
    return {
      answers,
      truth,
      data: await importData(referenceFile(`ingor/${set}/data.gdf`)),
      parameters: { time: answers.mode },
    };
  }

  test("has the local scores, the smoothing and the true graph's score", async () => {
    const { answers, truth, data, parameters } = await load();
    for (const { node, parents, log10Lambda, score } of answers.localScores) {
      const fit = await fitSplines(
        data,
        { nodes: [node], edges: parents.map((parent) => arc(parent, node)) },
        { parameters },
      );
      expect(Math.abs(fit.nodes[0].score - score), `${node} | ${parents.join()}`).toBeLessThan(1e-6);
      expect(fit.edges.map(({ term }) => term?.log10Lambda ?? null)).toEqual(log10Lambda ?? parents.map(() => null));
      expect(fit.rows).toHaveLength(answers.modelledRows);
    }
    expect((await fitSplines(data, truth, { parameters })).score).toBeCloseTo(answers.trueGraphScore, 4);
  });

  test.each(["spline-climbing", "nnsr"])(
    "%s has a directed F1 of at least 0.9",
    async (method) => {
      const { truth, data, parameters } = await load();
      const { graph } = await discover(data, {
        method,
        parameters: { ...parameters, ...(method === "nnsr" && { rounds: 100 }) },
      });
      expect(accuracyOf(graph, truth).arrowhead.f1).toBeGreaterThanOrEqual(0.9);
    },
    60_000,
  );
});
