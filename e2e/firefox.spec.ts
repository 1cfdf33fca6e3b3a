// Playwright drives only its own patched Firefox, so the stock one is driven by Puppeteer, over WebDriver BiDi.
import { expect, test } from "@playwright/test";
import puppeteer from "puppeteer-core";
import { findFirefox } from "../scripts/find-browser.js";

const firefox = findFirefox();

test("the main journey passes in Firefox", async ({ baseURL }) => {
  test.skip(!firefox, "No Firefox in WHENCE_FIREFOX or on PATH.");
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: firefox,
    defaultViewport: { width: 1366, height: 768 },
  });
  try {
    const page = await browser.newPage();
    const faults: unknown[] = [];
    page.on("pageerror", (error) => faults.push(error));
    const press = (text: string) =>
      page
        .locator(`::-p-xpath(//button[not(@role='tab')][normalize-space()='${text}' or .//strong[.='${text}']])`)
        .click();
    const shows = (selector: string) =>
      expect.poll(() => page.$eval(selector, (element) => element.textContent).catch(() => ""));
    const status = "[aria-label='Graph status']";

    await page.goto(baseURL!);
    await press("Students");
    await press("Finish with defaults");
    await shows(status).toBe("11 variables, 0 edges");
    await press("Learn");
    await shows(status).toMatch(/^11 variables, 15 edges/);
    await shows("[data-testid=save-state]").toBe("Saved");
    await page.reload();
    await shows(status).toMatch(/^11 variables, 15 edges/);

    await press("Fit network");
    await shows(status).toContain("exact");
    await shows("main [aria-busy=false] [role=group]").toContain("%");
    await page.locator("main [role=group] button[data-state]").click();
    await shows(status).toMatch(/P\(evidence\) = 0\.\d+/);
    expect(faults).toEqual([]);
  } finally {
    await browser.close();
  }
});
