import type { Page } from "@playwright/test";
import { dropFiles, expect, type TestFile } from "./helpers.ts";

export const grid = (page: Page) => page.getByRole("grid", { name: "Preview" });
export const header = (page: Page, name: string) =>
  grid(page)
    .getByRole("columnheader")
    .and(page.getByTitle(name, { exact: true }));
export const cellsOfRow = (page: Page, row: number) =>
  grid(page)
    .locator(`[aria-rowindex="${row + 1}"]`)
    .getByRole("gridcell");
export const field = (page: Page, label: string) => page.getByRole("dialog").getByLabel(label, { exact: true });
export const region = (page: Page, name: string) => page.getByRole("region", { name, exact: true });
export const goTo = (page: Page, step: string) =>
  page.getByRole("navigation", { name: "Steps" }).getByRole("button", { name: step }).click();
export const expectSize = (page: Page, size: string) =>
  expect(page.getByRole("dialog").getByText(`${size} ·`)).toBeVisible();

export async function enter(page: Page, label: string, text: string) {
  await field(page, label).fill(text);
  await field(page, label).press("Enter");
}

export async function pick(page: Page, click: () => Promise<unknown>, ...files: TestFile[]) {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), click()]);
  await chooser.setFiles(
    files.map(({ name, content }) => ({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) })),
  );
}

export async function open(page: Page, ...files: TestFile[]) {
  await dropFiles(page, ...files);
  await expect(page.getByRole("dialog", { name: /^Import/ })).toBeVisible();
}

export function table(name: string, names: string, rows: number, line: (row: number) => string): TestFile {
  return { name, content: [names, ...Array.from({ length: rows }, (_, row) => line(row))].join("\n") };
}
