import { writeCsv } from "../../engine/formats/csv.ts";
import { arc, type Edge } from "../../engine/graph/graph.ts";
import { spreadOf } from "../../engine/simulate/links.ts";
import { simulate } from "../../engine/simulate/simulate.ts";

/** Each marker's mean and standard deviation, in units that look like a clinic's. */
const SCALES: Record<string, [number, number]> = {
  Amyloid: [60, 14],
  "Blood pressure": [135, 12],
  Tau: [280, 60],
  Lesions: [12, 2.5],
  Hippocampus: [65, 8],
  Memory: [50, 10],
  "Daily living": [70, 7],
};
const raises = (from: string, to: string): Edge => ({ ...arc(from, to), sign: 1 });
const lowers = (from: string, to: string): Edge => ({ ...arc(from, to), sign: -1 });
const EDGES = [
  raises("Amyloid", "Tau"),
  raises("Blood pressure", "Lesions"),
  lowers("Tau", "Hippocampus"),
  lowers("Lesions", "Memory"),
  raises("Hippocampus", "Memory"),
  raises("Memory", "Daily living"),
];
const VISITS = 6;

/** A made-up cohort in which each marker follows its causes a year later. Patients enrol in different years. */
export async function memoryClinicTable(): Promise<string> {
  const nodes = Object.keys(SCALES);
  const { data } = await simulate({
    generator: "longitudinal",
    graph: { nodes, edges: EDGES },
    parameters: { subjects: 300, timePoints: VISITS, roots: "brownian", noise: 0.2, missingRate: 0.02 },
    seed: 3,
  });
  const columns = nodes.map((name, index) => {
    const values = data.variables[index].values!;
    const { mean, deviation } = spreadOf(values.filter(Number.isFinite));
    return values.map((value) => Number((SCALES[name][0] + (SCALES[name][1] * (value - mean)) / deviation).toFixed(2)));
  });
  const rows = Array.from({ length: data.rows }, (_, row) => {
    const patient = Math.floor(row / VISITS);
    return [`P${1001 + patient}`, 2010 + (patient % 7) + (row % VISITS), ...columns.map((values) => values[row])];
  });
  return writeCsv([["Patient", "Year", ...nodes], ...rows]);
}
