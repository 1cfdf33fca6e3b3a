import { strFromU8, unzipSync } from "fflate";
import type { Page } from "@playwright/test";
import { geneNetworkFile } from "../src/features/splines/example.ts";
import { Random } from "../src/engine/numeric/random.ts";
import {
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

const GENE_EDGES = [
  "Activator --> Enzyme",
  "Activator --> Repressor",
  "Chaperone --> Enzyme",
  "Enzyme --> Transporter",
  "Kinase --> Activator",
  "Kinase --> Chaperone",
  "Repressor --> Kinase",
  "Sensor --> Kinase",
  "Sensor --> Sensor",
  "Transporter --> Transporter",
];

async function chooseFile(page: Page, click: () => Promise<unknown>, name: string, content: string) {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), click()]);
  await chooser.setFiles({ name, mimeType: "text/plain", buffer: Buffer.from(content) });
}

test("the gene example gives a dynamic network, its curves, its tables and its group differences", async ({ page }) => {
  await page.getByRole("button", { name: /Gene network/ }).click();
  await expect(page.getByRole("dialog").getByText("Sensor").first()).toBeVisible();
  await finishWizard(page);
  await expect(page.getByLabel("Method", { exact: true })).toHaveValue("spline-climbing");
  await expect(page.getByLabel("Time", { exact: true })).toHaveValue("dynamic");
  await learn(page);
  expect(await edgeTexts(page)).toEqual(GENE_EDGES);
  await expect(graphStatus(page)).toHaveText("8 variables, 10 edges · effects over time");

  await clickOnCanvas(page, "Kinase", "Chaperone");
  await expect(page.getByRole("img", { name: /Chaperone .* against Kinase .*fitted curve/ })).toBeVisible();
  await page.getByText("In slices").click();
  await expect(graphStatus(page)).toContainText("24 variables, 20 edges");
  await clickOnCanvas(page, "Sensor@t", "Sensor@t+1");
  await expect(page.getByRole("heading", { name: "Sensor depends on its own past" })).toBeVisible();
  await expect(page.getByRole("img", { name: /fitted curve/ })).toBeVisible();

  const files = unzipSync((await exported(page, "Per-sample tables (ZIP)")).bytes);
  const sizes = ["X", "Y", "PR.Y", "LL", "Z", "D"].map((suffix) => {
    const lines = strFromU8(files[`network.${suffix}`]).trimEnd().split("\n");
    return `${lines.length}×${lines[0].split("\t").length}`;
  });
  expect(sizes).toEqual(["10×360", "10×360", "10×360", "8×360", "8×360", "8×360"]);

  await reload(page);
  await openTab(page, "Groups");
  await expect(page.getByLabel("Group by")).toHaveValue("condition");
  await expect(page.getByRole("table", { name: "Differences in contribution" }).getByRole("row").nth(1)).toContainText(
    "Sensor →",
  );
  const marked = (await drawnEdges(page)).filter(({ looks }) => !looks.includes("faded")).map(({ text }) => text);
  expect(marked).toContain("Sensor --> Kinase");
  expect(marked).not.toContain("Kinase --> Chaperone");
  await page.getByRole("button", { name: "Keep as a graph" }).click();
  await expect(projectItem(page, "differences")).toBeVisible();
  expect(await edgeTexts(page)).toEqual(marked);
});

