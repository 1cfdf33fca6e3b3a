import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import AxeBuilder from "@axe-core/playwright";
import type { Page } from "@playwright/test";
import { burnoutFiles } from "../src/features/factors/example.ts";
import {
  chooseFromMenu,
  clickOnCanvas,
  drawnEdges,
  dropFiles,
  edgeTexts,
  expect,
  exported,
  finishWizard,
  graphStatus,
  importTable,
  learn,
  openTab,
  projectItem,
  reload,
  test,
} from "./helpers.ts";

const bfi = join(resolve(process.env.WHENCE_REFERENCE ?? "../shared/reference"), "factor-models/bfi");

const BURNOUT_EDGES = [
  "Night shifts --> Sleep",
  "Sleep --> Burnout",
  "Stress --> Burnout",
  "Stress --> Sleep",
  "Support --> Stress",
  "Workload --> Stress",
];

const modelStatus = (page: Page) => page.getByRole("status", { name: "Factor model status" });
const group = (page: Page, name: string) => page.getByRole("region", { name, exact: true });
const chip = (page: Page, name: string) => page.getByRole("main").getByTitle(name, { exact: true });
const press = (page: Page, name: string) => page.getByRole("button", { name, exact: true }).click();
const alert = (page: Page, text: string | RegExp) => page.getByRole("alert").filter({ hasText: text }).first();
const violations = async (page: Page) => (await new AxeBuilder({ page }).include("main").analyze()).violations;

/** The example's answers, cut to some columns and rows. */
async function survey(name: string, columns: RegExp, rows = 300) {
  const table = (await burnoutFiles()[0].text())
    .trim()
    .split("\n")
    .slice(0, rows + 1)
    .map((line) => line.split(","));
  const content = table.map((cells) => cells.filter((_, at) => at === 0 || columns.test(table[0][at]))).join("\n");
  return { name, content };
}

test("the questionnaire example goes to a path diagram, its diagnostics, exports and scores", async ({ page }) => {
  await page.getByRole("button", { name: /Burnout survey/ }).click();
  await finishWizard(page);
  await expect(modelStatus(page)).toContainText("6 factors from 21 variables");
  await expect(chip(page, "stress_calm")).toContainText("reversed");
  await expect(page.getByLabel("Method")).toHaveValue("copula-factor-pc");
  expect(await violations(page)).toEqual([]);
  await learn(page);
  expect(await edgeTexts(page)).toEqual(BURNOUT_EDGES);

  await clickOnCanvas(page, "Stress");
  await expect(group(page, "Indicators and loadings")).toContainText(/stress_calm−0\.\d\d/);
  await press(page, "Expand in the graph");
  await expect.poll(() => edgeTexts(page)).toContain("Stress --> stress_calm");
  await chooseFromMenu(page, "Indicators", "Expand all");
  await expect.poll(() => drawnEdges(page)).toHaveLength(26);
  await clickOnCanvas(page, "Workload", "Stress");
  await expect(page.getByRole("tabpanel", { name: "Inspect" })).toContainText(/Latent correlation0\.[56]\d ± 0\.0\d/);
  const pdf = await exported(page, "Figure as PDF");
  expect([pdf.text.slice(0, 4), pdf.text.includes("(stress_calm)")]).toEqual(["%PDF", true]);
  await chooseFromMenu(page, "Indicators", "Collapse all");

  await openTab(page, "Factors");
  const row = page.getByRole("table", { name: "Factor correlations" }).getByRole("row", { name: /^Workload [−\d]/ });
  await expect(row.getByRole("cell").nth(2)).toHaveText(/^0\.[56]\d$/);
  expect(await violations(page)).toEqual([]);
  await openTab(page, "Convergence");
  await expect(page.getByText(/The 2 chains agree/)).toBeVisible();
  await expect(
    page
      .getByRole("figure", { name: /^Trace of/ })
      .first()
      .locator(".recharts-line-curve"),
  ).toHaveCount(2);

  expect((await exported(page, "Factor model as variable list")).text).toContain(
    "Stress,stress_tense + stress_worried + stress_irritable - stress_calm\n",
  );
  expect((await exported(page, "Factor model as factor table")).text).toContain("Night shifts,Night shifts,1\n");
  expect((await exported(page, "Merged data")).text).toBe(await burnoutFiles()[0].text());

  await reload(page);
  await press(page, "Factor scores");
  await expect(projectItem(page, "Burnout survey factor scores").first()).toHaveAttribute("aria-current", "true", {
    timeout: 60_000,
  });
  await expect(page.getByRole("columnheader", { name: /Burnout/ })).toBeVisible();
});

