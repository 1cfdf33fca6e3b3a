import type { Dataset } from "../dataset.ts";
import { chooseRows } from "../table/typing/choose-rows.ts";

/** Per sampled row, its place among the file's data rows. Absent when every row was taken. */
export function sampledRows({ name, recipe, facts }: Dataset): Int32Array | undefined {
  return recipe?.sample && facts && chooseRows(name, facts.sourceRows, recipe.sample, "sample");
}

/** Per row of an imported data set, its place among the file's data rows. */
export function sourceRows(data: Dataset): Int32Array {
  const removals = (data.changes ?? []).filter((change) => change.kind === "excluded");
  const count = removals.reduce((sum, { rows }) => sum + rows.length, data.rows);
  const sampled = sampledRows(data) ?? new Int32Array(count).map((_, row) => row);
  const isRemoved = new Uint8Array((sampled.at(-1) ?? 0) + 1);
  for (const { rows } of removals) for (const row of rows) isRemoved[row] = 1;
  return sampled.filter((row) => !isRemoved[row]);
}
