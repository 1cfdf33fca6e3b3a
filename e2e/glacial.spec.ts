import type { Page } from "@playwright/test";
import { hasReference, referenceFile } from "../src/engine/testing/reference.ts";
import {
  chooseFromMenu,
  clickOnCanvas,
  drawnEdges,
  dropFiles,
  edgeTexts,
  expect,
  exported,
  graphStatus,
  importTable,
  learn,
  openTab,
  projectItem,
  reload,
  test,
} from "./helpers.ts";
import { cohortTable, setNumber } from "./run-helpers.ts";

const chooseStage = (page: Page, name: string) =>
  page.getByRole("radiogroup", { name: "Stage" }).getByText(name).click();

test("a cohort gets GLACIAL, with its stages, reasons, accuracy, heat map, curves and elbow", async ({ page }) => {
  await importTable(page, cohortTable(250, 5));
  await openTab(page, "Learn");
  await expect(page.getByLabel("Method")).toHaveValue("glacial");
  await page.getByText("Advanced").click();
  await setNumber(page, "Training steps", 150);
  await learn(page);
  await expect(graphStatus(page)).toContainText("2 edges · S3");
  expect(await edgeTexts(page)).toEqual(["A --> B", "B --> C"]);

  await chooseStage(page, "S2");
  await expect.poll(() => edgeTexts(page)).toEqual(["A --> B", "A --> C", "B --> C"]);
  // The canvas may still be refitting, and a click beside the thin line selects nothing.
  await expect(async () => {
    await clickOnCanvas(page, "A", "C");
    await expect(page.getByText(/^Removed in S3: every edge of the detour A → B → C is stronger/)).toBeVisible({
      timeout: 3000,
    });
  }).toPass({ timeout: 30_000 });
  await chooseStage(page, "S1");
  await expect(graphStatus(page)).toContainText("4 edges · S1");
  expect((await drawnEdges(page)).map(({ text }) => text)).toContain("B --> A");
  await expect(page.getByText("two-way", { exact: true })).toBeVisible();

  await dropFiles(page, { name: "truth.json", content: '{"A":["B","C"],"B":["C"],"C":[]}' });
  await expect(projectItem(page, "truth")).toBeVisible();
  await projectItem(page, "GLACIAL").click();
  await openTab(page, "Stages");
  await expect(page.getByRole("region", { name: "Removed edges" })).toContainText(
    "B → ARemoved in S2: A → B is stronger",
  );
  await page.getByLabel("True graph").selectOption({ label: "truth" });
  const cells = page.getByRole("table", { name: "Stages" }).getByRole("cell");
  await expect(cells).toHaveText("S1 3 2 0.67 0.67 0.67 S2 3 3 1.00 1.00 1.00 S3 2 2 1.00 0.67 0.80".split(" "));
  const { text } = await exported(page, "Tests of every pair (CSV)");
  expect(text).toMatch(/^A,C,.*,1,1,0,"?Removed in S3/m);

  await openTab(page, "Heat map");
  const heatMap = page.getByRole("table", { name: "Heat map of every pair" });
  // Of B's variance, all of A explains 0.68, and A's own noise, which nothing else can tell, 0.45.
  const delta = Number(await heatMap.getByTitle(/^A → B/).innerText());
  expect(delta).toBeGreaterThan(0.45);
  expect(delta).toBeLessThan(0.68);

  await openTab(page, "Report");
  await expect(page.frameLocator("iframe").getByText("The past of A helps to forecast B")).toBeVisible();
  await expect(page.frameLocator("iframe").locator("svg text", { hasText: "helps to forecast" })).toBeVisible();
  await page.getByRole("button", { name: "Replay all runs" }).click();
  await expect(page.frameLocator("iframe").getByText("The same graph (Whence")).toBeVisible({ timeout: 60_000 });

  await openTab(page, "Training");
  const losses = page.getByRole("figure", { name: "Training and validation loss" });
  await expect(losses.locator(".recharts-reference-dot")).toHaveCount(20);
  await page.getByText("Each fold").click();
  await expect(losses.locator(".fold-curve")).toHaveCount(40);
  await page.getByRole("button", { name: "Sweep the epochs" }).click();
  await expect(page.getByText(/^The elbow is at \d+ steps/)).toBeVisible();
  await reload(page);
  await expect(page.getByRole("figure", { name: "Loss against epochs" })).toBeVisible();
  await page.getByRole("button", { name: /^Use \d+ steps/ }).click();
  await page.getByText("Advanced").click();
  expect(Number(await page.getByLabel("Training steps").inputValue())).toBeLessThanOrEqual(150);
  await page.getByLabel("Profile").selectOption("original");
  await expect(page.getByLabel("Training steps")).toHaveValue("2000");
});

test("the original profile shows its time first, then a linear answer and live curves until it is cancelled", async ({
  page,
}) => {
  await importTable(page, cohortTable(100, 4));
  await openTab(page, "Learn");
  await page.getByLabel("Profile").selectOption("original");
  await expect(page.getByText(/^Expected time: about \d+ minutes/)).toBeVisible();
  await page.getByText("Advanced").click();
  await expect(page.getByLabel("Seed")).toHaveValue("999");
  await expect(page.getByLabel("Hidden size")).toHaveValue("256");
  await setNumber(page, "Hidden size", 48);
  await setNumber(page, "Training steps", 100_000);
  await page.getByLabel("Stop early").uncheck();
  await page.getByRole("button", { name: "Learn", exact: true }).click();
  await expect(page.getByText("A first answer from the linear test, while GLACIAL trains.")).toBeVisible();
  expect(await edgeTexts(page)).toContain("B --> C");
  await page.getByRole("button", { name: "Watch training" }).click();
  await expect(
    page.getByRole("figure", { name: "Training and validation loss" }).locator(".recharts-line-curve"),
  ).toHaveCount(2);
  await page
    .getByRole("region", { name: "Jobs" })
    .getByRole("button", { name: /^Cancel/ })
    .click();
  await openTab(page, "Graph");
  await expect(page.getByText("The run was cancelled")).toBeVisible();

  await chooseFromMenu(page, /^Compute: /, /WebGPU/);
  await page.getByText("Advanced").click();
  await setNumber(page, "Hidden size", 4);
  await setNumber(page, "Training steps", 2);
  await setNumber(page, "Repetitions", 1);
  await learn(page);
  await expect(page.getByRole("button", { name: /^Compute: / })).toHaveText("WebGPU");
  await openTab(page, "Training");
  await expect(page.getByText("5 folds, tested with the weights of step 2.")).toBeVisible();
});

test("the Mayo Clinic's irregular visits go from drop to graph", async ({ page }) => {
  test.skip(!hasReference, "The reference folder is absent.");
  await importTable(page, { name: "pbcseq.csv", content: referenceFile("longitudinal/real/pbcseq.csv").bytes });
  await learn(page);
  await expect(graphStatus(page)).toContainText(/^17 variables, [1-9]\d* edges? · S3/);
  expect((await edgeTexts(page)).filter((edge) => /> (age|sex|trt|futime|status)$/.test(edge))).toEqual([]);
  await page.getByRole("button", { name: /\d warnings/ }).click();
  await expect(page.getByText(/^Times were binned in steps of 36\d/)).toBeVisible();
});
