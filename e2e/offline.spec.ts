import { gzipSync } from "node:zlib";
import {
  edgeTexts,
  expect,
  exported,
  finishWizard,
  graphStatus,
  importTable,
  learn,
  SPRINKLER_EDGES,
  sprinklerTable,
  test,
} from "./helpers.ts";
import { startHost } from "./static-host.ts";
import { jobs, prepareEndlessRun, pressLearn } from "./run-helpers.ts";

test.describe("with the service worker", () => {
  test.use({ serviceWorkers: "allow" });

  test("after one visit to a sub-path, everything works with the server gone", async ({ page }) => {
    const host = await startHost();
    host.withhold("/icon-512.png");
    await page.goto(host.url);
    await expect(page.getByText("Not stored for offline use")).toBeVisible({ timeout: 90_000 });
    host.withhold(undefined);
    await page.getByRole("button", { name: "Store it now" }).click();
    await expect(page.getByText("Ready to work offline")).toBeVisible({ timeout: 90_000 });
    host.stop();
    expect(host.requested.filter((path) => !path.startsWith("/some/where/"))).toEqual([]);

    await page.reload();
    expect(await page.evaluate(() => crossOriginIsolated)).toBe(true);
    await page.getByRole("region", { name: "Examples" }).getByRole("button", { name: "Penguins" }).click();
    await finishWizard(page);
    await learn(page);
    await expect(graphStatus(page)).toHaveText(/^7 variables, \d+ edges/);
    expect((await exported(page, "Figure as PDF")).text).toMatch(/^%PDF/);

    const manifest = await page.evaluate(async () =>
      (await fetch(document.querySelector<HTMLLinkElement>("link[rel=manifest]")!.href)).json(),
    );
    expect(manifest).toMatchObject({ name: "Whence", display: "standalone", start_url: "./" });
    for (const { src } of manifest.icons)
      expect(await page.evaluate(async (path) => (await fetch(path)).ok, src)).toBe(true);
  });

  test("a new version waits for consent, and then for the running job", async ({ page }) => {
    const host = await startHost();
    await page.goto(host.url);
    await page.waitForFunction(() => navigator.serviceWorker.controller !== null, undefined, { timeout: 90_000 });
    // With no reload since the first visit: that page too must give way to the new version.
    await prepareEndlessRun(page);
    await pressLearn(page);
    host.releaseNewVersion();
    await page.evaluate(async () => (await (await navigator.serviceWorker.ready).update()).scope);
    await page.getByRole("button", { name: "Update", exact: true }).click();
    await expect(page.getByText("Whence will update when the running jobs have ended.")).toBeVisible();
    const isWaiting = () => page.evaluate(async () => (await navigator.serviceWorker.ready).waiting !== null);
    expect(await isWaiting()).toBe(true);

    await Promise.all([
      page.waitForEvent("load"),
      jobs(page)
        .getByRole("button", { name: /^Cancel/ })
        .click(),
    ]);
    await expect(page.getByRole("heading", { name: "The run was cancelled" })).toBeVisible();
    expect(await isWaiting()).toBe(false);
    host.stop();
  });
});

test("on a plain host, the page's policy blocks other origins and a run needs no shared memory", async ({ page }) => {
  const [host, other] = [await startHost(), await startHost()];
  await page.goto(host.url);
  expect(await page.evaluate(() => crossOriginIsolated)).toBe(false);
  const outcome = await page.evaluate(
    (url) =>
      fetch(url, { mode: "no-cors" }).then(
        () => "sent",
        () => "blocked",
      ),
    other.url,
  );
  expect([outcome, other.requested]).toEqual(["blocked", []]);
  await importTable(page, sprinklerTable());
  await learn(page);
  expect(await edgeTexts(page)).toEqual(SPRINKLER_EDGES);
  host.stop();
  other.stop();
});

test("the start screen loads under 250 KB of gzipped JavaScript", async ({ page, request }) => {
  await page.waitForLoadState("networkidle");
  const urls = await page.evaluate(() => performance.getEntriesByType("resource").map(({ name }) => name));
  const scripts = await Promise.all(
    urls.filter((url) => url.endsWith(".js")).map(async (url) => (await request.get(url)).body()),
  );
  expect(scripts.length).toBeGreaterThan(0);
  expect(scripts.reduce((sum, script) => sum + gzipSync(script).length, 0)).toBeLessThan(250_000);
});
