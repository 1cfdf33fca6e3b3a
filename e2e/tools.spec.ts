import type { Page } from "@playwright/test";
import { writeGraph } from "../src/engine/formats/graph-formats.ts";
import { Random } from "../src/engine/numeric/random.ts";
import { randomDag } from "../src/engine/simulate/dags.ts";
import {
  button,
  canvas,
  canvasIsDrawn,
  chooseFromMenu,
  clickOnCanvas,
  downloaded,
  dropFiles,
  edgeTexts,
  expect,
  exported,
  graphStatus,
  importTable,
  openTab,
  projectItem,
  reload,
  sprinklerTable,
  test,
} from "./helpers.ts";

const steps = (page: Page) => page.getByRole("list", { name: "Steps" }).getByRole("listitem");
const addStep = (page: Page, label: string) => page.getByLabel("Add a step", { exact: true }).selectOption({ label });

async function type(page: Page, label: string, text: string) {
  await page.getByLabel(label, { exact: true }).fill(text);
  await page.keyboard.press("Enter");
}

const FOUND = [
  "Parent\tChild\tid\tedgeScore",
  "Rain\tWet\t1\t0.9",
  "Wet\tSprinkler\t2\t0.6",
  "Wet\tSlip\t3\t0.8",
  "Slip\tRain\t4\t0.3",
].join("\n");
const TRUTH = JSON.stringify({
  version: 1,
  node: ["Rain", "Sprinkler", "Wet", "Slip"].map((name, id) => ({ id, name })),
  edge: [0, 1, 2].map((src) => ({ src, dst: src === 2 ? 3 : 2 })),
});

test("a pipeline is built, previewed, reordered, kept and exported", async ({ page }) => {
  await importTable(page, sprinklerTable(80));
  await dropFiles(page, { name: "truth.ing", content: TRUTH }, { name: "found.txt", content: FOUND });
  await expect(graphStatus(page)).toContainText("4 variables, 4 edges");
  await button(page, "Tools").click();

  await addStep(page, "Keep edges by a property");
  await expect(graphStatus(page)).toContainText("3 edges");
  await type(page, "Value", "0.7");
  await expect.poll(() => edgeTexts(page)).toEqual(["Rain --> Wet", "Wet --> Slip"]);
  await addStep(page, "Compare with a true graph");
  await expect(steps(page).nth(1)).toContainText("Choose the true graph");
  await page.getByLabel("True graph", { exact: true }).selectOption({ label: "truth" });
  await expect(steps(page).nth(1)).toContainText("2 right, 0 reversed, 0 extra, 1 missed");
  await chooseFromMenu(page, "Actions for step 2", "Move up");
  await expect(steps(page).first()).toContainText("2 right, 1 reversed, 1 extra, 0 missed");
  expect((await downloaded(page, () => button(page, "Extra edges").click())).text).toContain("Slip\tRain");
  await chooseFromMenu(page, "Actions for step 2", "Switch off");
  await addStep(page, "Break cycles");
  await addStep(page, "Fit curves and score");
  await expect(steps(page).nth(3)).toContainText(/Score \d/);

  await reload(page);
  await expect(steps(page)).toHaveText([/2 right/, /Switched off/, /3 edges/, /Score \d/]);
  const { edge } = JSON.parse((await exported(page, "Result as INGOR ING")).text);
  expect(
    edge.map(({ edgeScore, bspline }: { edgeScore: number; bspline: number[] }) => [edgeScore, bspline.length]),
  ).toEqual([
    [0.9, 20],
    [0.6, 20],
    [0.8, 20],
  ]);
  await addStep(page, "Sample graphs (MCMC)");
  await expect(page.getByRole("table", { name: "Arrow frequencies" })).toContainText("Slip");
  await chooseFromMenu(page, "Actions for step 5", "Remove");
  await button(page, "Keep as a graph").click();
  await expect(projectItem(page, "found tools result")).toBeVisible();
  await expect.poll(() => edgeTexts(page)).toEqual(["Rain --> Wet", "Wet --> Slip", "Wet --> Sprinkler"]);
});

test("a graph of 2,000 variables opens as a subnetwork", async ({ page }) => {
  const graph = randomDag({ nodes: 2000, edges: 3000 }, new Random(1));
  const around = (name: string) => graph.edges.filter(({ from, to }) => from === name || to === name);
  await dropFiles(page, { name: "wide.ing", content: writeGraph(graph, "ing").text });
  await expect(graphStatus(page)).toContainText("2,000 variables, 3,000 edges");
  await canvasIsDrawn(page);
  expect(
    await canvas(page).evaluate((element) => Reflect.get(element, "_cyreg").cy.nodes().length),
  ).toBeLessThanOrEqual(120);

  const { from, to } = graph.edges[0];
  const bar = page.getByRole("group", { name: "Subnetwork" });
  const edgesOf = (name: string) =>
    around(name)
      .map((edge) => `${edge.from} --> ${edge.to}`)
      .sort((a, b) => a.localeCompare(b));
  await bar.getByLabel("Reach").selectOption("1");
  await type(page, "Find a variable", from);
  await expect.poll(() => edgeTexts(page)).toEqual(edgesOf(from));
  await clickOnCanvas(page, to);
  await button(page, "Centre here").click();
  await expect(bar).toContainText(`Around ${to}`);
  await expect.poll(() => edgeTexts(page)).toEqual(edgesOf(to));
  expect((await exported(page, "Graph as INGOR TXT")).text.trim().split("\n")).toHaveLength(3001);
});

test("a graph over time is fitted, and simulated step by step with temporal evidence", async ({ page }) => {
  // Every series is dry, dry, wet, wet, wet: half of the dry steps turn wet, and wet stays wet.
  const rows = Array.from(
    { length: 500 },
    (_, row) => `u${Math.floor(row / 5)}\t${row % 5}\t${Number(row % 5 > 1)}\t${row % 3}`,
  );
  const header = ["-\t@name\tWet\tOther", "-\t@type\tdisc\tdisc", "%name\t%time"];
  await importTable(page, { name: "soil.gdf", content: ["$GDF\t1.0", ...header, ...rows].join("\n") });
  await dropFiles(page, { name: "loop.txt", content: "Parent\tChild\tid\tparent.id\tchild.id\nWet\tWet\t1\t0\t0\n" });
  await button(page, "Fit network").click();
  const chart = page.getByRole("figure", { name: "Wet@t over time" });
  await expect(chart).toBeVisible();

  await dropFiles(page, { name: "steps.txt", content: "0;?Wet@t?:0\n" });
  await expect(page.getByText("Step 0: Wet@t = 0")).toBeVisible();
  await button(page, "Back to step 0").click();
  for (const share of ["0.0%", "50.0%", "74.9%"]) {
    await expect(chart.getByRole("listitem").last()).toHaveText(`1 ${share}`);
    await button(page, "Next step").click();
  }
  await type(page, "At step", "3");
  await page.getByLabel("Observe", { exact: true }).selectOption("Wet@t");
  await page.getByLabel("In the state").selectOption("0");
  await expect(chart.getByRole("listitem").last()).toHaveText("1 0.0%");

  await reload(page);
  await openTab(page, "Over time");
  await expect(chart).toBeVisible();
  expect((await downloaded(page, () => button(page, "Download the probabilities (CSV)").click())).text).toContain(
    "3,Wet@t,0,1\n",
  );
  expect((await exported(page, "Evidence scenarios")).text).toBe("0;?Wet@t?:0\n3;?Wet@t?:0\n");
});