test("a Galaina study opens from its tables, factor files, config.ini and blacklist", async ({ page }) => {
  const config = [
    "[input_paths_and_related_parameters]",
    "input_path_directed_edges_blacklist=/study/banned.csv",
    "[copula_factor_algorithm]\ngibbs_sampling_n=200\ngibbs_burn_in_n=100",
    "[edge_weight_algorithm]\nbootstrap_n=8",
    "[pc_algorithm]\nalpha=0.01",
    "[plot_and_display]\ncore_plot_title_str=Pilot",
  ];
  await dropFiles(
    page,
    { name: "banned.csv", content: "from,to\nStress,Workload\n" },
    await survey("work.csv", /^(load|support)_/),
    await survey("health.csv", /^stress_/, 290),
    {
      name: "a.csv",
      content:
        "Factor,Variable_list\nWorkload,load_deadlines + load_overtime + load_interrupted - load_breaks\nSupport,support_manager + support_team + support_heard - support_alone",
    },
    { name: "b.csv", content: ",Stress\nstress_tense,1\nstress_worried,0.8\nstress_irritable,1\nstress_calm,-1" },
    { name: "config.ini", content: config.join("\n") },
  );
  await finishWizard(page);
  await expect(modelStatus(page)).toContainText("3 factors from 12 variables");
  await expect(page.getByLabel("Significance level (alpha)")).toHaveValue("0.01");
  await expect(page.getByLabel("Prior knowledge").locator(":checked")).toHaveText("banned");
  await learn(page);
  await expect(graphStatus(page)).toContainText(/3 variables, 2 edges · average of \d replicates/);
  expect(await edgeTexts(page)).toEqual(["Support --> Stress", "Workload --> Stress"]);
  await openTab(page, "Inspect");

  expect((await exported(page, "Strength table, whole")).text.trim().split("\n")).toHaveLength(7);
  const filtered = await exported(page, "Strength table, filtered");
  expect(filtered.name).toMatch(/^Pilot strengths, filtered above 0[.\d]*\.csv$/);
  expect(filtered.text).toMatch(/^from,to,strength,direction\n(\w+,Stress,1,[.\d]+\n){2}$/);
  expect((await exported(page, "Strength table for R")).text).toContain('class = c("bn.strength", "data.frame")');
  expect((await exported(page, "Merged data")).text.trim().split("\n")).toHaveLength(291);
  await projectItem(page, "banned").first().click();
  await openTab(page, "Tiers");
  await expect(chip(page, "Support")).toBeVisible();
});

test("the editor proposes groups, and moves, reverses and renames by hand", async ({ page }) => {
  await importTable(page, await survey("survey.csv", /^(load|stress|Night)/));
  await chooseFromMenu(page, "Add to the project", "Factor model");
  await expect(modelStatus(page)).toContainText("9 factors from 9 variables");
  await press(page, "Propose groups");
  await expect(modelStatus(page)).toContainText("3 factors from 9 variables");
  await expect(group(page, "load").getByTitle("load_breaks")).toContainText("reversed");

  await page.getByLabel("Name of factor 1").fill("Workload");
  await page.keyboard.press("Enter");
  await chip(page, "load_breaks").click();
  await press(page, "Reverse");
  await chip(page, "stress_calm").dragTo(group(page, "On their own"));
  await chip(page, "stress_tense").press("1");
  await chip(page, "Night shifts").click();
  await chooseFromMenu(page, "Move to…", "stress");
  await reload(page);
  await expect(modelStatus(page)).toContainText("3 factors from 9 variables");
  expect((await exported(page, "Factor model as variable list")).text.trim().split("\n").slice(1)).toEqual([
    "Workload,load_deadlines + load_overtime + load_interrupted + load_breaks + stress_tense",
    "stress,stress_worried + stress_irritable + Night shifts",
    "stress_calm,stress_calm",
  ]);
});

