// The start screen's weight, and the longest main-thread task while a job runs, in Chromium on the production build.
import { gzipSync } from "node:zlib";
import { chooseFile, withStudio } from "../browser.js";
import { simulatedTable } from "../simulated-table.js";

async function startScreenKilobytes(page) {
  await page.waitForLoadState("networkidle");
  const urls = await page.evaluate(() => performance.getEntriesByType("resource").map(({ name }) => name));
  let bytes = 0;
  for (const url of urls.filter((address) => address.endsWith(".js")))
    bytes += gzipSync(await (await page.request.get(url)).body()).length;
  return Math.round(bytes / 1000);
}

/** Runs in the page. Notes the long tasks, and when the jobs bar shows a job as running. */
function watch() {
  const seen = { tasks: [], start: Infinity, end: Infinity };
  new PerformanceObserver((list) => seen.tasks.push(...list.getEntries().map((task) => task.toJSON()))).observe({
    type: "longtask",
  });
  const bar = document.querySelector("[aria-label=Jobs]");
  new MutationObserver(() => {
    if (/Queued|Running/.test(bar.textContent)) seen.start = Math.min(seen.start, performance.now());
    else if (seen.start < Infinity) seen.end = Math.min(seen.end, performance.now());
  }).observe(bar, { subtree: true, childList: true, characterData: true });
  globalThis.seen = seen;
}

async function longestTasks(page, table, replicates) {
  const drawn = () => page.locator("[role=img][aria-label^='Graph of'][aria-busy=false]").waitFor();
  await chooseFile(page, table);
  await page.getByRole("button", { name: "Finish with defaults" }).click();
  const learn = page.getByRole("button", { name: "Learn", exact: true });
  await learn.waitFor();
  await page.waitForTimeout(3000);
  if (replicates) {
    await page.getByLabel("Bootstrap").check();
    await page.getByLabel("Replicates", { exact: true }).fill(String(replicates));
    await page.keyboard.press("Tab");
  }
  await page.evaluate(watch);
  await learn.click();
  await page.waitForFunction(() => globalThis.seen.end < Infinity, undefined, { polling: 500 });
  await drawn();
  await page.waitForTimeout(1000);
  const { tasks, start, end } = await page.evaluate(() => globalThis.seen);
  await page.close();
  const longest = (some) => (some.length > 0 ? Math.max(...some.map(({ duration }) => duration)) : "under 50");
  return {
    "job s": +((end - start) / 1000).toFixed(1),
    "longest task during the job, ms": longest(tasks.filter(({ startTime }) => startTime < end)),
    "longest task drawing the result, ms": longest(tasks.filter(({ startTime }) => startTime >= end)),
  };
}

await withStudio(async (open) => {
  console.log(`Start screen: ${await startScreenKilobytes(await open())} KB of gzipped JavaScript`);
  console.table({
    "FGES, 100 variables by 50,000 rows": await longestTasks(await open(), simulatedTable(100, 50_000)),
    "FGES, 1,000 variables by 1,000 rows": await longestTasks(await open(), simulatedTable(1000, 1000)),
    "FGES, 50 variables, 500 replicates": await longestTasks(await open(), simulatedTable(50, 1000), 500),
  });
});
