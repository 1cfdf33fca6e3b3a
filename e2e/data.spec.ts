import AxeBuilder from "@axe-core/playwright";
import type { Page } from "@playwright/test";
import {
  clickOnCanvas,
  expect,
  chooseFromMenu,
  downloaded,
  exported,
  importTable,
  learn,
  openTab,
  sprinklerTable,
  test,
} from "./helpers.ts";
import { region, table } from "./wizard-helpers.ts";
import { createHash } from "node:crypto";

const HOSTILE = "<img src=x onerror=alert(1)>";
const show = (page: Page, mode: string) => page.getByRole("radio", { name: mode }).check();

test("the Data view shows the table, distributions, pairs and gaps, and exports plain text", async ({ page }) => {
  const file = table("clinic.csv", `Dose,Level,__proto__,${HOSTILE}`, 40, (row) =>
    [
      row + 0.5,
      row < 4 ? "NA" : row === 4 ? "FV" : 100.5 - 2 * row,
      row < 20 ? "=1+1" : "b",
      row < 15 ? "u" : "v",
    ].join(),
  );
  await importTable(page, file);
  await openTab(page, "Data");
  const status = page.getByRole("status", { name: "Data status" });
  await expect(status).toContainText(`40 rows · 4 columns · ${file.content.length} bytes`);
  await expect(status).toContainText(createHash("md5").update(file.content).digest("hex"));
  const fifthRow = page.getByRole("grid", { name: "Data" }).locator('[aria-rowindex="6"]').getByRole("gridcell");
  await expect(fifthRow).toHaveText(["4.5", "*", "=1+1", "u"]);

  await show(page, "Distributions");
  await expect(page.getByRole("article", { name: "Dose" })).toContainText("Mean20");
  await expect(page.getByRole("article", { name: "Level" })).toContainText("4 missing (10%) · 1 filtered (3%)");
  await expect(page.getByRole("article", { name: HOSTILE })).toContainText("u1538%v2563%");

  await show(page, "Two variables");
  await expect(page.getByText("The correlation is −1.00, over the 35 rows in which both are known.")).toBeVisible();
  await expect(page.getByRole("img", { name: /^Scatter plot/ }).locator("circle")).toHaveCount(35);
  await page.getByLabel("Second variable").selectOption("__proto__");
  await expect(page.getByRole("img", { name: "=1+1: median 10, mean 10, minimum 0.5, maximum 19.5" })).toBeVisible();
  await page.getByLabel("First variable").selectOption(HOSTILE);
  await expect(page.getByRole("row", { name: /^v / }).getByRole("cell")).toHaveText(["5 20%", "20 80%", "25"]);
  expect((await new AxeBuilder({ page }).include("main").analyze()).violations).toEqual([]);

  await show(page, "Missing values");
  await expect(page.getByRole("img", { name: "Level: 4 missing, 1 filtered" })).toBeVisible();
  await expect(page.getByText("complete in 36 rows (90%)")).toBeVisible();

  const lines = (await exported(page, /^Data as CSV/)).text.split("\n");
  expect([lines[0], lines[1], lines[5]]).toEqual([`Dose,Level,__proto__,${HOSTILE}`, "0.5,,'=1+1,u", "4.5,FV,'=1+1,u"]);
  await chooseFromMenu(page, "Export", "Data with options…");
  await page.getByLabel("Numbers instead of intervals").uncheck();
  const { text } = await downloaded(page, () => page.getByRole("button", { name: "Save as CSV" }).click());
  expect(text.split("\n")[5]).toMatch(/^<=1[34],FV,/);
});

test("an edge and a node show the data behind them", async ({ page }) => {
  await importTable(page, sprinklerTable());
  await learn(page);
  await clickOnCanvas(page, "Wet", "Slip");
  await expect(region(page, "In the data")).toContainText(/The correlation is 0\.[78]\d, over 600 rows/);
  await clickOnCanvas(page, "Rain");
  await expect(region(page, "Values").getByRole("img", { name: "Histogram of Rain" })).toBeVisible();
  await openTab(page, "Data");
  await expect(page.getByRole("status", { name: "Data status" })).toContainText("600 rows · 4 columns");
});
