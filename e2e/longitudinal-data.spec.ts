import { strFromU8, unzipSync } from "fflate";
import { npyBytes } from "../src/engine/data/sources/testing/npy.ts";
import { cohort } from "../src/engine/discovery/longitudinal/testing/cohorts.ts";
import {
  button,
  chooseFromMenu,
  dropFiles,
  edgeTexts,
  expect,
  exported,
  finishWizard,
  graphStatus,
  learn,
  openTab,
  projectItem,
  reload,
  test,
} from "./helpers.ts";
import { cellsOfRow, enter, expectSize, field, open, table } from "./wizard-helpers.ts";

test("a wide table is reshaped in the wizard, and each subject can be followed", async ({ page }) => {
  const names = "Patient,sex,weight_m0,weight_m6,last weight,pulse_m0,pulse_m6,last pulse";
  const line = (row: number) =>
    `p${row},${"fm"[row % 2]},${[70, 71, 73, 60, 62, 65].map((at) => at + row + 0.5).join()}`;
  await open(page, table("wide.csv", names, 30, line));
  await expect(page.getByText("weight and pulse were measured at 0 and 6")).toBeVisible();
  await button(page, "Reshape").click();
  await expect(field(page, "Subjects are named by")).toHaveValue("Patient");
  await page.getByText("Assign columns").click();
  await enter(page, "Variable of last weight", "weight");
  await enter(page, "Time of last weight", "12");
  await enter(page, "Variable of last pulse", "pulse");
  await enter(page, "Time of last pulse", "6");
  await expect(page.getByText("pulse_m6 and last pulse are both pulse at time 6")).toBeVisible();
  await enter(page, "Time of last pulse", "12");
  await expectSize(page, "90 rows, 5 columns");
  await expect(cellsOfRow(page, 3)).toHaveText(["p0", "12", "73.5", "65.5", "f"]);
  await finishWizard(page);
  await reload(page);

  await openTab(page, "Trajectories");
  await expect(page.getByRole("status", { name: "Cohort" })).toContainText("30 subjects over Time");
  await expect(page.getByRole("figure", { name: "Trajectories of weight" })).toBeVisible();
  await page.getByRole("button", { name: "Next subject" }).click();
  const visits = page.getByRole("table", { name: "Visits of p1" }).getByRole("cell");
  await expect(visits).toHaveText("0 71.5 61.5 1 6 72.5 63.5 1 12 74.5 66.5 1".split(" "));
  await page.getByText("Binned", { exact: true }).click();
  await page.getByLabel("Step", { exact: true }).fill("15");
  await page.getByLabel("Step", { exact: true }).press("Enter");
  await expect(visits).toHaveText(["0", "72", "62.5", "1", "15", "74.5", "66.5", "1"]);
  await page.getByLabel("Changes only").check();
  await expect(visits).toHaveText(["0", "0", "0", "0", "15", "2.5", "4", "0"]);
  await expect(page.getByRole("region", { name: "Charts" }).getByText("Averaged 30 rows")).toBeVisible();
  await button(page, "Use this step in Learn").click();
  await expect(page.getByLabel("Time step", { exact: true })).toHaveValue("15");

  const files = unzipSync((await exported(page, "GLACIAL table and config")).bytes);
  expect(strFromU8(files["data.csv"])).toContain("weight,pulse,sex,RID,Year\n70.5,60.5,0,0,0\n71.5,62.5,0,0,1\n");
  expect(JSON.parse(strFromU8(files["config.json"]))).toEqual({ csv: "data.csv", feats: ["weight", "pulse", "sex"] });
});

test("a NumPy array, a config with its table, and a graph file open by drop", async ({ page }) => {
  const cells = Array.from({ length: 8 * 3 * 2 }, (_, cell) => Math.sin(cell));
  await open(page, { name: "cohort.npy", content: npyBytes([8, 3, 2], cells) });
  await finishWizard(page);
  await openTab(page, "Trajectories");
  await expect(page.getByRole("status", { name: "Cohort" })).toContainText("8 subjects over Year");

  const config = { csv: "data/study.csv", feats: ["A", "B"], groundtruth: { A: ["B"], B: [] } };
  const line = (row: number) => [Math.sin(row), Math.cos(row), Math.tan(row), row >> 2, row % 4].join();
  await open(page, table("study.csv", "A,B,Extra,RID,Year", 40, line), {
    name: "study.json",
    content: JSON.stringify(config),
  });
  await finishWizard(page);
  await expect(page.getByText("describes the table")).toBeHidden();
  await expect(page.getByText("2 variables on 40 rows")).toBeVisible();
  await projectItem(page, "True graph of study").click();
  expect(await edgeTexts(page)).toEqual(["A --> B"]);

  const signed = { A: {}, B: { A: { sign: -1 } } };
  await dropFiles(page, { name: "signed.json", content: JSON.stringify(signed) });
  await expect(projectItem(page, "signed")).toHaveAttribute("aria-current", "true");
  expect(JSON.parse((await exported(page, "Graph as GLACIAL JSON")).text)).toEqual(signed);
});

test("a config dropped before its table scores the runs, and so does any graph made the true one", async ({ page }) => {
  const { rows, variables } = cohort(60, 4, ([a], noise) => [noise(), a + noise(), noise()]);
  const line = (row: number) => variables.map(({ values }) => values![row]).join();
  const config = { csv: "study.csv", feats: ["B", "A"], groundtruth: { A: ["B"], B: [] } };
  await dropFiles(page, { name: "study.json", content: JSON.stringify(config) });
  await expect(page.getByText("study.json describes the table study.csv")).toBeVisible();
  await open(page, table("study.csv", "RID,Year,A,B,C", rows, line));
  await finishWizard(page);
  await page.getByLabel("Method", { exact: true }).selectOption("linear-granger");
  await learn(page);
  await openTab(page, "Heat map");
  await expect(page.getByRole("table", { name: "Heat map of every pair" }).getByRole("rowheader")).toHaveText([
    "B",
    "A",
  ]);
  await openTab(page, "Compare");
  await expect(page.getByLabel("True graph").locator("option:checked")).toHaveText("True graph of study");

  await dropFiles(page, { name: "rival.json", content: '{"A":[],"B":["A"]}' });
  await chooseFromMenu(page, "Actions for rival", /^Use as the true graph/);
  await projectItem(page, "Linear Granger").click();
  await openTab(page, "Compare");
  await button(page, "Compare").click();
  // Time directs the arrows, so a reversed one is an error though both graphs share a class.
  await expect(graphStatus(page)).toContainText(/1 pair differs? from the truth/);
});

test("the cohort example opens as a panel", async ({ page }) => {
  await page.getByRole("button", { name: /^Memory clinic/ }).click();
  await finishWizard(page);
  await openTab(page, "Trajectories");
  await expect(page.getByRole("status", { name: "Cohort" })).toContainText("300 subjects over Year");
  await expect(page.getByRole("figure", { name: /^Trajectories of/ })).toHaveCount(7);
  await page.getByRole("figure", { name: "Trajectories of Tau" }).click();
  await expect(page.getByLabel("Subject", { exact: true })).not.toHaveValue("P1001");
});
