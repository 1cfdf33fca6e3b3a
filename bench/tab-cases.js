// Runs a suite's cases in Chromium: with one worker, with all, beside the peers, and on more rows.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { withStudio } from "./browser.js";
import { chosenCases, fail } from "./harness.js";
import { printReport } from "./report.js";
import { measureInTab } from "./tab.js";

const REPEAT_SECONDS = 2;
const LONG_SECONDS = 10;
/** A first run, and the three of which pandas too has its best. */
const FEWEST_RUNS = 4;
const MOST_RUNS = 30;
const skipped = (process.env.WHENCE_BENCH_SKIP ?? "").split(",");

/** Short jobs repeat until the compiler is warm, as the peers' do. */
function repeating(fewestRuns) {
  return (runs) => {
    const spent = runs.reduce((sum, { seconds }) => sum + seconds, 0);
    if (runs[0].seconds > LONG_SECONDS || runs.length === MOST_RUNS) return true;
    return runs.length >= fewestRuns && spent > REPEAT_SECONDS;
  };
}

async function withInput(task, scale, work) {
  const folder = mkdtempSync(join(tmpdir(), "whence-bench-"));
  try {
    return await work(await task.input(scale, folder));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** An installed peer runs now. For any other, and for one that fails, the recorded figure stands in. */
async function askPeer({ name, program, run, recorded }, input, attempt) {
  const isWanted = program && !skipped.includes("peers");
  const measured = isWanted && (await attempt(name, () => program.available() && run(input)));
  if (measured) return { name, ...measured, how: ["side by side", measured.note].filter(Boolean).join(", ") };
  return recorded && { name, ...recorded, how: "recorded" };
}

async function runCase(open, name, task) {
  const outcome = { name, task, peers: [], scaled: [], failures: [] };

  async function attempt(step, work) {
    console.error(`  ${name}: ${step}`);
    try {
      return await work();
    } catch (error) {
      outcome.failures.push(fail(`${name}, ${step}`, error));
      return undefined;
    }
  }

  async function measure(input, settings) {
    const measured = await measureInTab(open, task, input, settings);
    return { ...measured, size: input.size, accuracy: await task.accuracy?.(measured.answer, input) };
  }

  await attempt("making the data", () =>
    withInput(task, 1, async (input) => {
      const isEnough = repeating(FEWEST_RUNS);
      outcome.one = await attempt("one worker", () => measure(input, { cores: 1, isEnough }));
      if (!outcome.one) return;
      const isAsWarm = (runs) => runs.length === outcome.one.runs;
      outcome.all = await attempt("all workers", () => measure(input, { isEnough: isAsWarm }));
      for (const peer of task.peers ?? []) outcome.peers.push(await askPeer(peer, input, attempt));
      outcome.peers = outcome.peers.filter(Boolean);
    }),
  );
  for (const scale of outcome.one && !skipped.includes("growth") ? (task.scales ?? [10]) : []) {
    const measured = await attempt(`${scale} times the size`, () =>
      withInput(task, scale, (input) => measure(input, { cores: 1, isEnough: repeating(1) })),
    );
    if (measured) outcome.scaled.push({ ...measured, scale });
  }
  return outcome;
}

/**
 * Prints the tables of `cases`, and gives their outcomes. `cases` maps a name to a task:
 * - `input(scale, folder)` gives `{ size, files, argument }`, and whatever else the functions below need.
 * - `load(studio, files, argument)` and the timed `job(studio, loaded, argument)` run in the page, where `studio` is
 *   src/app/bench-entry.ts. `accuracy(answer, input)` puts the worth of the job's answer in words.
 * - `peers` lists `{ name, program, run(input), recorded }`. The last two give `{ seconds, accuracy }`.
 * - `target` is `{ times, against }`: how many times as fast as the fastest peer whose name starts so.
 * - `isParallel` holds the case to the target for two workers. `scales` are the other sizes to run, by default `[10]`.
 */
export async function runTabCases(cases) {
  const outcomes = [];
  await withStudio(async (open) => {
    for (const name of chosenCases(cases)) outcomes.push(await runCase(open, name, cases[name]));
  });
  printReport(outcomes);
  return outcomes;
}
