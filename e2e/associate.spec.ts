import { readFileSync } from "node:fs";
import { AxeBuilder } from "@axe-core/playwright";
import type { Page } from "@playwright/test";
import {
  button,
  chooseFromMenu,
  downloaded,
  dropFiles,
  expect,
  exported,
  finishWizard,
  graphStatus,
  importTable,
  openTab,
  projectItem,
  reload,
  test,
  type TestFile,
} from "./helpers.ts";

const field = (page: Page, name: string) => page.getByRole("dialog").getByLabel(name, { exact: true });
const goTo = (page: Page, step: string) =>
  page.getByRole("navigation", { name: "Steps" }).getByRole("button", { name: step }).click();
const savedLines = async (page: Page) =>
  (await downloaded(page, () => button(page, "Save as CSV").click())).text.trim().split("\n");

async function type(page: Page, name: string, text: string) {
  await field(page, name).fill(text);
  await field(page, name).blur();
}

async function associate(page: Page, { name, content }: TestFile) {
  await button(page, "Associate data").click();
  await expect(button(page, "Choose a table")).toBeVisible();
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button(page, "Choose a table").click()]);
  await chooser.setFiles({ name, mimeType: "text/csv", buffer: Buffer.from(content) });
}

const table = (name: string, header: string, line: (row: number) => string): TestFile => ({
  name,
  content: [header, ...Array.from({ length: 60 }, (_, row) => line(row))].join("\n"),
});

/** Prices run from 10.5 to 69.5. */
const CARS = table(
  "cars.csv",
  "Make,Price,Sold,Paint",
  (row) => `${row < 30 ? "Fiat" : "Audi"},${row + 10.5},${row % 3 ? "yes" : "no"},${row % 2 ? "red" : "blue"}`,
);
const NEXT_YEAR = table("next.csv", "make,Price,Bought,Mileage,Dealer", (row) =>
  [
    row === 20 || row === 21 ? "Kia" : row < 30 ? "Fiat" : "Audi",
    1.1 * row + 8.25,
    row % 2 ? "Y" : "no",
    (row * 37) % 100,
    `d${row % 3}`,
  ]
    .map((cell) => (typeof cell === "number" ? cell.toFixed(2) : cell))
    .join(),
);

test("a new table is linked to a network, grows it, and is one undo step", async ({ page }) => {
  await importTable(page, CARS);
  await dropFiles(page, {
    name: "graph.txt",
    content: "Graph Nodes:\nMake;Price;Sold;Paint\n\nGraph Edges:\n1. Make --> Price\n2. Price --> Sold\n",
  });
  await button(page, "Fit network").click();
  await expect(button(page, "Associate data")).toBeVisible();
  const before = (await exported(page, "Network as BIF")).text;

  await associate(page, NEXT_YEAR);
  await finishWizard(page);
  await expect(
    page.getByText("Associated 51 rows, 9 rows removed, 2 nodes hidden. The tables are unchanged."),
  ).toBeVisible();
  await expect(page.getByRole("table", { name: "Log-likelihood" })).toBeVisible();
  expect((await exported(page, "Network as BIF")).text).toBe(before);
  await page.getByRole("button", { name: /^Undo/ }).click();
  await expect(projectItem(page, "next.csv")).toBeHidden();
  await expect(page.getByText("Associated 51 rows")).toBeHidden();

  await button(page, "Associate data").click();
  await expect(button(page, "Choose a table")).toBeVisible();
  await dropFiles(page, NEXT_YEAR);
  await goTo(page, "Types");
  const unmatched = page.getByRole("region", { name: "Unmatched columns" });
  await expect(unmatched.getByRole("listitem")).toHaveText(["Bought", "Mileage", "Dealer"]);
  await unmatched.getByLabel("Dealer").uncheck();

  await goTo(page, "Links");
  const outcome = page.getByRole("status", { name: "Outcome" });
  await expect(outcome).toContainText("9 of 60 rows will be removed. The probability tables stay");
  expect((await new AxeBuilder({ page }).include("[role=dialog]").analyze()).violations).toEqual([]);
  await field(page, "State of Kia").selectOption("new");
  await expect(outcome).toContainText("7 of 60 rows will be removed. Nodes or states are added");
  await page.getByRole("button", { name: /Price goes below 10.5/ }).click();
  await page.getByLabel("Extend the minimum to 8.25").click();
  await expect(outcome).toContainText("4 of 60");
  await button(page, "Drop rows out of range").click();
  await expect(outcome).toContainText("7 of 60");
  await button(page, "Extend minima").click();
  await button(page, "Extend maxima").click();
  await expect(outcome).toContainText("All 60 rows are kept");

  const option = (name: string) => page.getByRole("listbox").getByRole("option", { name: new RegExp(`^${name}`) });
  await option("Bought").click();
  await option("Sold").click();
  await button(page, "Link").click();
  await expect(outcome).toContainText("30 of 60");
  await field(page, "State of Y").selectOption({ label: "yes" });
  await option("Mileage").click();
  await button(page, "Add as node").click();
  await expect(button(page, "Do not add Mileage")).toBeVisible();

  await goTo(page, "New nodes");
  await expect(page.getByRole("listbox", { name: "Columns" }).getByRole("option")).toHaveText([/^Mileage/]);
  await goTo(page, "Report");
  await expect(page.getByRole("table", { name: "Modified nodes" })).toContainText("Maximum extended69.573.15");
  const { text: html } = await downloaded(page, () => button(page, "Save as HTML").click());
  expect(html).toMatch(/Modified nodes.*Kia.*Hidden nodes.*Paint.*Added nodes.*Mileage/s);
  await finishWizard(page);

  await reload(page);
  await button(page, "Fit again").click();
  await expect(page.getByRole("button", { name: /^Undo: Fit/ })).toBeEnabled();
  await openTab(page, "Edit");
  await expect(graphStatus(page)).toContainText("5 variables, 2 edges");
  expect((await exported(page, "Network as BIF")).text).toContain("Audi, Fiat, Kia");
  await projectItem(page, "next.csv").click();
  expect((await exported(page, /^Data as CSV/)).text).toMatch(
    /^Make,Price,Sold,Mileage,Dealer\nFiat,8.25,no,0,d0\nFiat,9.35,yes,/,
  );
  await openTab(page, "Association report");
  await expect(page.getByRole("table", { name: "Hidden nodes" })).toContainText("Paint");

  await projectItem(page, "graph network").click();
  await button(page, "Associate data").click();
  await button(page, "Paste cells").click();
  await field(page, "Cells").fill("Make\tSold\nKia\tyes\nFiat\tFV\nKia\tno");
  await button(page, "Import").click();
  await goTo(page, "Links");
  await page.getByRole("button", { name: /Sold has no state for filtered cells/ }).click();
  await field(page, "State of Filtered cells").selectOption("new");
  await expect(outcome).toContainText("All 3 rows are kept");
  await goTo(page, "New nodes");
  await expect(page.getByText("No new nodes")).toBeVisible();
  await finishWizard(page);
  await openTab(page, "Monitors");
  await expect(page.getByRole("main").getByRole("button", { name: "Sold = *" })).toBeVisible();
});

