import { spawn } from "node:child_process";
import { once } from "node:events";
import { chromium } from "@playwright/test";
import { launchOptions } from "../scripts/find-browser.js";

const PORT = Number(process.env.WHENCE_TEST_PORT ?? 0);

/**
 * Serves the production build. `work` gets a function that opens the start screen in a fresh browser profile.
 * Given `cores`, the page takes the machine to have so many, and sizes its pool to match.
 */
export async function withStudio(work) {
  const server = spawn(process.execPath, ["scripts/serve.js", "--port", String(PORT)], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  const [address] = /http\S+/.exec(await once(server.stdout, "data"));
  const browser = await chromium.launch(launchOptions([]));
  try {
    return await work(async ({ cores } = {}) => {
      const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, serviceWorkers: "block" });
      page.setDefaultTimeout(300_000);
      if (cores)
        await page.addInitScript((value) => Object.defineProperty(navigator, "hardwareConcurrency", { value }), cores);
      await page.goto(address);
      return page;
    });
  } finally {
    await browser.close();
    server.kill();
  }
}

export async function chooseFile(page, { name, bytes }) {
  const [chooser] = await Promise.all([
    page.waitForEvent("filechooser"),
    page.getByRole("button", { name: "Choose a file" }).click(),
  ]);
  await chooser.setFiles({ name, mimeType: "text/plain", buffer: Buffer.from(bytes) });
}
