import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { gzipSync } from "node:zlib";
import sirv from "sirv";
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

/** A plain static host, with no special headers, that has the app under a sub-path. */
async function startHost() {
  const files = sirv("dist/app");
  const requested: string[] = [];
  const server = createServer((request, response) => {
    requested.push(request.url!);
    if (!request.url!.startsWith("/some/where/")) return void response.writeHead(404).end();
    request.url = request.url!.slice("/some/where".length);
    files(request, response);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const stop = () => server.close().closeAllConnections();
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/some/where/`, requested, stop };
}

test.describe("with the service worker", () => {
  test.use({ serviceWorkers: "allow" });

  test("after one visit to a sub-path, everything works with the server gone", async ({ page }) => {
    const host = await startHost();
    await page.goto(host.url);
    await page.waitForFunction(() => navigator.serviceWorker.controller !== null);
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
