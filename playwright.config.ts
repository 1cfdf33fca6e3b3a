import { defineConfig } from "@playwright/test";
import { launchOptions } from "./scripts/find-browser.js";

const port = Number(process.env.WHENCE_TEST_PORT ?? 4179);

export default defineConfig({
  testDir: "e2e",
  fullyParallel: true,
  workers: 2,
  forbidOnly: true,
  timeout: 120_000,
  expect: { timeout: 30_000 },
  reporter: "list",
  use: {
    baseURL: `http://127.0.0.1:${port}/`,
    viewport: { width: 1366, height: 768 },
    actionTimeout: 30_000,
    launchOptions: launchOptions(),
    // The offline tests allow them; elsewhere each test would wait for the whole app to be cached.
    serviceWorkers: "block",
    // Without a GPU, spinners and transitions cost about a tenth of a test's time.
    reducedMotion: "reduce",
    screenshot: "only-on-failure",
  },
  webServer: { command: `node scripts/serve.js --port ${port}`, port },
});
