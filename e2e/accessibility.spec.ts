import type { Page } from "@playwright/test";
import axe from "axe-core";
import { expect, test } from "./helpers.ts";
import { dataAndRuns, graphsAndModels, startAndWizard, unfold } from "./screens.ts";
import { screenSettles } from "./stored-projects.ts";

/** What axe finds serious in a part of the screen, and whatever makes the page scroll sideways. */
const faultsIn = (page: Page, part?: string) =>
  page.evaluate(async (selector) => {
    const checker: typeof axe = Reflect.get(window, "axe");
    const context = selector ?? [...document.querySelectorAll("[role=dialog]")].at(-1) ?? document;
    // The report's frame runs no script, so axe cannot enter it.
    const { violations } = await checker.run(context, {
      iframes: false,
      resultTypes: ["violations"],
      selectors: false,
    });
    return [
      ...violations
        .filter(({ impact }) => impact === "serious" || impact === "critical")
        .map(({ id, nodes }) => `${id} at ${nodes[0].html.slice(0, 160)}`),
      ...(document.documentElement.scrollWidth > innerWidth ? ["wider than the window"] : []),
    ];
  }, part);

const WALKS = [
  ["the start screen and the wizard", startAndWizard, "dark", { width: 820, height: 1100 }],
  ["data sets and runs", dataAndRuns, "light", { width: 1366, height: 768 }],
  ["graphs and models", graphsAndModels, "dark", { width: 1366, height: 768 }],
] as const;

for (const [subject, walk, colorScheme, size] of WALKS) {
  test(`axe finds nothing serious in ${subject} (${colorScheme}, ${size.width} wide)`, async ({ page }) => {
    test.slow();
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize(size);
    await page.evaluate(axe.source);
    const faults: string[] = [];
    await walk(page, async (screen, part) => {
      await screenSettles(page);
      await unfold(page);
      faults.push(...(await faultsIn(page, part)).map((fault) => `${screen}: ${fault}`));
    });
    expect(faults).toEqual([]);
  });
}
