import AxeBuilder from "@axe-core/playwright";
import type { Page } from "@playwright/test";
import {
  button,
  dropFiles,
  edgeTexts,
  expect,
  exported,
  graphStatus,
  learn,
  openTab,
  projectItem,
  reload,
  test,
} from "./helpers.ts";
import { region } from "./wizard-helpers.ts";

async function enter(page: Page, label: string, text: string) {
  await page.getByRole("textbox", { name: label, exact: true }).fill(text);
  await page.getByRole("textbox", { name: label, exact: true }).press("Enter");
}

test("data are simulated from a random or an imported graph, and runs are scored against it", async ({ page }) => {
  await button(page, "Simulate data").click();
  await expect(graphStatus(page)).toContainText("8 variables, 9 edges");
  await enter(page, "Variables", "4");
  await button(page, "New random graph").click();
  await expect(page.getByText("edges among 4 variables is 9")).toBeVisible();
  await enter(page, "Edges", "3");
  await button(page, "New random graph").click();
  await expect(graphStatus(page)).toContainText("4 variables, 3 edges");
  await expect(page.getByRole("list", { name: "Graphs" }).getByRole("listitem")).toHaveCount(1);
  await enter(page, "Rows", "2000");
  await button(page, "Simulate").click();
  await expect(page.getByText("4 variables on 2,000 rows")).toBeVisible();
  await reload(page);
  await learn(page);
  await openTab(page, "Inspect");
  await expect(region(page, "Against the true graph")).toContainText("True edges found3 of 3False edges0");
  await button(page, "Show the errors").click();
  await expect(graphStatus(page)).toContainText("0 pairs differ from the truth");

  const graph = { A: ["B"], B: ["C"], C: [] };
  await dropFiles(page, { name: "chain.json", content: JSON.stringify(graph) });
  await openTab(page, "Simulate");
  await page.getByLabel("Kind of data").selectOption("Longitudinal");
  await enter(page, "Subjects", "20");
  await enter(page, "Missing rate", "0.2");
  await button(page, "Simulate").click();
  await expect(page.getByRole("status", { name: "Cohort" })).toContainText("20 subjects over Year");
  const { text } = await exported(page, /^Data as CSV/);
  expect(text.trim().split("\n")).toHaveLength(121);
  expect(text).toMatch(/^A,B,C,AGE,RID,Year\n[^]*,,/);
  expect(JSON.parse((await exported(page, "True graph")).text)).toEqual(graph);

  const settings = await exported(page, "Simulation settings");
  await reload(page);
  await expect(projectItem(page, "chain")).toBeVisible();
  await dropFiles(page, { name: "again.json", content: settings.text });
  expect(await edgeTexts(page)).toEqual(["A --> B", "B --> C"]);
  await button(page, "Simulate").click();
  await expect(projectItem(page, "Longitudinal data 2")).toHaveAttribute("aria-current", "true");
  expect((await exported(page, /^Data as CSV/)).text).toBe(text);
});

test("the lab ranks learners, and carries on after a reload", async ({ page }) => {
  await button(page, "Validation lab").click();
  await button(page, "Remove BOSS").click();
  await page.getByLabel("Add a learner").selectOption("FGES");
  const timid = page.getByRole("group", { name: "FGES (2)" });
  await timid.getByText("FGES (2)").click();
  await timid.getByLabel("Penalty discount").fill("500");
  await timid.getByLabel("Penalty discount").press("Enter");
  await timid.getByText("FGES (2)").click();
  await enter(page, "Variables", "3, 8");
  await expect(page.getByText("3 variables cannot have 1.5 edges each")).toBeVisible();
  await expect(button(page, "Run the suite")).toBeDisabled();
  await enter(page, "Variables", "6, 8");
  await button(page, "Run the suite").click();
  const status = page.getByRole("status", { name: "Lab status" });
  await expect(status).toContainText("from 40 random graphs", { timeout: 60_000 });

  const chance = page.getByRole("table", { name: "Learners against chance" }).getByRole("row");
  await expect(chance.filter({ hasText: "FGES (1)" })).toContainText("Better than chance");
  const pairs = page.getByRole("table", { name: "Learners against each other" }).getByRole("row");
  await expect(pairs.filter({ hasText: "FGES (1) − FGES (2)" })).toContainText("FGES (1) is better");
  await expect(page.getByRole("figure", { name: "SHD by rows" }).locator(".recharts-errorBar")).toHaveCount(6);
  expect((await new AxeBuilder({ page }).include("main").include("aside").analyze()).violations).toEqual([]);
  const scores = async () =>
    (await exported(page, "Every score")).text
      .trim()
      .split("\n")
      .map((line) => line.split(",").slice(0, 13).join());
  const first = await scores();
  expect(first).toHaveLength(1 + 40 * 3);

  expect((await exported(page, "Project report (HTML)")).text).toMatch(/Validation labs[^]*FGES \(1\) is better/);

  await enter(page, "Graphs per setting", "500");
  await expect(page.getByText("The suite has changed since these results")).toBeVisible();
  await button(page, "Run the suite").click();
  const done = async () => Number(/from (\d+) of 4,000/.exec((await status.textContent()) ?? "")?.[1]);
  await expect.poll(done, { timeout: 60_000 }).toBeGreaterThan(45);
  await region(page, "Jobs")
    .getByRole("button", { name: /^Cancel/ })
    .click();
  await expect(button(page, "Carry on")).toBeVisible();
  const kept = await done();
  await reload(page);
  expect((await scores()).slice(0, first.length)).toEqual(first);
  await button(page, "Carry on").click();
  await expect.poll(done, { timeout: 60_000 }).toBeGreaterThan(kept);
});
