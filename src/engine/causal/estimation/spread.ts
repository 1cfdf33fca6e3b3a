import type { Dataset } from "../../data/dataset.ts";
import { WhenceError } from "../../errors.ts";
import type { Graph } from "../../graph/graph.ts";
import type { RunOptions } from "../../run.ts";
import { countOf } from "../../wording.ts";
import { questionNodes, readingsOf } from "../identification/readings.ts";
import { asMeasuredIn } from "../model.ts";
import { percentText, type Explained } from "../wording.ts";
import { difference } from "./estimator.ts";
import { dataRoutes } from "./from-data.ts";
import type { Contrast, ContrastQuery } from "./question.ts";
import { spanText, unitText } from "./summary.ts";

export interface EffectSpread extends Explained {
  contrast: Contrast;
  graphs: number;
  /** The graphs from which the effect cannot be told. */
  untold: number;
  /** Rising. A graph's share is split evenly among the ways to read it. */
  estimates: { estimate: number; share: number }[];
}

function summarize({ contrast, graphs, untold, estimates }: Omit<EffectSpread, keyof Explained>): string {
  const all = countOf(graphs, "bootstrap graph");
  if (untold === graphs) return `The effect cannot be told from any of the ${all}.`;
  const shareWhere = (test: (estimate: number) => boolean): number =>
    estimates.reduce((total, { estimate, share }) => total + (test(estimate) ? share : 0), 0);
  const quantile = (level: number): number =>
    estimates.find(({ estimate }) => shareWhere((other) => other <= estimate) >= level * (1 - untold / graphs))!
      .estimate;
  const signs = [
    [shareWhere((estimate) => estimate > 0), "positive"],
    [shareWhere((estimate) => estimate < 0), "negative"],
    [shareWhere((estimate) => estimate === 0), "zero"],
    [untold / graphs, "cannot be told"],
  ] as const;
  const shares = signs.filter(([share]) => share > 0).map(([share, sign]) => `${sign} in ${percentText(share)}`);
  return `Over ${all} the effect is ${spanText(contrast, [quantile(0.025), quantile(0.975)])}${unitText(contrast)} (the central 95%): ${shares.join(", ")}.`;
}

/** The effect on the whole data under each of several graphs, which shows the doubt that comes from the graph alone. */
export function effectOverGraphs(
  graphs: readonly Graph[],
  query: ContrastQuery,
  data: Dataset,
  options: RunOptions = {},
): EffectSpread {
  const { treatment, outcome, from, to, outcomeState } = query;
  questionNodes({ nodes: graphs[0].nodes, edges: [] }, [treatment], [outcome]);
  const router = dataRoutes(graphs[0], { treatment, outcome, from, to, outcomeState }, data);
  const shares = new Map<number, number>();
  let untold = 0;
  for (const [index, replicate] of graphs.entries()) {
    options.signal?.throwIfAborted();
    options.onProgress?.({ stage: "Trying the bootstrap graphs", fraction: index / graphs.length });
    try {
      const graph = asMeasuredIn(replicate, data);
      const readings = readingsOf(graph, ...questionNodes(graph, [treatment], [outcome]));
      for (const estimate of readings.map((reading) => difference(router.routeIn(graph, reading).levels))) {
        shares.set(estimate, (shares.get(estimate) ?? 0) + 1 / readings.length / graphs.length);
      }
    } catch (error) {
      if (!(error instanceof WhenceError)) throw error;
      untold++;
    }
  }
  const estimates = [...shares]
    .map(([estimate, share]) => ({ estimate, share }))
    .sort((a, b) => a.estimate - b.estimate);
  const spread = { contrast: router.contrast, graphs: graphs.length, untold, estimates };
  return {
    ...spread,
    summary: summarize(spread),
    assumptions: [
      "Each graph was learned from one resample of the rows, and its effect is estimated on all of them.",
      "Where a graph leaves directions open, each way to read it counts equally.",
    ],
    warnings: [],
  };
}
