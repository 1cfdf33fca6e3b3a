import { expect, test } from "vitest";
import type { Dataset } from "../data/dataset.ts";
import { simulateSeries } from "../discovery/spline/testing/series.ts";
import { continuous, tableOf } from "../discovery/testing/samples.ts";
import { findCycle } from "../graph/ancestry.ts";
import { Random } from "../numeric/random.ts";
import { problemFor } from "./problem.ts";
import { runTool } from "./registry.ts";

const graph = { nodes: [], edges: [] };

/** Few rows and weak links, so that the posterior is spread over many graphs. */
function weakChain(size: number): Dataset {
  const random = new Random(size);
  const columns: number[][] = [];
  for (let node = 0; node < size; node++)
    columns.push(Array.from({ length: 30 }, (_, row) => 0.6 * (columns[node - 1]?.[row] ?? 0) + random.normal()));
  return tableOf(...columns.map((values, node) => continuous("ABCD"[node], values)));
}

/** Each arrow's posterior probability, summed over every graph. */
async function enumerate(data: Dataset, time: "static" | "dynamic", maxParents: number) {
  const { design, score } = await problemFor({ graph, data, parameters: { time } });
  const size = design.nodes.length;
  const arrows = design.nodes
    .flatMap((_, from) => design.nodes.map((_name, to) => [from, to]))
    .filter(([from, to]) => time === "dynamic" || from !== to);
  const graphs = Array.from({ length: 2 ** arrows.length }, (_, bits) =>
    arrows.filter((_arrow, at) => (bits >> at) & 1),
  )
    .map((own) => ({
      own,
      parents: design.nodes.map((_, node) => own.filter(([, to]) => to === node).map(([from]) => from)),
    }))
    .filter(
      ({ parents }) =>
        (time === "dynamic" || !findCycle(parents)) && parents.every(({ length }) => length <= maxParents),
    );
  const scores = graphs.map(({ own, parents }) =>
    parents.reduce((sum, list, node) => sum + score.local(node, list), 2 * Math.log(size) * own.length),
  );
  const weights = scores.map((value) => Math.exp((Math.min(...scores) - value) / 2));
  const total = weights.reduce((sum, weight) => sum + weight);
  const shares = arrows.map((arrow) => ({
    from: design.nodes[arrow[0]],
    to: design.nodes[arrow[1]],
    share: weights.reduce((sum, weight, at) => sum + (graphs[at].own.includes(arrow) ? weight / total : 0), 0),
  }));
  return { count: graphs.length, shares };
}

const series = simulateSeries(
  { A: ({ B }) => 0.2 * B, B: ({ A, B }) => 0.2 * A + 0.2 * B, C: ({ A }) => 0.2 * A },
  8,
  4,
);

test.each([
  ["three variables", weakChain(3), "static", 10, 25],
  ["four variables", weakChain(4), "static", 10, 543],
  ["four variables with one parent each", weakChain(4), "static", 1, 125],
  ["three variables over time", series, "dynamic", 10, 512],
] as const)("arrow frequencies match exact enumeration on %s", async (_, data, time, maxParents, count) => {
  const exact = await enumerate(data, time, maxParents);
  expect(exact.count).toBe(count);
  expect(exact.shares.filter(({ share }) => share > 0.1 && share < 0.9).length).toBeGreaterThan(1);
  const job = { method: "spline-climbing", parameters: { maxParents } } as const;
  const sampled = await runTool("mcmc", { graph, data, job, parameters: { time, steps: 400_000, threshold: 0 } });
  for (const { from, to, share } of exact.shares) {
    const strength = sampled.graph!.edges.find((edge) => edge.from === from && edge.to === to)?.strength ?? 0;
    expect(Math.abs(strength - share), `${from} → ${to}`).toBeLessThan(0.015);
  }
});
