import { fileURLToPath } from "node:url";
import { chromium } from "@playwright/test";
import { build } from "vite";
import { launchOptions } from "../scripts/find-browser.js";

/** Isolation gives the page its finer clock. */
const headers = { "Cross-Origin-Opener-Policy": "same-origin", "Cross-Origin-Embedder-Policy": "require-corp" };

/** For what the studio does not show: gives `work` an empty page whose global `probe` holds the module's exports. */
export async function withBundledPage(moduleUrl, work) {
  const bundles = await build({
    configFile: false,
    logLevel: "error",
    define: { "process.env.NODE_ENV": '"production"' },
    build: { write: false, minify: false, lib: { entry: fileURLToPath(moduleUrl), formats: ["iife"], name: "probe" } },
  });
  const browser = await chromium.launch(launchOptions());
  try {
    const page = await browser.newPage();
    await page.route("**/*", (route) => route.fulfill({ contentType: "text/html", headers, body: "" }));
    await page.goto("http://127.0.0.1/");
    await page.addScriptTag({ content: [bundles].flat()[0].output[0].code });
    return await work(page);
  } finally {
    await browser.close();
  }
}
