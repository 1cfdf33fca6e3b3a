// Laying out, panning and zooming a learned graph of 1,000 nodes, in Chromium on the production build.
import { chooseFile, withStudio } from "../browser.js";
import { simulatedTable } from "../simulated-table.js";

const MOVES = 120;
const READABLE_ZOOM = 0.7;

/** Runs in the page. Notes the time of every frame. */
function watchFrames() {
  globalThis.frameTimes = [];
  const note = () => {
    globalThis.frameTimes.push(performance.now());
    requestAnimationFrame(note);
  };
  requestAnimationFrame(note);
}

async function framesDuring(page, gesture) {
  await page.waitForTimeout(2000);
  await page.evaluate(() => (globalThis.frameTimes = []));
  await gesture();
  const times = await page.evaluate(() => globalThis.frameTimes);
  const gaps = times.slice(1).map((time, index) => time - times[index]);
  const sorted = gaps.toSorted((a, b) => a - b);
  const seconds = (times.at(-1) - times[0]) / 1000;
  return {
    seconds: +seconds.toFixed(1),
    "frames a second": Math.round(gaps.length / seconds),
    "95th percentile frame, ms": Math.round(sorted[Math.floor(0.95 * sorted.length)]),
    "longest frame, ms": Math.round(sorted.at(-1)),
  };
}

/** Runs in the page. A point near the middle of the canvas that no node covers. */
function backgroundPoint(element) {
  const { left, top, width, height } = element.getBoundingClientRect();
  const boxes = Reflect.get(element, "_cyreg")
    .cy.nodes()
    .map((node) => node.renderedBoundingBox());
  const y = height / 2;
  let x = width / 2;
  while (boxes.some(({ x1, x2, y1, y2 }) => x > x1 - 6 && x < x2 + 6 && y > y1 - 6 && y < y2 + 6)) x += 3;
  return { x: left + x, y: top + y };
}

await withStudio(async (open) => {
  const page = await open();
  const button = (name) => page.getByRole("button", { name, exact: true });
  const canvas = page.locator("[role=img][aria-label^='Graph of'][aria-busy=false]");
  await chooseFile(page, simulatedTable(1000, 1000));
  await button("Finish with defaults").click();
  await button("Learn").click();
  await page.getByRole("group", { name: "Subnetwork" }).waitFor();
  await canvas.waitFor();
  console.log(await page.getByRole("status", { name: "Graph status" }).textContent());
  await page.evaluate(watchFrames);

  async function layOut() {
    await button("Draw all").click();
    await page.getByRole("group", { name: "Subnetwork" }).waitFor({ state: "hidden" });
    await canvas.waitFor();
    await page.waitForTimeout(500);
  }
  const pan = async () => {
    const { x, y } = await canvas.evaluate(backgroundPoint);
    await page.mouse.move(x, y);
    const frames = await framesDuring(page, async () => {
      await page.mouse.down();
      for (let move = 1; move <= MOVES; move++) {
        const angle = (2 * Math.PI * move) / MOVES;
        await page.mouse.move(x + 200 * Math.sin(angle), y + 100 * (1 - Math.cos(angle)));
      }
    });
    await page.mouse.up();
    return frames;
  };
  async function zoom() {
    const scale = () => canvas.evaluate((element) => Reflect.get(element, "_cyreg").cy.zoom());
    while ((await scale()) < READABLE_ZOOM) await page.mouse.wheel(0, -100);
  }
  console.table({
    "Laying out and drawing": await framesDuring(page, layOut),
    "Panning the whole": await pan(),
    "Zooming in": await framesDuring(page, zoom),
    "Panning a part": await pan(),
  });
});
