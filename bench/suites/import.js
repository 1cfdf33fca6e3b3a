// Reading and typing delimited text, beside pandas.read_csv on the same file where Python has pandas.
import { spawnSync } from "node:child_process";
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { importData } from "../../dist/engine/index.js";
import { measure, runCases } from "../harness.js";

const PYTHON = process.env.WHENCE_PYTHON ?? "/usr/bin/python3";
const PANDAS = `
import sys, time, pandas
times = []
for _ in range(2):
    start = time.process_time()
    pandas.read_csv(sys.argv[1])
    times.append(time.process_time() - start)
print(min(times))`;
const LEVELS = ["low", "medium", "high", "unsure"];

let state = 1;
function uniform() {
  state = (state * 48271) % 2147483647;
  return state / 2147483647;
}

function mixedCell(column) {
  if (column % 10 === 8) return LEVELS[Math.floor(uniform() * 4)];
  if (column % 10 === 9) return uniform() < 0.02 ? "NA" : Math.floor(uniform() * 1000);
  return (uniform() * 100 - 20).toFixed(3);
}

/** Runs `work` on a generated file, and removes the file. */
async function withTable(rows, columns, cellOf, work) {
  const folder = mkdtempSync(join(tmpdir(), "whence-bench-"));
  const path = join(folder, "table.csv");
  try {
    const handle = openSync(path, "w");
    const indices = Array.from({ length: columns }, (_, column) => column);
    let text = `${indices.map((column) => `X${column + 1}`).join(",")}\n`;
    for (let row = 0; row < rows; row++) {
      text += `${indices.map((column) => cellOf(column, row)).join(",")}\n`;
      if (text.length < 1e5 && row < rows - 1) continue;
      writeSync(handle, text);
      text = "";
    }
    closeSync(handle);
    return await work({ name: "table.csv", bytes: readFileSync(path) }, path);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const round = (number) => Number(number.toPrecision(3));

function importing(rows, columns, cellOf) {
  return () =>
    withTable(rows, columns, cellOf, async (file, path) => {
      const { cpuSeconds, result } = await measure(() => importData(file));
      if (result.rows !== rows || result.variables.length !== columns) throw new Error("The table was misread.");
      const pandas = spawnSync(PYTHON, ["-c", PANDAS, path]);
      const pandasSeconds = pandas.status === 0 ? Number(pandas.stdout) : NaN;
      return {
        "file MB": round(file.bytes.length / 1e6),
        "CPU s": round(cpuSeconds),
        "pandas CPU s": round(pandasSeconds),
        "ours / pandas": round(cpuSeconds / pandasSeconds),
      };
    });
}

function previewing(rows, columns) {
  return () =>
    withTable(rows, columns, mixedCell, async (file) => {
      // The preview is the studio's own and not in the package, so it is loaded from source.
      const { runnerImport } = await import("vite");
      const { previewTable } = (await runnerImport("./src/engine/data/table/read-table.ts")).module;
      const { typeColumns } = (await runnerImport("./src/engine/data/table/type-columns.ts")).module;
      const { cpuSeconds } = await measure(async () => typeColumns(await previewTable(file)));
      return { "file MB": round(file.bytes.length / 1e6), "CPU s": round(cpuSeconds) };
    });
}

await runCases(import.meta.url, {
  "100,000 × 20": importing(100_000, 20, mixedCell),
  "1,000,000 × 20": importing(1_000_000, 20, mixedCell),
  "300,000 × 20, 17 digits": importing(300_000, 20, () => uniform() * 100 - 20),
  "1,000,000 × 20, with a key and a date": importing(1_000_000, 20, (column, row) => {
    if (column === 1) return new Date(1.7e12 + row * 6e4).toISOString().slice(0, 19);
    return column === 0 ? `case-${row}` : mixedCell(column);
  }),
  "500 × 20,000": importing(500, 20_000, mixedCell),
  "preview of 1,000,000 × 20": previewing(1_000_000, 20),
  "preview of 500 × 20,000": previewing(500, 20_000),
});
