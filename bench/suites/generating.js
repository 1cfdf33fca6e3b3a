// Generating rows of alarm and writing them to a file, as the studio does. Time should grow with the rows, and memory not.
import { closeSync, mkdtempSync, openSync, rmSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { csvParts } from "../../dist/engine/data/view/table-csv.js";
import { generateData, readNetwork } from "../../dist/engine/index.js";
import { generateCsv } from "../../dist/engine/network/generate-csv.js";
import { tableToSave } from "../../dist/engine/network/save.js";
import { measure, referenceFile, requireReference, runCases } from "../harness.js";

requireReference();

async function timeWriting(rows, partsOf) {
  const network = await readNetwork(referenceFile("networks/alarm.bif.gz"));
  const folder = mkdtempSync(join(tmpdir(), "whence-"));
  const file = openSync(join(folder, "alarm.csv"), "w");
  let [bytes, reports] = [0, 0];
  try {
    const { cpuSeconds } = await measure(async () => {
      for (const part of await partsOf(network, { onProgress: () => reports++ })) bytes += writeSync(file, part);
    });
    const perRow = +((1e6 * cpuSeconds) / rows).toFixed(2);
    return {
      "CPU s": +cpuSeconds.toFixed(2),
      "µs a row": perRow,
      "file MB": Math.round(bytes / 1e6),
      "progress reports": reports,
    };
  } finally {
    closeSync(file);
    rmSync(folder, { recursive: true });
  }
}

const stream = (settings) => () =>
  timeWriting(settings.rows, (network, options) => generateCsv(network, settings, options));

await runCases(import.meta.url, {
  "250,000 rows": stream({ rows: 250_000 }),
  "500,000 rows": stream({ rows: 500_000 }),
  "1,000,000 rows (target: under 500 MB)": stream({ rows: 1e6 }),
  "1,000,000 rows, under evidence, with gaps and a split": stream({
    rows: 1e6,
    evidence: { BP: "LOW", SAO2: "LOW" },
    missingRate: 0.1,
    testShare: 0.2,
  }),
  "1,000,000 rows held as a data set, then saved": () =>
    timeWriting(1e6, async (network, options) => {
      const { table } = await tableToSave(await generateData(network, { rows: 1e6 }, options), undefined);
      return csvParts(table, options);
    }),
});
