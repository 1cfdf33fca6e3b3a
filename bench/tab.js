// One fresh tab of the studio, in which jobs are timed through the app's own worker pool.
import { readFileSync, writeFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";

const MOST_SECONDS = 600;

/** Only Linux tells the memory of another process. */
function megabytesOf(pid, field) {
  if (process.platform !== "linux") return NaN;
  return (1024 * new RegExp(`${field}:\\s*(\\d+)`).exec(readFileSync(`/proc/${pid}/status`, "utf8"))[1]) / 1e6;
}

async function renderersOf(browser) {
  const session = await browser.newBrowserCDPSession();
  const { processInfo } = await session.send("SystemInfo.getProcessInfo");
  await session.detach();
  return processInfo.filter(({ type }) => type === "renderer");
}

/** Runs in the page. */
async function timed({ job, studio, loaded, argument }) {
  const start = performance.now();
  const answer = await job(studio, loaded, argument);
  return { seconds: (performance.now() - start) / 1000, answer: JSON.stringify(answer) };
}

/** Hands the page files from disk, as the file chooser would. */
async function filesIn(page, paths) {
  const input = await page.evaluateHandle(() => {
    const element = Object.assign(document.createElement("input"), { type: "file", multiple: true, hidden: true });
    return document.body.appendChild(element);
  });
  await input.setInputFiles(paths);
  return input.evaluateHandle(({ files }) => [...files]);
}

async function tabOf(page, { load, job }, { files = [], argument }) {
  const browser = page.context().browser();
  await page.getByRole("button", { name: "Choose a file" }).waitFor();
  const studio = await page.evaluateHandle(`import("./workers.js")`);
  // Every earlier tab is closed, and a spare process has done no work.
  const { id } = (await renderersOf(browser)).reduce((a, b) => (a.cpuTime > b.cpuTime ? a : b));
  const cpuSeconds = async () => (await renderersOf(browser)).find((renderer) => renderer.id === id).cpuTime;
  const emptyMegabytes = megabytesOf(id, "VmRSS");

  const sources = { load: await page.evaluateHandle(`(${load})`), job: await page.evaluateHandle(`(${job})`) };
  const loaded = await page.evaluateHandle((given) => given.load(given.studio, given.files, given.argument), {
    load: sources.load,
    studio,
    files: await filesIn(page, files),
    argument,
  });
  // The worker that loaded the data ends, as the wizard's does, and its memory must be gone before the peak is reset.
  await studio.evaluate(({ jobPool }) => jobPool.close());
  while (page.workers().length > 0) await sleep(20);
  await sleep(200);
  if (process.platform === "linux") writeFileSync(`/proc/${id}/clear_refs`, "5");

  return {
    emptyMegabytes,
    workers: await studio.evaluate(({ jobPool }) => jobPool.size),
    peakMegabytes: () => megabytesOf(id, "VmHWM"),
    async run() {
      const before = await cpuSeconds();
      const { seconds, answer } = await page.evaluate(timed, { job: sources.job, studio, loaded, argument });
      return { seconds, cpuSeconds: (await cpuSeconds()) - before, answer: JSON.parse(answer) };
    },
  };
}

/**
 * Loads `input` in a fresh tab that sees `cores` cores, or all of them, and runs the job until `isEnough` says so of the
 * runs so far. The task's `load` and `job` are sent to the page as text, so they can use nothing from around them.
 */
export async function measureInTab(open, task, input, { cores, isEnough }) {
  const page = await open({ cores });
  const timer = setTimeout(() => page.close({ reason: `It took more than ${MOST_SECONDS} s.` }), 1000 * MOST_SECONDS);
  try {
    const tab = await tabOf(page, task, input);
    const runs = [await tab.run()];
    const peakMegabytes = tab.peakMegabytes();
    while (!isEnough(runs)) runs.push(await tab.run());
    const warm = runs.length > 1 ? runs.slice(1) : runs;
    return {
      ...warm.reduce((a, b) => (a.seconds <= b.seconds ? a : b)),
      // The process's clock ticks in hundredths of a second, so one short run cannot be told by it.
      cpuSeconds: warm.reduce((sum, run) => sum + run.cpuSeconds, 0) / warm.length,
      firstSeconds: runs[0].seconds,
      runs: runs.length,
      workers: tab.workers,
      peakMegabytes,
      addedMegabytes: peakMegabytes - tab.emptyMegabytes,
    };
  } finally {
    clearTimeout(timer);
    await page.close();
  }
}
