// Makes sure that the browser tests have a Chromium, installing one if need be.
import { execSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { findChromium } from "./find-browser.js";

if (!findChromium()) {
  const isDebian = existsSync("/etc/os-release") && /^ID=debian$/m.test(readFileSync("/etc/os-release", "utf8"));
  const usesApt = isDebian && process.getuid?.() === 0;
  console.log(
    `No Chromium in WHENCE_CHROMIUM or on PATH: installing ${usesApt ? "Debian's package" : "Playwright's own"}.`,
  );
  const command = usesApt
    ? "apt-get update && apt-get install -y --no-install-recommends chromium chromium-headless-shell"
    : "npx playwright install --no-shell chromium";
  execSync(command, { stdio: "inherit", env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" } });
}
console.log(`Browser tests use ${findChromium()}`);
