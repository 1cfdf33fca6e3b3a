import type { Dataset, Variable } from "../../engine/data/dataset.ts";
import type { ImportRecipe } from "../../engine/data/recipe.ts";
import { fileHeader } from "../../engine/data/save/csv-file.ts";
import { codeWarnings, savedRecipe } from "../../engine/data/save/saved-recipe.ts";
import { csvRows } from "../../engine/data/view/table-csv.ts";
import { generateCsv, generatedRecipe } from "../../engine/network/generate-csv.ts";
import type { GenerationSettings } from "../../engine/network/generate.ts";
import type { Network } from "../../engine/network/network.ts";
import { longStatesOf, tableToSave, type SaveSettings } from "../../engine/network/save.ts";
import type { RunOptions } from "../../engine/run.ts";

/** Each part goes to the browser's own store at once, so the text is never whole in this worker. */
async function blobOf(...texts: Iterable<string>[]): Promise<Blob> {
  const parts: Blob[] = [];
  for (const text of texts) {
    for (const part of text) {
      parts.push(new Blob([part]));
      // The hand-over needs the event loop, and reading a byte back waits for it.
      await parts.at(-1)!.slice(0, 1).arrayBuffer();
    }
  }
  return new Blob(parts, { type: "text/csv" });
}

export async function save(
  { data, network, settings }: { data: Dataset; network?: Network; settings: SaveSettings },
  options: RunOptions,
): Promise<{ csv: Blob; recipe: ImportRecipe; warnings: string[]; codeWarnings: string[] }> {
  const { table, warnings } = await tableToSave(data, network, settings, options);
  const csv = await blobOf([fileHeader(table.variables)], csvRows(table, options));
  return { csv, recipe: savedRecipe(table), warnings, codeWarnings: codeWarnings(table.variables) };
}

export async function generate(
  { network, settings }: { network: Network; settings: GenerationSettings & { longNames?: boolean } },
  options: RunOptions,
): Promise<{ csv: Blob; recipe: ImportRecipe; codeWarnings: string[] }> {
  const csv = await blobOf(generateCsv(network, settings, options));
  const columns = network.nodes.map((node): Variable => {
    const { name, filteredState } = node;
    return { name, type: "discrete", states: settings.longNames ? longStatesOf(node) : node.states, filteredState };
  });
  return { csv, recipe: generatedRecipe(network, settings), codeWarnings: codeWarnings(columns) };
}
