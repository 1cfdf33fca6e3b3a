// No click and no call of focus(): each control is reached with Tab, as a person without a pointer reaches it.
import type { Locator, Page } from "@playwright/test";
import {
  button,
  canvasIsDrawn,
  edgeTexts,
  expect,
  graphStatus,
  SPRINKLER_EDGES,
  sprinklerTable,
  test,
} from "./helpers.ts";

const MOST_TABS = 120;
const row = (page: Page, table: string, name: string | RegExp) =>
  page.getByRole("table", { name: table }).getByRole("row", { name, exact: true });

async function tabTo(control: Locator) {
  await expect(control).toBeEnabled();
  for (let presses = 0; presses < MOST_TABS; presses++) {
    const key = await control.evaluate((element) => {
      const focused = document.activeElement!;
      if (element === focused) return undefined;
      return element.compareDocumentPosition(focused) & Node.DOCUMENT_POSITION_FOLLOWING ? "Shift+Tab" : "Tab";
    });
    if (!key) return;
    await control.page().keyboard.press(key);
  }
  throw new Error("Tab does not reach this control.");
}

async function press(control: Locator) {
  await tabTo(control);
  await control.page().keyboard.press("Enter");
}

test("a table becomes a graph, an edited graph and a model with evidence, by keyboard alone", async ({ page }) => {
  const { name, content } = sprinklerTable();
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), press(button(page, "Choose a file"))]);
  await chooser.setFiles({ name, mimeType: "text/csv", buffer: Buffer.from(content) });
  await expect(page.getByRole("grid").first()).toBeVisible();
  await press(button(page, "Finish with defaults"));
  await press(button(page, "Learn"));
  await expect(graphStatus(page)).toContainText("3 edges");
  expect(await edgeTexts(page)).toEqual(SPRINKLER_EDGES);

  await tabTo(page.getByRole("searchbox", { name: "Find a variable" }));
  await page.keyboard.type("slip\n");
  await expect(page.getByRole("heading", { name: "Slip", exact: true })).toBeVisible();
  await press(button(page, "Graph as text"));
  await press(row(page, "Drawn edges", "Rain --> Wet causes"));
  await expect(page.getByRole("heading", { name: "Rain is a direct cause of Wet" })).toBeVisible();

  await press(button(page, "Edit a copy"));
  await tabTo(page.getByRole("radio", { name: "Select" }));
  await page.keyboard.press("ArrowRight");
  await press(button(page, "Graph as text"));
  await press(row(page, "Drawn variables", "Rain"));
  await press(row(page, "Drawn variables", "Sprinkler"));
  await expect(row(page, "Drawn edges", /^Rain --> Sprinkler/)).toBeVisible();
  await press(row(page, "Drawn edges", /^Wet --> Slip/));
  await page.keyboard.press("Delete");
  await expect(graphStatus(page)).toContainText("3 edges");
  await page.keyboard.press("Control+z");
  await expect(graphStatus(page)).toContainText("4 edges");

  await press(button(page, "Fit network"));
  const state = page
    .getByRole("main")
    .getByRole("button", { name: /^Wet = / })
    .first();
  await expect(state).toBeVisible();
  await canvasIsDrawn(page);
  await press(state);
  await expect(state).toHaveAttribute("aria-pressed", "true");
  await expect(graphStatus(page)).toContainText("P(evidence)");
  await press(button(page, "Graph as text"));
  await expect(row(page, "Drawn edges", /-->/)).toHaveCount(4);
});
