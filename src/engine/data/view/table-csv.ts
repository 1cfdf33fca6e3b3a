import { writeCsv } from "../../formats/csv.ts";
import type { RunOptions } from "../../run.ts";
import type { Dataset, Variable } from "../dataset.ts";
import { cellValue } from "./cells.ts";

const CELLS_PER_PART = 200_000;
/** The code that the import reads back as filtered. */
const FILTERED_CODE = "FV";

/** The columns, and one more for a learning/test split that none of them holds. */
export function columnsWithSplit({ variables, isTest }: Dataset): Variable[] {
  if (!isTest || variables.some(({ type }) => type === "split")) return variables;
  const names = new Set(variables.map(({ name }) => name));
  let name = "Set";
  for (let suffix = 2; names.has(name); suffix++) name = `Set_${suffix}`;
  return [...variables, { name, type: "split", states: ["learning", "test"], codes: Int32Array.from(isTest) }];
}

/** The table as CSV, in parts, since the whole may be longer than a string can be. */
export function* csvParts({ rows, variables }: Dataset, options: RunOptions = {}): Generator<string> {
  yield writeCsv([variables.map(({ name }) => name)]);
  const partRows = Math.ceil(CELLS_PER_PART / variables.length);
  for (let start = 0; start < rows; start += partRows) {
    options.signal?.throwIfAborted();
    options.onProgress?.({ stage: "Writing rows", fraction: start / rows });
    yield writeCsv(
      Array.from({ length: Math.min(partRows, rows - start) }, (_, row) =>
        variables.map((variable) => cellValue(variable, start + row, FILTERED_CODE)),
      ),
    );
  }
}
