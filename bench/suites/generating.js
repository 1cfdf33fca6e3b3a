// Generating rows of alarm and writing them to a file. Time should grow with the rows, and memory not.
import { execSync } from "node:child_process";
import { closeSync, existsSync, mkdtempSync, openSync, readFileSync, rmSync, statSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { generateCsv, readNetwork } from "../../dist/engine/index.js";
import { chooseFile, withStudio } from "../browser.js";
import { measure, referenceFile, requireReference, runCases } from "../harness.js";
import { printTable } from "../table.js";

requireReference();
const ALARM = referenceFile("networks/alarm.bif.gz");

async function stream(settings) {
  const network = await readNetwork(ALARM);
  const folder = mkdtempSync(join(tmpdir(), "whence-"));
  const file = openSync(join(folder, "alarm.csv"), "w");
  let [bytes, reports] = [0, 0];
  try {
    const { cpuSeconds } = await measure(() => {
      for (const part of generateCsv(network, settings, { onProgress: () => reports++ }))
        bytes += writeSync(file, part);
    });
    const perRow = +((1e6 * cpuSeconds) / settings.rows).toFixed(2);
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

/** The CPU seconds of all of Chromium's processes, and the peak memory of the largest of each type. Only Linux tells that. */
async function usageOf(session) {
  const { processInfo } = await session.send("SystemInfo.getProcessInfo");
  const peakOf = ({ id }) =>
    existsSync(`/proc/${id}`) ? /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${id}/status`, "utf8"))[1] / 1024 : NaN;
  const peak = (wanted) => Math.round(Math.max(...processInfo.filter(({ type }) => type === wanted).map(peakOf)));
  return {
    cpu: processInfo.reduce((sum, { cpuTime }) => sum + cpuTime, 0),
    tab: peak("renderer"),
    browser: peak("browser"),
  };
}

async function inStudio(open) {
  const page = await open();
  const session = await page.context().browser().newBrowserCDPSession();
  await chooseFile(page, ALARM);
  await page.getByRole("button", { name: "Associate data" }).waitFor();
  await page.getByRole("button", { name: "Export", exact: true }).click();
  await page.getByRole("menuitem", { name: "Generated data…" }).click();
  await page.getByLabel("Rows", { exact: true }).fill("1000000");
  const before = await usageOf(session);
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: "Save as CSV" }).click(),
  ]);
  const { size } = statSync(await download.path());
  const after = await usageOf(session);
  return {
    "CPU s": +(after.cpu - before.cpu).toFixed(2),
    "file MB": Math.round(size / 1e6),
    "peak MB of the tab": `${before.tab} → ${after.tab}`,
    "peak MB of the browser process": `${before.browser} → ${after.browser}`,
  };
}

await runCases(import.meta.url, {
  "250,000 rows": () => stream({ rows: 250_000 }),
  "500,000 rows": () => stream({ rows: 500_000 }),
  "1,000,000 rows (target: under 500 MB)": () => stream({ rows: 1e6 }),
  "1,000,000 rows, evidence, gaps, split": () =>
    stream({ rows: 1e6, evidence: { BP: "LOW", SAO2: "LOW" }, missingRate: 0.1, testShare: 0.2 }),
});

if (!process.argv[2]) {
  if (!existsSync("dist/app")) execSync("npm run build:app", { stdio: "inherit" });
  printTable({ "1,000,000 rows, in Chromium": await withStudio(inStudio) });
}
