import { simulateLinear } from "../dist/engine/index.js";

/** A CSV file of linear Gaussian rows from a random graph with two edges per variable. */
export function simulatedTable(nodes, rows) {
  const { variables } = simulateLinear({ key: 1, nodes, edges: 2 * nodes, rows }).data;
  const lines = Array.from({ length: rows }, (_, row) => variables.map(({ values }) => values[row].toFixed(3)));
  return { name: "table.csv", bytes: [variables.map(({ name }) => name), ...lines].join("\n") };
}
