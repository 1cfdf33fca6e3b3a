import type { Dataset, Variable } from "../../data/dataset.ts";
import { referenceFile } from "../../testing/reference.ts";

function variableOf(name: string, cells: string[], isDiscrete: boolean): Variable {
  const isGap = (cell: string) => cell === "*" || cell === "";
  if (!isDiscrete)
    return { name, type: "continuous", values: Float64Array.from(cells, (cell) => (isGap(cell) ? NaN : Number(cell))) };
  const states = [...new Set(cells)].filter((cell) => !isGap(cell)).sort();
  return { name, type: "discrete", states, codes: Int32Array.from(cells, (cell) => states.indexOf(cell)) };
}

const tables = new Map<string, Dataset>();

/** A reference table with stated types, so that a learner is judged apart from the detection of types. */
export function referenceTable(path: string, isDiscrete: (name: string) => boolean): Dataset {
  if (!tables.has(path)) {
    const lines = new TextDecoder().decode(referenceFile(path).bytes).trimEnd().split(/\r?\n/);
    const [names, ...rows] = lines.map((line) => line.replaceAll('"', "").split(path.includes(".csv") ? "," : "\t"));
    const variables = names.map((name, column) =>
      variableOf(
        name,
        rows.map((row) => row[column]),
        isDiscrete(name),
      ),
    );
    tables.set(path, { name: path, rows: rows.length, variables });
  }
  return tables.get(path)!;
}
