// No click and no call of focus(): each control is reached with Tab, as a person without a pointer reaches it.
import type { Locator, Page } from "@playwright/test";
import { expect, type TestFile } from "./helpers.ts";

const MOST_TABS = 120;

/** Fails if the last action left the focus nowhere. */
export const focusIsKept = (page: Page) =>
  page.waitForFunction(() => !document.activeElement!.matches("body, :disabled"), undefined, { timeout: 10_000 });

export async function tabTo(control: Locator) {
  const page = control.page();
  await expect(control).toBeVisible();
  await expect(control).toBeEnabled();
  await focusIsKept(page);
  for (let presses = 0; presses < MOST_TABS; presses++) {
    const key = await control.evaluate((element) => {
      const focused = document.activeElement!;
      if (element === focused) return undefined;
      const [from, to] = [focused, element].map((one) => one.closest("#root > * > header, nav, main, aside"));
      const key = from && to && from !== to && !element.closest("[role=dialog]") ? "F6" : "Tab";
      return element.compareDocumentPosition(focused) & Node.DOCUMENT_POSITION_FOLLOWING ? `Shift+${key}` : key;
    });
    if (!key) return;
    await page.keyboard.press(key);
  }
  throw new Error("Tab does not reach this control.");
}

export async function press(control: Locator, key = "Enter") {
  await tabTo(control);
  await control.page().keyboard.press(key);
}

export async function type(field: Locator, text: string) {
  await press(field, "Control+a");
  await field.page().keyboard.type(`${text}\n`);
}

/** Opens a list with an arrow key, which must choose nothing by itself, and picks an entry. */
export async function pick(list: Locator, label: string) {
  const { keyboard } = list.page();
  await expect(list.locator("option", { hasText: label }).first()).toBeAttached();
  await press(list, (await list.inputValue()) === "" ? "ArrowDown" : "Space");
  await expect(list.and(list.page().locator(":open"))).toBeVisible();
  await keyboard.type(label.split(" ")[0]);
  await keyboard.press("Enter");
}

/** Tabs and radio buttons take one Tab stop together, and the arrow keys move among them. */
export async function arrowTo(group: Locator, name: string) {
  const choices = group.getByRole("tab").or(group.getByRole("radio"));
  const chosen = choices.and(group.locator("[aria-selected=true], :checked"));
  const wanted = group.getByRole("tab", { name, exact: true }).or(group.getByRole("radio", { name, exact: true }));
  await expect(wanted).toBeEnabled();
  await tabTo(chosen);
  for (let left = await choices.count(); left > 0 && !(await wanted.and(group.locator(":focus")).count()); left--)
    await group.page().keyboard.press("ArrowRight");
  await expect(wanted.and(chosen)).toBeVisible();
}

export async function fromMenu(opener: Locator, entry: string) {
  const page = opener.page();
  await press(opener);
  const focused = page.getByRole("menuitem").and(page.locator(":focus"));
  for (let left = MOST_TABS; left > 0 && (await focused.textContent()) !== entry; left--)
    await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("menu")).toBeHidden();
}

export async function openFile(opener: Locator, { name, content }: TestFile) {
  const [chooser] = await Promise.all([opener.page().waitForEvent("filechooser"), press(opener)]);
  await chooser.setFiles({ name, mimeType: "text/csv", buffer: Buffer.from(content) });
}
