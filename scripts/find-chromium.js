import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "@playwright/test";

const NAMES = [
  "chromium-headless-shell",
  "chromium",
  "chromium-browser",
  "google-chrome",
  "google-chrome-stable",
  "chrome.exe",
];

/** The browser that WHENCE_CHROMIUM names, else one on PATH, else Playwright's own. Undefined when there is none. */
export function findChromium() {
  const setting = process.env.WHENCE_CHROMIUM;
  if (setting && !existsSync(setting))
    throw new Error(`WHENCE_CHROMIUM names ${setting}, which does not exist. Correct it or unset it.`);
  const onPath = NAMES.flatMap((name) => (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, name)));
  return setting || [...onPath, chromium.executablePath()].find((path) => existsSync(path));
}

/** Playwright's launch options. The WebGPU flag gives a software adapter where there is no GPU. */
export function launchOptions(extraArguments = ["--enable-unsafe-webgpu"]) {
  return { executablePath: findChromium(), args: extraArguments };
}
