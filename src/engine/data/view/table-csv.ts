import { writeCsv } from "../../formats/csv.ts";
import type { RunOptions } from "../../run.ts";
import type { Dataset, Variable } from "../dataset.ts";
import { cellValue } from "./cells.ts";

const CELLS_PER_PART = 200_000;
/** The code that the import reads back as filtered. */
export const FILTERED_CODE = "FV";

/** The columns, and one more for a learning/test split that none of them holds. */
export function columnsWithSplit({ variables, isTest }: Dataset): Variable[] {
  if (!isTest || variables.some(({ type }) => type === "split")) return variables;
  const names = new Set(variables.map(({ name }) => name));
  let name = "Set";
  for (let suffix = 2; names.has(name); suffix++) name = `Set_${suffix}`;
  return [...variables, { name, type: "split", states: ["learning", "test"], codes: Int32Array.from(isTest) }];
}

function csvCell(text: string): string {
  return writeCsv([[text]]).slice(0, -1);
}

/** Each state is quoted once, and only if a row has it. */
function cellWriter(variable: Variable): (row: number) => string {
  const { type, values, codes, states, filteredState, isFiltered } = variable;
  if (!codes || (values && type === "continuous")) return (row) => String(cellValue(variable, row, FILTERED_CODE));
  const cells = states!.map((_, code): string | undefined => (code === filteredState ? FILTERED_CODE : undefined));
  return (row) => {
    if (isFiltered?.[row]) return FILTERED_CODE;
    const code = codes[row];
    return code < 0 ? "" : (cells[code] ??= csvCell(states![code]));
  };
}

export function csvHeader(variables: readonly Variable[]): string {
  return writeCsv([variables.map(({ name }) => name)]);
}

/** The rows as CSV, in parts, since the whole may be longer than a string can be. */
export function* csvRows({ rows, variables }: Dataset, options: RunOptions = {}): Generator<string> {
  const writers = variables.map(cellWriter);
  const cells = variables.map(() => "");
  const partRows = Math.ceil(CELLS_PER_PART / variables.length);
  for (let start = 0; start < rows; start += partRows) {
    options.signal?.throwIfAborted();
    options.onProgress?.({ stage: "Writing rows", fraction: start / rows });
    const lines: string[] = [];
    for (let row = start; row < Math.min(rows, start + partRows); row++) {
      for (let column = 0; column < cells.length; column++) cells[column] = writers[column](row);
      // A lone empty cell would be a blank line, which readers skip.
      lines.push(cells.join(",") || '""');
    }
    yield `${lines.join("\n")}\n`;
  }
}

export function* csvParts(data: Dataset, options?: RunOptions): Generator<string> {
  yield csvHeader(data.variables);
  yield* csvRows(data, options);
}
