import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "@playwright/test";

// The headless shell comes first because it does the same tests with less work.
const CHROMIUMS = [
  "chromium-headless-shell",
  "chromium",
  "chromium-browser",
  "google-chrome",
  "google-chrome-stable",
  "chrome.exe",
];

function findProgram(settingName, names, fallbacks = []) {
  const setting = process.env[settingName];
  if (setting && !existsSync(setting))
    throw new Error(`${settingName} names ${setting}, which does not exist. Correct it or unset it.`);
  const onPath = names.flatMap((name) => (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, name)));
  return setting || [...onPath, ...fallbacks].find((path) => existsSync(path));
}

/** The browser that WHENCE_CHROMIUM names, else one on PATH, else Playwright's own. Undefined when there is none. */
export function findChromium() {
  return findProgram("WHENCE_CHROMIUM", CHROMIUMS, [chromium.executablePath()]);
}

export function findFirefox() {
  return findProgram("WHENCE_FIREFOX", ["firefox-esr", "firefox", "firefox.exe"]);
}

/** Playwright's launch options. The WebGPU flag gives a software adapter where there is no GPU. */
export function launchOptions(extraArguments = ["--enable-unsafe-webgpu"]) {
  return { executablePath: findChromium(), args: extraArguments };
}
