import type { Page } from "@playwright/test";
import { Random } from "../src/engine/numeric/random.ts";
import {
  button,
  chooseFromMenu,
  clickOnCanvas,
  downloaded,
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
  sprinklerTable,
  test,
} from "./helpers.ts";

const field = (page: Page, label: string) => page.getByLabel(label, { exact: true });

async function type(page: Page, label: string, text: string) {
  await field(page, label).fill(text);
  await field(page, label).press("Enter");
}

const graphFile = (...edges: string[]) => ({
  name: "guess.txt",
  content: `Graph Nodes:\nCloud;Rain;Wet\n\nGraph Edges:\n${edges.map((edge, index) => `${index + 1}. ${edge}`).join("\n")}\n`,
});

/** The chain Cloud → Rain → Wet, with a tenth of Rain missing. */
function weatherTable() {
  const random = new Random(1);
  const follow = (cause: boolean) => random.uniform() < (cause ? 0.9 : 0.1);
  const lines = Array.from({ length: 1000 }, (_, row) => {
    const cloud = random.uniform() < 0.5;
    const rain = follow(cloud);
    const cells = [cloud, rain, follow(rain)].map((cell) => (cell ? "yes" : "no"));
    return [cells[0], row % 10 === 0 ? "" : cells[1], cells[2]].join(",");
  });
  return { name: "weather.csv", content: ["Cloud,Rain,Wet", ...lines].join("\n") };
}

test("a network is built without data, refuses a cycle, undoes, and survives a reload", async ({ page }) => {
  await button(page, "Build a network").click();
  for (const name of ["Rain", "Wet"]) {
    await button(page, "Add node").click();
    await type(page, "Node name", name);
  }
  await page.getByRole("radio", { name: "Draw arrows" }).check();
  for (const name of ["Rain", "Wet", "Wet", "Rain"]) await clickOnCanvas(page, name);
  await expect(page.getByText(/Wet → Rain was not added. The arcs form a cycle/)).toBeVisible();
  expect(await edgeTexts(page)).toEqual(["Rain --> Wet"]);
  await page.getByRole("radio", { name: "Select", exact: true }).check();

  await clickOnCanvas(page, "Wet");
  await button(page, "Add state").click();
  await type(page, "Name of state 3", "soaked");
  await type(page, "P(yes | Rain = yes)", "70%");
  await type(page, "P(no | Rain = yes)", "0.1");
  await expect(field(page, "P(soaked | Rain = yes)")).toHaveValue("0.2");
  await type(page, "P(no | Rain = yes)", "7");
  await expect(page.getByText(/A probability is a number from 0 to 1/)).toBeVisible();

  await openTab(page, "Monitors");
  await page.getByRole("main").getByRole("button", { name: "Wet = soaked" }).click();
  await openTab(page, "Edit");
  await clickOnCanvas(page, "Wet");
  await type(page, "Name of state 3", "sodden");
  await type(page, "Name of state 2", "<1");
  await type(page, "Node name", "Lawn");
  await openTab(page, "Evidence");
  await expect(page.getByRole("tabpanel", { name: "Evidence" }).getByRole("listitem")).toHaveText("Lawn = sodden");
  await expect(button(page, "Lawn: <1")).toBeVisible();

  await button(page, "Delete node").click();
  await expect(graphStatus(page)).toContainText("1 variable, 0 edges");
  await page.getByRole("button", { name: /^Undo/ }).click();
  await reload(page);
  await expect(graphStatus(page)).toContainText("2 variables, 1 edge");
  expect((await exported(page, "Network as BIF")).text).toContain("(yes) 0.7, 0.1, 0.2;");
});

