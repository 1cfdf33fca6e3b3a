import type { ImportRecipe } from "../data/recipe.ts";
import type { Link } from "../data/prepare/recipe.ts";
import { fileHeader } from "../data/save/csv-file.ts";
import { savedRecipe } from "../data/save/saved-recipe.ts";
import { columnsWithSplit, csvRows } from "../data/view/table-csv.ts";
import type { RunOptions } from "../run.ts";
import { generateBlocks, type GenerationSettings } from "./generate.ts";
import type { Network } from "./network.ts";
import { longStatesOf } from "./save.ts";

/** The rows of `generateData` as CSV, drawn only as the parts are asked for. */
export function* generateCsv(
  network: Network,
  { longNames, ...settings }: GenerationSettings & { longNames?: boolean },
  options: RunOptions = {},
): Generator<string> {
  let isFirst = true;
  for (const block of generateBlocks(network, settings, options)) {
    const named = block.variables.map((variable, node) =>
      longNames ? { ...variable, states: longStatesOf(network.nodes[node]) } : variable,
    );
    const variables = columnsWithSplit({ ...block, variables: named });
    if (isFirst) yield fileHeader(variables);
    isFirst = false;
    yield* csvRows({ ...block, variables }, { signal: options.signal });
  }
}

/** Reads that CSV back with the nodes' own states, even those that no row happens to have. */
export function generatedRecipe(network: Network, settings: GenerationSettings): ImportRecipe {
  const { rows, numbers, testShare = 0 } = settings;
  const testRows = Math.round(rows * testShare);
  // Two rows have every column, and both sides of a split.
  const [block] = generateBlocks(network, { rows: 2, numbers, testShare: testShare > 0 ? 0.5 : 0 });
  const variables = columnsWithSplit(block).map((variable) =>
    variable.type === "split" && (testRows === 0 || testRows === rows)
      ? { ...variable, type: "unused" as const }
      : { ...variable, thresholds: undefined },
  );
  const links = network.nodes.map(({ name, states: all, thresholds, filteredState: filtered }, node): Link => {
    const states = all.filter((_, state) => state !== filtered);
    const filteredState = all[filtered ?? -1];
    const values = variables[node].values ? undefined : states.map((state): [string, string] => [state, state]);
    return { column: name, node: name, states, filteredState, filteredCells: filteredState, thresholds, values };
  });
  return { ...savedRecipe({ ...block, variables }), association: { links, added: [] } };
}
