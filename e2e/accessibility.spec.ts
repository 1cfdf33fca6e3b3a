import AxeBuilder from "@axe-core/playwright";
import type { Page } from "@playwright/test";
import { FORMAT_VERSION } from "../src/project/migrations.ts";
import { chooseFromMenu, expect, test } from "./helpers.ts";
import { itemButtons, openStoredProject, screenSettles } from "./stored-projects.ts";

/** What axe finds serious on the screen, and whatever makes the page scroll sideways. */
async function faultsOf(page: Page, screen: string) {
  await screenSettles(page);
  if (process.env.SHOTS) await page.screenshot({ path: `${process.env.SHOTS}/${screen.replace(/\W+/g, "_")}.png` });
  // The report's frame runs no script, so axe cannot enter it.
  const { violations } = await new AxeBuilder({ page })
    .setLegacyMode()
    .options({ iframes: false, resultTypes: ["violations"] })
    .analyze();
  const overflows = await page.evaluate(() => document.documentElement.scrollWidth > innerWidth);
  return [
    ...violations
      .filter(({ impact }) => impact === "serious" || impact === "critical")
      .map(({ id, nodes }) => `${screen}: ${id} at ${nodes[0].html.slice(0, 160)}`),
    ...(overflows ? [`${screen}: wider than the window`] : []),
  ];
}

test("axe finds nothing serious on the start screen, in the wizard or in the shell's dialogs, in the dark at tablet width", async ({
  page,
}) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await page.setViewportSize({ width: 820, height: 1100 });
  const faults = await faultsOf(page, "Start");
  for (const open of [
    () => page.getByRole("button", { name: "Manual" }).click(),
    () => page.getByRole("button", { name: "Find a command" }).click(),
    () => chooseFromMenu(page, "Settings", "Storage"),
    () => chooseFromMenu(page, "Settings", "Import preferences"),
  ]) {
    await open();
    faults.push(...(await faultsOf(page, (await page.getByRole("dialog").innerText()).split("\n")[0])));
    await page.keyboard.press("Escape");
  }
  await page
    .getByRole("region", { name: "Examples" })
    .getByRole("button", { name: /^Penguins/ })
    .click();
  await expect(page.getByRole("grid").first()).toBeVisible();
  for (let step = 1; step <= 5; step++) {
    faults.push(...(await faultsOf(page, `Wizard step ${step}`)));
    if (step < 5) await page.getByRole("button", { name: "Next", exact: true }).click();
  }
  expect(faults).toEqual([]);
});

const HALVES = [
  ["light", /^(Data sets|Factor models|Knowledge|Runs)$/],
  ["dark", /^(?!Data sets|Factor models|Knowledge|Runs|Saved views)/],
] as const;

for (const [colorScheme, groups] of HALVES) {
  test(`axe finds nothing serious in the tabs and panels of a project (${colorScheme})`, async ({ page }) => {
    test.slow();
    await page.emulateMedia({ colorScheme });
    await openStoredProject(page, FORMAT_VERSION);
    const asText = page.getByRole("button", { name: "Graph as text" });
    await asText.click();
    const faults = await faultsOf(page, "Graph as text");
    await asText.click();
    const seen = new Set<string>();
    for (const button of await itemButtons(page, groups).all()) {
      await button.click();
      await screenSettles(page);
      const lists = ["Views", "Panels"].map((name) => page.getByRole("tablist", { name }).getByRole("tab"));
      // Each item's first view, and every other tab and panel once. A tab and a panel are checked together.
      const fresh = await Promise.all(
        lists.map(async (tabs, side) =>
          (await tabs.allTextContents()).filter((name, place) => side + place === 0 || seen.size < seen.add(name).size),
        ),
      );
      for (let turn = 0; turn < Math.max(...fresh.map(({ length }) => length)); turn++) {
        const names = fresh.map((ofSide) => ofSide[turn]);
        for (const [side, name] of names.entries())
          if (name) await lists[side].getByText(name, { exact: true }).click();
        faults.push(...(await faultsOf(page, [await button.innerText(), ...names].join(" "))));
      }
    }
    expect(seen.size).toBeGreaterThan(5);
    expect(faults).toEqual([]);
  });
}