test("the example leaves in four formats and comes back, and a bad file is explained", async ({ page }) => {
  await page.getByRole("button", { name: /Chest clinic/ }).click();
  await openTab(page, "Edit");
  const edges = await edgeTexts(page);
  expect(edges).toHaveLength(8);
  const files = [];
  for (const format of ["BIF", "XMLBIF", "Hugin NET", "GeNIe XDSL"])
    files.push(await exported(page, `Network as ${format}`));
  await expect(page.getByText(/other programs will show Visit to Asia as Visit_to_Asia/).first()).toBeVisible();
  for (const [index, { bytes }] of files.entries()) {
    await dropFiles(page, { name: `copy${index}.txt`, content: bytes });
    await expect(projectItem(page, `copy${index}`)).toBeVisible();
    await openTab(page, "Edit");
    expect(await edgeTexts(page)).toEqual(edges);
  }
  await dropFiles(page, { name: "plan.net", content: 'net { }\nnode A { states = ("a"); }\ndecision Buy { }' });
  await expect(page.getByText(/plan.net, line 3: Buy is a decision node/)).toBeVisible();

  await chooseFromMenu(page, "Export", "Generated data…");
  await type(page, "Rows", "25");
  const { text } = await downloaded(page, () => button(page, "Save as CSV").click());
  expect(text.trim().split("\n")).toHaveLength(26);
  expect(text).toContain("Lung cancer");
  await expect(page.getByText(/Buy is a decision node/)).toBeVisible();
});

test("a run becomes a network in one click", async ({ page }) => {
  await importTable(page, sprinklerTable());
  await learn(page);
  await button(page, "Fit network").click();
  await openTab(page, "Fit");
  await expect(page.getByRole("table", { name: "Equations" })).toContainText(/Slip = .* \+ 0\.[89]\d* × Wet/);
});

test("a partly directed graph is fitted through gaps, tested, and has its arcs decided", async ({ page }) => {
  await dropFiles(page, weatherTable());
  await field(page, "Test set").selectOption("percent");
  await expect(page.getByText("800 learning rows, 200 test rows.")).toBeVisible();
  await finishWizard(page);
  await dropFiles(page, graphFile("Cloud o-> Rain"));
  await button(page, "Fit network").click();
  await expect(page.getByText(/may stand for a hidden common cause.*Cloud o-> Rain/)).toBeVisible();

  await dropFiles(page, graphFile("Cloud --- Rain", "Rain --- Wet"));
  await expect(graphStatus(page)).toContainText("2 edges");
  await expect(page.getByText(/which a network cannot hold/)).toBeHidden();
  await button(page, "Fit network").click();
  await openTab(page, "Fit");
  await expect(page.getByRole("figure", { name: "Log-likelihood curve" })).toBeVisible();
  await expect(page.getByRole("table", { name: "Log-likelihood" }).getByRole("row", { name: /^Test/ })).toBeVisible();
  await field(page, "Target").selectOption("Wet");
  await expect(page.getByText(/gets Wet right in (8[4-9]|9[0-4])\.\d%/)).toBeVisible();
  await expect(page.getByRole("table", { name: "Confusion matrix" }).getByRole("cell")).toHaveCount(4);
  await expect(page.getByRole("figure", { name: "Calibration plot" }).locator("circle").first()).toBeVisible();

  await field(page, "Missing values").selectOption("structural-em");
  await button(page, "Fit again").click();
  await expect(page.getByRole("figure", { name: "Log-likelihood of each graph curve" })).toBeVisible();

  await chooseFromMenu(page, "Export", "Data with gaps filled…");
  const { text } = await downloaded(page, () => button(page, "Save as CSV").click());
  expect(text.match(/^(yes|no),(yes|no),(yes|no),(learning|test)$/gm)).toHaveLength(1000);

  await openTab(page, "Edit");
  await expect(page.getByText("Directions to decide (2)")).toBeVisible();
  await button(page, "Reverse Rain → Wet").click();
  await expect.poll(() => edgeTexts(page)).toEqual(["Rain --> Cloud", "Wet --> Rain"]);
  await expect(page.getByText("direction arbitrary")).toBeHidden();
});
