import type { Dataset } from "../../data/dataset.ts";
import { WhenceError } from "../../errors.ts";
import type { Graph } from "../../graph/graph.ts";
import { questionNodes, readingsOf } from "../identification/readings.ts";
import { asMeasuredIn } from "../model.ts";
import { difference } from "./estimator.ts";
import { dataRoutes } from "./from-data.ts";
import type { Contrast } from "./question.ts";
import { amountText, unitText } from "./summary.ts";

/** A network's interval leaves out what its intervals and missing arcs lose, so the rows are asked directly as well. */
export function secondOpinion(
  structure: Graph,
  data: Dataset,
  contrast: Contrast,
  [low, high]: readonly [number, number],
): string[] {
  try {
    const graph = asMeasuredIn(structure, data);
    const router = dataRoutes(graph, contrast, data);
    if (router.contrast.outcomeState !== contrast.outcomeState) return [];
    const [reading] = readingsOf(graph, ...questionNodes(graph, [contrast.treatment], [contrast.outcome]));
    const { levels, how } = router.routeFor(reading);
    const estimate = difference(levels);
    if (low <= estimate && estimate <= high) return [];
    return [
      `Straight from the rows, ${how}, the change is ${amountText(contrast, estimate)}${unitText(contrast)}, which lies outside this interval. ` +
        "The network may have lost detail by cutting values into intervals, or lack an arc. Compare with regression adjustment.",
    ];
  } catch (error) {
    if (error instanceof WhenceError) return [];
    throw error;
  }
}