test("data are generated under evidence, split, completed, saved and read back", async ({ page }) => {
  await page.getByRole("button", { name: /Chest clinic/ }).click();
  await page.getByRole("main").getByRole("button", { name: "Smoker = yes" }).click();
  await chooseFromMenu(page, "Export", "Generated data…");
  await type(page, "Rows", "200");
  await type(page, "Missing cells (%)", "10");
  await type(page, "Test rows (%)", "25");
  await button(page, "Keep as a data set").click();
  await expect(page.getByRole("status", { name: "Data status" })).toContainText("200 rows");

  await chooseFromMenu(page, "Export", "Data with gaps filled…");
  await field(page, "Mode").selectOption("entropy");
  await field(page, "Rows").selectOption("test");
  await field(page, "Variables").selectOption("Smoker");
  await field(page, "Variables").selectOption("X-ray");
  const filled = await savedLines(page);
  expect(filled[0]).toBe("Smoker,X-ray");
  expect(filled.filter((line) => /^(yes|no),(ab)?normal$/.test(line))).toHaveLength(50);

  await openTab(page, "Fit");
  await button(page, "Test split").click();
  await button(page, "Remove the split").click();
  await expect(page.getByText("now has 200 learning rows and no test rows")).toBeVisible();
  await projectItem(page, "sample.csv").click();
  await button(page, "Test split").click();
  await type(page, "Percent", "100");
  await button(page, "Apply").click();
  await expect(
    page
      .getByRole("alert")
      .getByText(/leaves none to learn from/)
      .first(),
  ).toBeVisible();
  await button(page, "Test split").click();
  await button(page, "Apply").click();
  await expect(page.getByText("now has 160 learning rows and 40 test rows")).toBeVisible();

  await chooseFromMenu(page, "Export", "Data with options…");
  await field(page, "Save an import recipe too").check();
  const files: TestFile[] = [];
  page.on("download", async (download) =>
    files.push({ name: download.suggestedFilename(), content: readFileSync(await download.path()) }),
  );
  await button(page, "Save as CSV").click();
  await expect.poll(() => files.length).toBe(2);
  const csv = files.find(({ name }) => name.endsWith(".csv"))!.content.toString();
  expect(csv).not.toMatch(/^\w*,no,/m);
  await dropFiles(page, ...files);
  await finishWizard(page);
  await expect(projectItem(page, "prepared.csv")).toBeVisible();
  expect((await exported(page, /^Data as CSV/)).text).toBe(csv);
});

test("a state that reads as a missing code is pointed out, even when step 4 is passed over", async ({ page }) => {
  const nodes = [
    { name: "Region", states: ["EU", "NA", "SA"], table: [0.4, 0.3, 0.3] },
    { name: "Sold", states: ["no", "yes"], table: [0.5, 0.5] },
  ];
  await dropFiles(page, { name: "sales.json", content: JSON.stringify({ format: "whence-network", nodes }) });
  await expect(button(page, "Associate data")).toBeVisible();
  await chooseFromMenu(page, "Export", "Generated data…");
  const lines = await savedLines(page);
  await expect(page.getByText(/“NA” is a state of Region, and also/).first()).toBeVisible();
  await associate(page, { name: "sales.csv", content: lines.join("\n") });
  await finishWizard(page);
  await expect(page.getByText("The report has 1 point to check.").first()).toBeVisible();
});