test("a time course is bootstrapped in listed groups, sliced, and written as EDF", async ({ page }) => {
  await importTable(page, { name: "genes.gdf", content: geneNetworkFile() });
  const edf = await exported(page, "Data as EDF");
  await importTable(page, { name: "again.edf", content: edf.text });
  await page.getByLabel("Bootstrap", { exact: true }).check();
  await page.getByLabel("Replicates").fill("10");
  await expect(page.getByLabel("Resample", { exact: true })).toHaveValue("pid");
  await page.getByLabel("Resample", { exact: true }).selectOption("list");
  const groups = Array.from({ length: 20 }, (_, pair) => `C${pair + 1}\tC${pair + 21}`).join("\n");
  await chooseFile(page, () => page.getByRole("button", { name: "Load groups…" }).click(), "groups.txt", groups);
  await expect(page.getByText("20 groups")).toBeVisible();
  await learn(page);
  await expect(graphStatus(page)).toContainText("average of 10 replicates");
  expect(await edgeTexts(page)).toEqual(expect.arrayContaining(GENE_EDGES));

  await page.getByLabel("Bootstrap", { exact: true }).uncheck();
  await page.getByLabel("Time", { exact: true }).selectOption("hybrid");
  await page.getByText("Advanced").click();
  await chooseFile(
    page,
    () => page.getByRole("button", { name: "Load ranges…" }).click(),
    "r.txt",
    "Sensor\t-6\t6\nGhost\t0\t1\n",
  );
  await expect(page.getByText("2 ranges")).toBeVisible();
  await learn(page);
  expect(await edgeTexts(page)).toContain("Kinase@t-1 --> Chaperone@t");
  await page.getByText("Rolled up").click();
  await expect.poll(() => edgeTexts(page)).toEqual(GENE_EDGES);

  await openTab(page, "Report");
  const report = page.frameLocator("iframe");
  await expect(report.getByText("No continuous variable is named Ghost")).toBeVisible();
  await page.getByRole("button", { name: "Replay all runs" }).click();
  await expect(report.getByText("The same graph (Whence")).toHaveCount(2, { timeout: 60_000 });
  const members = unzipSync((await exported(page, "Project file without the data")).bytes);
  expect(strFromU8(members["items.json"])).not.toMatch(/"C21"/);
});

test("NNSR obeys a constraint graph, and faulty files name the line or the subject", async ({ page }) => {
  const random = new Random(3);
  const rows = Array.from({ length: 200 }, (_, row) => {
    const [dose, sex] = [random.normal(), random.below(2)];
    const response = dose ** 2 + 2 * sex + 0.4 * random.normal();
    return [`s${row}`, dose, sex, response, Math.sin(response) + 0.2 * random.normal()].join("\t");
  });
  const header = ["@type\tcont\tdisc\tcont\tcont", "@name\tDose\tSex\tResponse\tMarker"];
  await dropFiles(page, { name: "ragged.gdf", content: [...header, rows[0], "s9\t1\t0"].join("\n") });
  await expect(page.getByText(/ragged\.gdf, line 4: the row has 3 cells/).first()).toBeVisible();
  await page.getByRole("dialog").getByRole("button", { name: "Close" }).click();

  await importTable(page, { name: "doses.gdf", content: [...header, ...rows].join("\n") });
  await page.getByLabel("Method", { exact: true }).selectOption("nnsr");
  await learn(page);
  expect(await edgeTexts(page)).toEqual(["Dose --> Response", "Response --> Marker", "Sex --> Response"]);
  await clickOnCanvas(page, "Sex", "Response");
  await expect(page.getByRole("group", { name: "Box plot of Response, partial residual by Sex" })).toBeVisible();

  await dropFiles(page, { name: "pathways.csv", content: "from,to\nDose,Response\nResponse,Marker\nSex,Marker" });
  await expect(projectItem(page, "pathways")).toBeVisible();
  await projectItem(page, "doses").first().click();
  await page.getByRole("button", { name: "Add knowledge" }).click();
  await openTab(page, "Constraints");
  await page.getByRole("button", { name: "Add to the knowledge" }).click();
  const roots = page.getByRole("group", { name: "These have no parents" });
  await chooseFile(page, () => roots.getByRole("button", { name: "Load a list…" }).click(), "roots.txt", "Marker\n");
  await expect(roots.getByRole("button", { name: /Marker/ })).toBeVisible();
  await page.getByRole("button", { name: "Keep the allowed edges as a graph" }).click();
  await expect(projectItem(page, "allowed edges")).toBeVisible();
  expect(await edgeTexts(page)).toEqual(["Dose --> Response"]);
  await learn(page);
  expect(await edgeTexts(page)).toEqual(["Dose --> Response"]);

  await importTable(page, { name: "short.gdf", content: geneNetworkFile().replace(/^C7\t4\t.*\n/m, "") });
  await page.getByLabel("Time", { exact: true }).selectOption("expanded");
  await page.getByRole("button", { name: "Learn", exact: true }).click();
  await expect(page.getByRole("main").getByRole("alert")).toContainText(
    "subject C7 has 9 of the 10 times, and lacks 4",
  );
});
