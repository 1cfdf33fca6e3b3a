import { splitRows, type Dataset } from "../data/dataset.ts";
import { WhenceError } from "../errors.ts";
import { reach } from "../graph/ancestry.ts";
import type { RunOptions } from "../run.ts";
import { listOf } from "../wording.ts";
import { associate } from "./associate.ts";
import { estimateTables } from "./estimate.ts";
import { unseenRowWarnings } from "./fit.ts";
import { layoutOf, withTables } from "./layout.ts";
import type { Network } from "./network.ts";
import { refuseQuantum } from "./quantum/parts.ts";
import { fitSettingsSchema, parseSettings, type FitSettings } from "./settings.ts";
import { treatGaps } from "./treatment.ts";

/** EM can never leave a zero, so it starts this far towards equal chances. */
const STARTING_BLUR = 0.01;

/**
 * New tables for the network's own arcs and states, from the learning rows. A node without a column is hidden: EM sets
 * out from the present tables, so its states keep their meaning.
 */
export function reestimate(
  network: Network,
  data: Dataset,
  given: FitSettings = {},
  options: RunOptions = {},
): Network {
  refuseQuantum(network);
  const settings = parseSettings(fitSettingsSchema, given);
  const learning = splitRows(data, "learning");
  if (learning.rows === 0)
    throw new WhenceError("unfit-data", `${data.name} has no learning rows. Change its split or filters.`);
  const { cases, warnings } = associate(network, learning);
  const layout = layoutOf(network);
  const observed = [...network.nodes.keys()].filter((node) => cases.columns[node].some((state) => state >= 0));
  const isObserved = new Set(observed);
  const inferences = new Map(learning.variables.map(({ name, inferMissing }) => [name, inferMissing]));
  const variables = network.nodes.map(({ name, states, filteredState }, node) => {
    const asked = settings.missing === "as-imported" ? inferences.get(name) : settings.missing;
    const inferMissing = isObserved.has(node) && asked !== "em" && asked !== "available" ? asked : undefined;
    return { name, type: "discrete", states, codes: cases.columns[node], filteredState, inferMissing } as const;
  });
  const treatment = treatGaps({ ...learning, variables }, "as-imported", settings.seed);
  const hasHidden = observed.length < network.nodes.length;
  const start = network.nodes.map(({ table, states }) =>
    table.map((p) => (1 - STARTING_BLUR) * p + STARTING_BLUR / states.length),
  );
  const estimate = hasHidden
    ? estimateTables(layout, treatment, { ...settings, missing: "as-imported" }, options, start)
    : estimateTables(layout, treatment, settings, options);

  // The data say nothing of a hidden node with no observed descendant.
  const isInformed = new Set([...observed, ...reach(observed, (node) => layout.families[node])]);
  const tables = network.nodes.map(({ table }, node) => (isInformed.has(node) ? estimate.tables[node] : table));
  const counts = estimate.counts.map((cells, node) => (isInformed.has(node) ? cells : tables[node]));
  const hidden = (informed: boolean): string[] =>
    network.nodes
      .filter((_, node) => !isObserved.has(node) && isInformed.has(node) === informed)
      .map(({ name }) => name);
  if (hidden(true).length > 0)
    warnings.push(
      `The tables that hold ${listOf(hidden(true))} were estimated by EM from the former ones. Other tables may fit the data equally well.`,
    );
  if (hidden(false).length > 0)
    warnings.push(`The data say nothing of ${listOf(hidden(false))}, so the former probabilities were kept there.`);
  return {
    ...withTables(network, tables),
    warnings: [...warnings, ...estimate.warnings, ...unseenRowWarnings(network, counts)],
  };
}
