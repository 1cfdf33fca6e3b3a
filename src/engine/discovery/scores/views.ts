import { takeRows, type Dataset } from "../../data/dataset.ts";
import { withStates } from "../../data/prepare/with-states.ts";
import { WhenceError } from "../../errors.ts";
import { countOf, listOf } from "../../wording.ts";
import { gapTest, hasGaps } from "../shape.ts";

export interface View {
  data: Dataset;
  warnings: string[];
}

/** The data with states for every variable, for a score or test that counts. */
export function discreteView(data: Dataset): View {
  const names = data.variables.filter(({ type }) => type === "continuous").map(({ name }) => name);
  if (names.length === 0) return { data, warnings: [] };
  const warning = `${listOf(names)} ${names.length === 1 ? "is" : "are"} continuous, and entered the search cut into intervals. Coarse intervals can hide edges and add false ones.`;
  return { data: withStates(data), warnings: [warning] };
}

const FEWEST_ROWS = 10;

/** The rows without a gap, for a search that compares totals. */
export function completeView(data: Dataset, method: string): View {
  const gappy = data.variables.filter(hasGaps);
  if (gappy.length === 0) return { data, warnings: [] };
  const tests = gappy.map(gapTest);
  const rows = Int32Array.from({ length: data.rows }, (_, row) => row).filter(
    (row) => !tests.some((isGap) => isGap(row)),
  );
  const where = `gaps in ${listOf(gappy.map(({ name }) => name))}`;
  const kept = `${rows.length.toLocaleString("en-US")} of ${countOf(data.rows, "row")}`;
  const remedy = "Fill the gaps when importing, leave out the emptiest columns, or use FGES, which works around gaps.";
  if (rows.length < Math.max(FEWEST_ROWS, data.rows / 10)) {
    throw new WhenceError(
      "too-few-complete-rows",
      `${method} needs complete rows, and ${where} leave ${kept} in ${data.name}. ${remedy}`,
    );
  }
  return {
    data: takeRows(data, rows),
    warnings: [`${method} needs complete rows, so it used ${kept}; the others have ${where}. ${remedy}`],
  };
}
