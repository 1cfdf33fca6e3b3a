import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { gunzipSync } from "node:zlib";
import { printTable } from "./table.js";

const referenceFolder = resolve(process.env.WHENCE_REFERENCE ?? "../shared/reference");

/** Ends the suite, saying why, when the reference folder is absent. */
export function requireReference() {
  if (existsSync(referenceFolder)) return;
  console.log(`Skipped: ${referenceFolder} is absent. WHENCE_REFERENCE names another folder.`);
  process.exit(0);
}

export function referenceFile(path) {
  const bytes = readFileSync(join(referenceFolder, path));
  return { name: basename(path, ".gz"), bytes: new Uint8Array(path.endsWith(".gz") ? gunzipSync(bytes) : bytes) };
}

export function referenceJson(path) {
  return JSON.parse(new TextDecoder().decode(referenceFile(path).bytes));
}

/** The CPU seconds (user + system) and wall seconds of the cheapest of `runs` calls, with its result. */
export async function measure(work, runs = 1) {
  let best;
  for (let run = 0; run < runs; run++) {
    const usage = process.cpuUsage();
    const start = performance.now();
    const result = await work();
    const { user, system } = process.cpuUsage(usage);
    const timing = { cpuSeconds: (user + system) / 1e6, wallSeconds: (performance.now() - start) / 1000, result };
    if (!best || timing.cpuSeconds < best.cpuSeconds) best = timing;
  }
  return best;
}

export function peakMegabytes() {
  return Math.round(process.resourceUsage().maxRSS / 1024);
}

/** The names that hold WHENCE_BENCH_CASE, or all of them. */
export function chosenCases(cases) {
  return Object.keys(cases).filter((name) => name.includes(process.env.WHENCE_BENCH_CASE ?? ""));
}

/** Makes the suite end as failed, without stopping it. Gives a line for its report. */
export function fail(name, error) {
  process.exitCode = 1;
  console.error(error);
  return `FAILED: ${name}. ${error.message.split("\n")[0]}`;
}

/**
 * For cases in Node. Prints one table row per case. Each case runs in a process of its own, so that peak memory is its alone.
 * `cases` maps a name to a function that returns the row; `suiteUrl` is the caller's `import.meta.url`.
 */
export async function runCases(suiteUrl, cases) {
  const only = process.argv[2];
  if (only) return console.log(JSON.stringify({ ...(await cases[only]()), "peak MB": peakMegabytes() }));
  const rows = {};
  for (const name of chosenCases(cases)) {
    const child = spawnSync(process.execPath, [fileURLToPath(suiteUrl), name], {
      stdio: ["ignore", "pipe", "inherit"],
    });
    rows[name] =
      child.status === 0
        ? JSON.parse(child.stdout.toString().trim().split("\n").at(-1))
        : { Outcome: fail(name, new Error(`It ended with ${child.signal ?? child.status}.`)) };
  }
  printTable(rows);
}