test("faulty input gets a message that names it, and a way out", async ({ page }) => {
  await dropFiles(page, { name: "twice.csv", content: "Variable,Factor,Loading\na1,A,1\na2,A,1\na1,B,1" });
  await expect(page.getByText(/twice\.csv: a1 is in A and B/)).toBeVisible();

  await dropFiles(page, { name: "x.csv", content: "id,x\np1,1\np2,2" }, { name: "y.csv", content: "id,y\nq1,1\nq2,2" });
  await expect(alert(page, /No identifier occurs in every table.*"p1".*"q1"/)).toBeVisible();
  await page
    .getByRole("dialog")
    .getByRole("button", { name: /^(Cancel|Close)/ })
    .first()
    .click();

  const rows = Array.from({ length: 60 }, (_, row) => [
    `p${row === 9 ? 3 : row}`,
    row % 5,
    (row * row) % 7,
    row % 4,
    ["Oslo", "Rome", "Lima"][row % 3],
    row % 11,
  ]);
  await dropFiles(
    page,
    { name: "data.csv", content: ["id,a1,a2,a3,city,score", ...rows].join("\n") },
    { name: "factors.csv", content: "Variable,Factor,Loading\na1,A,1\na2,A,1\na9,A,1" },
  );
  await finishWizard(page);
  await expect(alert(page, /names a9, which data\.csv does not have/)).toBeVisible();
  await expect(alert(page, /identifier id repeats "p3"/)).toBeVisible();
  await expect(alert(page, /city \(Lima, Oslo and Rome\) have no order/)).toBeVisible();
  await expect(page.getByRole("button", { name: "Learn", exact: true })).toBeDisabled();
  await page.getByLabel("Replace a9 by").selectOption("a3");
  await press(page, "Leave out city");
  await press(page, "Leave out id");
  await learn(page);
  await expect(graphStatus(page)).toContainText("2 variables");
});

test("simulated questionnaires come with their factor model, and the lab scores the learner on them", async ({
  page,
}) => {
  async function enter(label: string, text: string) {
    await page.getByRole("textbox", { name: label, exact: true }).fill(text);
    await page.keyboard.press("Enter");
  }
  await press(page, "Simulate data");
  await page.getByLabel("Kind of data").selectOption("factor-model");
  await enter("Rows", "200");
  await press(page, "Simulate");
  await expect(page.getByLabel("Method")).toHaveValue("copula-factor-pc");
  await learn(page);
  await openTab(page, "Inspect");
  await expect(group(page, "Against the true graph")).toContainText(/True edges found[1-9] of 9/);

  await chooseFromMenu(page, "Add to the project", "Validation lab");
  await page.getByLabel("Kind of data").selectOption("factor-model");
  await expect(page.getByRole("group", { name: "Copula factor PC" })).toBeVisible();
  await enter("Variables", "4");
  await enter("Rows", "150");
  await enter("Graphs per setting", "2");
  await page.getByRole("button", { name: /^Run/ }).click();
  await expect(page.getByRole("table", { name: "Learners against chance" })).toContainText("Copula factor PC", {
    timeout: 60_000,
  });
});

test("bfi goes from two dropped files to a graph by clicks", async ({ page }) => {
  test.skip(!existsSync(bfi), `${bfi} is absent. WHENCE_REFERENCE names the reference folder.`);
  await dropFiles(
    page,
    ...["data.csv", "factors.csv"].map((name) => ({ name, content: readFileSync(join(bfi, name)) })),
  );
  await finishWizard(page);
  await expect(modelStatus(page)).toContainText("8 factors from 28 variables");
  await learn(page);
  await expect(graphStatus(page)).toContainText("8 variables");
  expect(
    (await edgeTexts(page)).filter((edge) => /Agreeableness/.test(edge) && /Extraversion/.test(edge)),
  ).toHaveLength(1);
});
