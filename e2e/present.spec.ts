import type { Page } from "@playwright/test";
import {
  canvas,
  canvasIsDrawn,
  chooseFromMenu,
  dropFiles,
  expect,
  importTable,
  learn,
  openTab,
  projectItem,
  sprinklerTable,
  test,
} from "./helpers.ts";

/** P(Wet) = 0.26, and P(Rain | Wet) = 0.18 / 0.26. */
const LAWN = `network Lawn {}
variable Rain { type discrete [2] { yes, no }; }
variable Wet { type discrete [2] { yes, no }; }
probability (Rain) { table 0.2, 0.8; }
probability (Wet | Rain) { (yes) 0.9, 0.1; (no) 0.1, 0.9; }`;

const bar = (page: Page, name: string) => page.getByRole("main").getByRole("button", { name, exact: true });

test("saved views are presented by clicker, large and with monitors that take clicks", async ({ page }) => {
  await importTable(page, sprinklerTable());
  await learn(page);
  await chooseFromMenu(page, "Present", "Save this view");
  await dropFiles(page, { name: "Lawn.bif", content: LAWN });
  await bar(page, "Wet = yes").click();
  await expect(bar(page, "Rain = yes")).toContainText("69.2%");
  await chooseFromMenu(page, "Present", "Save this view");
  await page.getByRole("button", { name: "Clear evidence" }).click();

  await chooseFromMenu(page, "Present", "Present the saved views");
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("FGES");
  await expect(page.getByRole("navigation", { name: "Project" })).toBeHidden();
  expect(await page.evaluate(() => document.fullscreenElement !== null)).toBe(true);
  await canvasIsDrawn(page);
  await page.keyboard.press("PageDown");
  await expect(bar(page, "Rain = yes")).toContainText("69.2%");
  await bar(page, "Wet = no").click();
  await expect(bar(page, "Rain = yes")).toContainText("2.7%");
  await page.keyboard.press("PageUp");
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("FGES");
  await page.keyboard.press("Escape");
  await expect(projectItem(page, "FGES").first()).toHaveAttribute("aria-current", "true");

  // In a window, since a full-screen one cannot be resized.
  await page.evaluate(() => void (Element.prototype.requestFullscreen = async () => {}));
  await chooseFromMenu(page, "Present", "Present this view");
  for (const [width, height] of [
    [1024, 768],
    [3840, 2160],
  ]) {
    await page.setViewportSize({ width, height });
    const labelPixels = () =>
      canvas(page).evaluate((element) =>
        parseFloat(Reflect.get(element, "_cyreg").cy.nodes()[0].renderedStyle("font-size")),
      );
    await expect.poll(labelPixels).toBeGreaterThan(height / 30);
  }
  const swatch = await page.getByRole("list", { name: "Legend" }).locator("svg").boundingBox();
  expect(swatch!.height).toBeGreaterThan(50);

  await page.keyboard.press("Escape");
  await openTab(page, "Data");
  await chooseFromMenu(page, "Present", "Present this view");
  const cell = page.getByRole("gridcell").first();
  await expect(cell).toHaveText(/\d/);
  await expect.poll(async () => (await cell.boundingBox())!.height).toBeGreaterThan(100);
  expect(await cell.evaluate(({ scrollWidth, clientWidth }) => scrollWidth <= clientWidth)).toBe(true);
});

test("a link carries a model and its evidence", async ({ page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await dropFiles(page, { name: "Lawn.bif", content: LAWN });
  await bar(page, "Wet = yes").click();
  await expect(bar(page, "Rain = yes")).toContainText("69.2%");
  await chooseFromMenu(page, "Export", "Copy a link to this model");
  await expect(page.getByText("The link is copied")).toBeVisible();
  const link = await page.evaluate(() => navigator.clipboard.readText());
  await page.goto(link.slice(0, -20));
  await expect(page.getByText("The link is cut short or garbled")).toBeVisible();

  const other = await context.newPage();
  await other.goto(link);
  await expect(bar(other, "Rain = yes")).toContainText("69.2%");
  expect(other.url()).not.toContain("#");
});

test("the command palette reaches examples, views and the manual by keyboard", async ({ page }) => {
  async function command(words: string) {
    await page.keyboard.press("Control+k");
    await expect(page.getByRole("textbox", { name: "Find a command" })).toBeFocused();
    await page.keyboard.type(words);
    await expect(page.getByRole("menuitem").first()).toHaveAttribute("data-focused", "true");
    await page.keyboard.press("Enter");
  }
  await importTable(page, sprinklerTable());
  await command("go data");
  await expect(page.getByRole("tab", { name: "Data", exact: true })).toHaveAttribute("aria-selected", "true");
  await command("manual first");
  const manual = page.getByRole("dialog", { name: "Manual" });
  await manual.getByRole("link", { name: "import wizard" }).click();
  await expect(manual.getByRole("heading", { level: 1 })).toHaveText("The import wizard");
  await manual.getByRole("button", { name: "Back" }).click();
  await expect(manual.getByRole("heading", { level: 1 })).toHaveText("A first analysis");
  await manual.getByRole("searchbox").fill("clickers");
  await expect(manual.getByRole("navigation").getByRole("button")).toHaveText(["Presenting and sharing"]);
  await manual.getByRole("searchbox").press("Enter");
  await expect(manual.getByText(/clickers/i)).toBeInViewport();
  await manual.getByRole("button", { name: "Close" }).click();
  await command("fci");
  await expect(manual.getByRole("heading", { level: 1 })).toHaveText("FCI");
  await manual.getByRole("button", { name: "Close" }).click();
  await page.getByRole("button", { name: "About FGES" }).click();
  await expect(manual.getByRole("heading", { level: 1 })).toHaveText("FGES");
});
