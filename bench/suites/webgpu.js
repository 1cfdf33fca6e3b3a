// Dispatches, uploads and read-backs per step of each WebGPU path. They are the same on any adapter, whatever its speed.
import { withBundledPage } from "../bundled-page.js";
import { printTable } from "../table.js";

await withBundledPage(new URL("../probes/webgpu.js", import.meta.url), async (page) => {
  if (!(await page.evaluate(async () => Boolean(await navigator.gpu?.requestAdapter()))))
    return console.log("Skipped: this Chromium has no WebGPU adapter.");
  const rows = {};
  for (const name of await page.evaluate(() => Object.keys(probe.paths))) {
    rows[name] = await page.evaluate((path) => probe.paths[path](), name);
  }
  printTable(rows);
});
