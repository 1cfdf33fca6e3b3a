// From a click on a bar to the painted frame that shows the new probabilities, in Chromium, on the production build.
import { execSync } from "node:child_process";
import { existsSync } from "node:fs";
import { chooseFile, withStudio } from "../browser.js";
import { referenceFile, requireReference } from "../harness.js";

const CLICKS = 40;

requireReference();
if (!existsSync("dist/app")) execSync("npm run build:app", { stdio: "inherit" });

/** Runs in the page. Observes the first state of one node after another, and withdraws it again. */
async function timeClicks(clicks) {
  const monitors = [...document.querySelectorAll("main [role=group]")];
  const times = [];
  for (let click = 0; click < clicks; click++) {
    await new Promise((resolve) => setTimeout(resolve, 150));
    const bar = monitors[(7 * (click >> 1)) % monitors.length].querySelector("button[data-state]");
    const redrawn = new Promise((resolve) => {
      const observer = new MutationObserver(() => {
        if (bar.ariaPressed !== String(click % 2 === 0) || bar.closest("[aria-busy=true]")) return;
        observer.disconnect();
        requestAnimationFrame(() => setTimeout(resolve));
      });
      observer.observe(document.querySelector("main"), { subtree: true, attributes: true });
    });
    const start = performance.now();
    bar.click();
    await redrawn;
    times.push(performance.now() - start);
  }
  return times;
}

/** The CPU time of the page's main thread, which a busy machine does not stretch as it does the wall time. */
async function cpuClockOf(page) {
  const session = await page.context().newCDPSession(page);
  await session.send("Performance.enable", { timeDomain: "threadTicks" });
  return async () => {
    const { metrics } = await session.send("Performance.getMetrics");
    return 1000 * metrics.find(({ name }) => name === "TaskDuration").value;
  };
}

await withStudio(async (openPage) => {
  const rows = {};
  for (const [name, view] of [
    ["alarm", "Bars"],
    ["hepar2", "Bars"],
    ["pigs", "Board"],
  ]) {
    const page = await openPage();
    await chooseFile(page, referenceFile(`networks/${name}.bif.gz`));
    await page.getByRole("radio", { name: view }).check({ force: true });
    await page.locator("main [role=group]", { hasText: "%" }).first().waitFor();
    await page.waitForTimeout(1000);
    const pageCpuMs = await cpuClockOf(page);
    const before = await pageCpuMs();
    const times = await page.evaluate(timeClicks, CLICKS);
    const cpuMs = (await pageCpuMs()) - before;
    const sorted = times.toSorted((a, b) => a - b).map(Math.round);
    rows[name] = {
      view,
      "first ms": Math.round(times[0]),
      "median ms": sorted[CLICKS / 2],
      "90th percentile ms": sorted[0.9 * CLICKS],
      "page CPU ms a click": Math.round(cpuMs / CLICKS),
    };
    await page.close();
  }
  console.table(rows);
});
