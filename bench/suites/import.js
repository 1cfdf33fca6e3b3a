// Reading and typing tables of other shapes than that of targets/csv.js, and the wizard's first look at a file.
import { mixedCell, readingCase, uniform } from "../reading.js";
import { runTabCases } from "../tab-cases.js";

function keyedCell(column, row) {
  if (column === 1) return new Date(1.7e12 + row * 6e4).toISOString().slice(0, 19);
  return column === 0 ? `case-${row}` : mixedCell(column);
}

/** Runs in the page. */
async function preview({ jobPool }, source) {
  return { result: (await jobPool.run("import", "previewHead", { source, recipe: {} })).names.length };
}

const LONG = { rows: 1_000_000, columns: 20, scales: [0.1] };
const WIDE = { rows: 500, columns: 20_000, scales: [0.1] };
const PREVIEW = { job: preview, accuracy: undefined, peers: [] };

await runTabCases({
  "300,000 × 20, 17 digits": readingCase({ ...LONG, rows: 300_000, cellOf: () => uniform() * 100 - 20 }),
  "1,000,000 × 20, with a key and a date": readingCase({ ...LONG, cellOf: keyedCell }),
  "500 × 20,000": readingCase(WIDE),
  "Preview of 1,000,000 × 20": readingCase({ ...LONG, ...PREVIEW }),
  "Preview of 500 × 20,000": readingCase({ ...WIDE, ...PREVIEW }),
});
