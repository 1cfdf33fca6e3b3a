import type { Dataset } from "../data/dataset.ts";
import type { Graph } from "../graph/graph.ts";
import type { Knowledge } from "../knowledge/knowledge.ts";
import type { RunOptions } from "../run.ts";
import { countOf, listOf } from "../wording.ts";
import { estimateTables } from "./estimate.ts";
import { layoutOf, withTables, type Tables } from "./layout.ts";
import type { Network } from "./network.ts";
import { learningData, unconnectedNetwork, withRanges } from "./nodes.ts";
import { orient } from "./orient.ts";
import { fitSettingsSchema, parseSettings, type FitSettings } from "./settings.ts";
import { withParents } from "./structure.ts";
import { treatGaps } from "./treatment.ts";

export function unseenRowWarnings(network: Network, counts: Tables): string[] {
  const unseen = network.nodes.map(({ states }, node) => {
    let rows = 0;
    for (let start = 0; start < counts[node].length; start += states.length) {
      if (counts[node].subarray(start, start + states.length).every((count) => count === 0)) rows++;
    }
    return rows;
  });
  const names = network.nodes.filter((_, node) => unseen[node] > 0).map((node) => node.name);
  if (names.length === 0) return [];
  const combinations = countOf(
    unseen.reduce((sum, rows) => sum + rows),
    "combination",
  );
  return [
    `The data hold no case of ${combinations} of the parents of ${listOf(names, 5)}. There, every state is taken as equally likely.`,
  ];
}

/**
 * A network with the arcs of `graph` and tables estimated from the learning rows of `data`. Undirected edges get a
 * direction, and are listed in `arbitraryParents`. Only `missing: "structural-em"` may change arcs, within `knowledge`.
 */
export async function fitNetwork(
  graph: Graph,
  data: Dataset,
  { knowledge, ...given }: FitSettings & { knowledge?: Knowledge } = {},
  options: RunOptions = {},
): Promise<Network> {
  const settings = parseSettings(fitSettingsSchema, given);
  options.signal?.throwIfAborted();
  let orientation = orient(graph);
  const learning = learningData(data, graph.nodes);
  const treatment = treatGaps(learning, settings.missing, settings.seed);
  if (settings.missing === "structural-em") {
    const { reviseArcs } = await import("./revise-arcs.ts");
    orientation = reviseArcs(
      learning,
      treatment,
      { parents: orientation.parents, knowledge, seed: settings.seed },
      options,
    );
  }
  const structure = withParents(
    withRanges(unconnectedNetwork(learning), data),
    orientation.parents,
    orientation.arbitrary,
  );
  const estimate = estimateTables(layoutOf(structure), treatment, settings, options);
  const warnings = [...orientation.warnings, ...estimate.warnings, ...unseenRowWarnings(structure, estimate.counts)];
  return { ...withTables(structure, estimate.tables), ...(warnings.length > 0 && { warnings }) };
}
