// One project file per released format, each with every kind of item that its release had. They are never rewritten.
import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { canvasIsDrawn, dropFiles, expect } from "./helpers.ts";

export const storedProject = (format: number) => readFileSync(`e2e/stored/format-${format}.whence`);

export const itemButtons = (page: Page, group?: RegExp) =>
  page.getByRole("navigation", { name: "Project" }).getByRole("list", { name: group }).locator("button[title]");

export async function openStoredProject(page: Page, format: number) {
  await dropFiles(page, { name: "stored.whence", content: storedProject(format) });
  await canvasIsDrawn(page);
}

export async function screenSettles(page: Page) {
  await expect(page.locator("[aria-busy=true], .lucide-loader-circle, [role=tabpanel] [role=progressbar]")).toHaveCount(
    0,
  );
}
