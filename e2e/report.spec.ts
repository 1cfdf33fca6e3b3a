import { readFileSync } from "node:fs";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import {
  chooseFromMenu,
  downloaded,
  dropFiles,
  expect,
  exported,
  finishWizard,
  importTable,
  learn,
  openTab,
  projectItem,
  sprinklerTable,
  test,
} from "./helpers.ts";
import { setNumber } from "./run-helpers.ts";
import { field } from "./wizard-helpers.ts";

test("the report holds data, method, graph and uncertainty as plain text, and a replay checks each run", async ({
  page,
}) => {
  const hostile = "<img src=x onerror=alert(1)>";
  const table = sprinklerTable();
  await importTable(page, { ...table, content: `A title\n\n${String(table.content).replace("Rain", hostile)}` });
  await page.getByLabel("Bootstrap").check();
  await setNumber(page, "Replicates", 10);
  await learn(page);
  await openTab(page, "Report");
  const report = page.frameLocator("iframe").locator("body");
  await expect(report.getByRole("row", { name: `${hostile} is a direct cause of Wet` })).toBeVisible();
  await expect(report).toContainText(
    /averages 10 bootstrap replicates.*Penalty discount.*Seed1.*Skipped lines.*A title/s,
  );
  await expect(report.locator("svg text", { hasText: "Sprinkler" })).toBeVisible();
  await page.getByRole("button", { name: "Replay all runs" }).click();
  await expect(report).toContainText("The same graph (Whence");
  const saved = await downloaded(page, () => page.getByRole("button", { name: "Save as HTML" }).click());
  expect(saved.text).toContain("The same graph");
  expect(saved.text).not.toMatch(/<img|<script|<link/);

  // More replicates need a new verdict, and a revised import does not stand in its way.
  await openTab(page, "Inspect");
  await setNumber(page, "More replicates", 2);
  await page.getByRole("button", { name: "Add replicates" }).click();
  await expect(report).toContainText(/averages 12 bootstrap replicates.*ReplayNot yet tried/s);
  await chooseFromMenu(page, "Actions for sprinkler.csv", "Revise import");
  await field(page, "Test set").selectOption("range");
  await finishWizard(page);
  await projectItem(page, "FGES bootstrap").click();
  await openTab(page, "Report");
  await expect(report).toContainText("as it was imported then");
  await page.getByRole("button", { name: "Replay all runs" }).click();
  await expect(report).toContainText("The same graph (Whence");

  // A stored result that its settings no longer give is found out.
  const members = unzipSync((await exported(page, /^Project file$/)).bytes);
  const items = strFromU8(members["items.json"]).replaceAll(/"penaltyDiscount":[\d.]+/g, '"penaltyDiscount":900');
  await dropFiles(page, { name: "edited.whence", content: zipSync({ ...members, "items.json": strToU8(items) }) });
  await expect(report).toContainText("Penalty discount900");
  await page.getByRole("button", { name: "Replay all runs" }).click();
  await expect(report).toContainText(/A different graph: lost .*Wet --> Slip/);
  const stronger = strFromU8(members["items.json"]).replaceAll(/"strength":[\d.]+/g, '"strength":12345');
  await dropFiles(page, { name: "edited.whence", content: zipSync({ ...members, "items.json": strToU8(stronger) }) });
  await expect(report).not.toContainText("Penalty discount900");
  await page.getByRole("button", { name: "Replay all runs" }).click();
  await expect(report).toContainText("A different graph: changed the strength between");
});

test("every kind of item is told in words, and the contents lead to it", async ({ page }) => {
  await dropFiles(page, { name: "stored.whence", content: readFileSync("e2e/stored/format-1.whence") });
  await projectItem(page, "FGES, edited tools").click();
  await openTab(page, "Report");
  const report = page.frameLocator("iframe");
  await expect(report.locator("#answer-1")).toContainText(
    "How would setting Rain to 1 instead of 0 change the average Slip?",
  );
  await expect(report.locator("#answer-1")).toContainText("95% interval");
  await expect(report.locator("#pipeline-1")).toContainText(/starting from FGES, edited.*Step 1.*The resulting graph/s);
  await expect(report.locator("#comparison-1").getByRole("row", { name: /Rain, Wet.*The same/ })).toBeVisible();
  await expect(report.locator("#model-1").getByRole("row", { name: "Given Rain Given Sprinkler" })).toBeVisible();
  await expect(report.locator("#factor-model-1")).toContainText("Measured by");
  for (const text of await report.locator("section:not(#appendix)").allInnerTexts())
    expect(text).not.toMatch(/could not be written|undefined|NaN|\[object|\{"/);
  await report.getByRole("link", { name: "Reproducing the results" }).click();
  await expect(report.getByRole("heading", { name: /^Appendix/ })).toBeInViewport();
});
