import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { chromium, type Page } from "@playwright/test";
import sirv from "sirv";
import { launchOptions } from "../scripts/find-browser.js";
import { Random } from "../src/engine/numeric/random.ts";
import {
  chooseFromMenu,
  edgeTexts,
  expect,
  exported,
  importTable,
  learn,
  openTab,
  SPRINKLER_EDGES,
  sprinklerTable,
  test,
  type TestFile,
} from "./helpers.ts";

const badge = (page: Page) => page.getByRole("button", { name: /^Compute: / });
const forceGpu = (page: Page) => chooseFromMenu(page, /^Compute: /, "Graphics card (WebGPU)");

/** Chains of five, whose links range from too weak to find to plain. */
function chainsTable(): TestFile {
  const random = new Random(4);
  const names = Array.from({ length: 30 }, (_, index) => `V${index}`);
  const lines = Array.from({ length: 500 }, () => {
    let value = 0;
    return names.map((_, index) => (value = 0.15 * (index % 5) * value + random.normal()).toFixed(4)).join(",");
  });
  return { name: "chains.csv", content: [names.join(","), ...lines].join("\n") };
}

test("FGES gives the same graph on WebAssembly and on WebGPU, and the badge names the one that ran", async ({
  page,
}) => {
  await importTable(page, chainsTable());
  await learn(page);
  await expect(badge(page)).toHaveText(/^SIMD ×\d+$/);
  const onCpu = await edgeTexts(page);
  expect(onCpu.length).toBeGreaterThan(15);
  expect((await exported(page, "Result as the causal API's text")).text).toContain("back end = wasm");

  await forceGpu(page);
  await learn(page);
  await expect(badge(page)).toHaveText("WebGPU");
  expect(await edgeTexts(page)).toEqual(onCpu);
  expect((await exported(page, "Result as the causal API's text")).text).toContain("back end = webgpu");
});

test("a run needs neither WebGPU nor cross-origin isolation", async () => {
  const server = createServer(sirv("dist/app"));
  await once(server.listen(0, "127.0.0.1"), "listening");
  const browser = await chromium.launch(launchOptions(["--disable-gpu"]));
  try {
    const page = await browser.newPage({ serviceWorkers: "block" });
    await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
    const abilities = await page.evaluate(async () => [
      crossOriginIsolated,
      Boolean(await navigator.gpu?.requestAdapter()),
    ]);
    expect(abilities).toEqual([false, false]);

    await importTable(page, sprinklerTable());
    await forceGpu(page);
    await learn(page);
    expect(await edgeTexts(page)).toEqual(SPRINKLER_EDGES);
    await expect(badge(page)).toHaveText(/^SIMD/);
    await openTab(page, "Inspect");
    await expect(page.getByText("WebGPU is not available here, so the job ran on the CPU.")).toBeVisible();
  } finally {
    await browser.close();
    server.close().closeAllConnections();
  }
});

test("a device's back ends are measured side by side", async ({ page }) => {
  await chooseFromMenu(page, "Settings", "Measure this device");
  await page.getByRole("button", { name: "Measure 200,000 samples" }).click();
  const cells = page.getByRole("row", { name: "200,000 samples" }).getByRole("cell");
  await expect(cells).toHaveText([
    /samples/,
    /^[\d.]+ m?s$/,
    /^[\d.]+ m?s$/,
    /^(Processor|Graphics card), [\d.]+×$/,
    "Measure",
  ]);
  // The button that was clicked has disabled itself meanwhile.
  await page.keyboard.press("Escape");
  await expect(page.getByRole("dialog")).toBeHidden();
});
